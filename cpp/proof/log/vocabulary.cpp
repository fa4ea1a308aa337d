#include "proof/log/vocabulary.hpp"

#include <algorithm>
#include <stdexcept>

#include "proof/log/text_file.hpp"

namespace shopsat {

Vocabulary::Vocabulary(const Formulation& model)
    : grounds(model.kernel.grounds.words()),
      definitions(model.kernel.grounds.definitions),
      meanings_(variable_of(model.kernel.trail.views())) {
  name_times(model);
  name_tasks(model);
  name_orders(model);
  for (const auto& [view, word, numbers] : model.names)
    name(view, word, numbers, model.kernel.is_boolean(view) ? Bound::none : Bound::plain);
}

// The first name stays: a rigid job's variable is its first operation's start, and most ends are starts.
void Vocabulary::name(View view, const char* word, const std::vector<int>& numbers, Bound bound,
                      const Calendar* calendar) {
  Meaning& meaning = meanings_[variable_of(view)];
  if (meaning.word != nullptr) return;
  meaning = {word, {}, count(numbers), bound, calendar};
  std::ranges::copy(numbers, meaning.numbers.begin());
}

void Vocabulary::name_times(const Formulation& model) {
  name(kTrue.view, "value", {}, Bound::value);
  if (model.latest) name(*model.latest, "value", {}, Bound::value);
  for (int op = 0; op < model.shop.size(); ++op) {
    name(model.start[op].view, "start", {op}, Bound::plain);
    name(model.end[op].view, "end", {op}, Bound::plain);
  }
  for (int job = 0; job < count(model.completions); ++job)
    name(model.completions[job].view, "completion", {job}, Bound::plain);
  for (int job = 0; job < count(model.ranks); ++job) name(model.ranks[job].view, "rank", {job}, Bound::plain);
}

void Vocabulary::name_tasks(const Formulation& model) {
  for (int index = 0; index < count(model.alternatives); ++index) {
    const Choice& choice = model.shop.choices[index];
    const Alternative& task = model.alternatives[index];
    name(task.present.view, "on", {choice.op, choice.machine});
    name(task.start, "from", {choice.op, choice.machine}, Bound::from, task.calendar);
    name(task.mirror, "until", {choice.op, choice.machine}, Bound::until, task.calendar);
  }
}

void Vocabulary::name_orders(const Formulation& model) {
  const Shop& shop = model.shop;
  for (const auto& [a_first, a, b, gap_after_a, gap_after_b, kind] : model.disjuncts) {
    if (kind == Disjunct::kMachine) name(a_first.view, "precedes", {a, b, shop.ops[a].machine});
    if (kind == Disjunct::kExclusive) name(a_first.view, "before", {a, b});
    if (kind == Disjunct::kOneOrder) name(a_first.view, "ahead", {shop.ops[a].job, shop.ops[b].job});
    if (kind == Disjunct::kRigid)
      name(a_first.view, "apart", {shop.ops[a].job, shop.ops[b].job, -gap_after_b, gap_after_a});
  }
  for (const OptionalPair& pair : model.optional_pairs) {
    const Choice& a = shop.choices[pair.a];
    const Choice& b = shop.choices[pair.b];
    name(pair.a_first.view, "precedes", {a.op, b.op, a.machine});
    name(pair.b_first.view, "precedes", {b.op, a.op, a.machine});
  }
  for (const Succession& next : model.successions) {
    const Choice& after = shop.choices[next.after];
    if (next.before == kNone) {
      name(next.literal.view, "first", {after.op, after.machine});
    } else {
      name(next.literal.view, "next", {shop.choices[next.before].op, after.op, after.machine});
    }
  }
}

void Vocabulary::say(int variable, Time bound, std::string& out) const {
  const auto& [word, numbers, size, kind, calendar] = meanings_[variable];
  if (word == nullptr) throw std::logic_error("a variable of the proof has no meaning");
  out += word;
  for (int number : std::span(numbers).first(size)) append_number(out += ' ', number);
  if (kind == Bound::plain) append_number(out += ' ', bound);
  if (kind == Bound::from) append_number(out += ' ', calendar ? calendar->clock(bound) : bound);
  if (kind == Bound::until) append_number(out += ' ', calendar ? calendar->done(-bound) : -bound);
}

}  // namespace shopsat
