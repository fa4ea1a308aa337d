#include "search/local/plant/crew_changes.hpp"

namespace shopsat {
namespace {
constexpr int kVisitsPerCandidate = 30;
}

CrewChanges::CrewChanges(Plan& plan, Random& random)
    : shop_(plan.shop()), plan_(plan), sequences_(plan.sequences()), random_(random), crews_(shop_) {}

int CrewChanges::hold_on(int op, int person) const {
  for (int hold : sequences_.beyond_machine(op)) {
    if (sequences_[hold].resource == person) return hold;
  }
  return kNone;
}

// When it would end, and by how much it would put off what that person does next.
double CrewChanges::delay_with(int op, int person, Sum from) {
  const int own = hold_on(op, person);
  const int before = own != kNone ? sequences_[own].before : sequences_.last_before(person, plan_.position(op));
  const int after = sequences_.next(person, own != kNone ? own : before);
  const Run run =
      plan_.run_with(op, person, std::max<Sum>(from, before == kNone ? 0 : plan_.end(sequences_[before].op)));
  const Sum overlap = after == kNone ? 0 : std::max<Sum>(Sum{run.end} - plan_.start(sequences_[after].op), 0);
  return static_cast<double>(run.end + overlap) + (own == kNone) * (0.1 + random_.fraction() / 2);
}

bool CrewChanges::rehire(int op, Sum from) {
  if (shop_.needs(op).empty() || sequences_[op].resource == kNone) return false;
  crews_.begin(op);
  keys_.clear();
  offered_.clear();
  for (int candidate = 0; candidate < crews_.candidates(); ++candidate) {
    keys_.push_back(delay_with(op, crews_.person(candidate), from));
    offered_.push_back(candidate);
  }
  visits_ += kVisitsPerCandidate * count(keys_);
  std::ranges::sort(offered_, {}, [&](int each) { return std::pair(keys_[each], each); });
  if (!crews_.fill(offered_)) return false;
  const auto is_new = [&](int option) { return hold_on(op, shop_.option(option)) == kNone; };
  if (std::ranges::none_of(crews_.options(), is_new)) return false;
  int entry = shop_.needs(op).front().first_entry;
  for (int option : crews_.options()) {
    if (plan_.schedule().choice[entry] != option) plan_.seat(op, entry, option);
    ++entry;
  }
  return true;
}

bool CrewChanges::replace_one(int op) {
  const std::span<const Need> needs = shop_.needs(op);
  if (needs.empty() || sequences_[op].resource == kNone) return false;
  const Need& need = needs[random_.below(count(needs))];
  const int leaver = shop_.option(plan_.schedule().choice[need.first_entry + random_.below(need.seats)]);
  const int comer = shop_.option(need.option(0, random_.below(need.people)));
  if (hold_on(op, comer) != kNone) return false;
  int rival = sequences_.last_before(comer, plan_.position(op));
  if (rival == kNone || plan_.end(sequences_[rival].op) <= plan_.start(op)) rival = sequences_.next(comer, rival);
  const int other = rival == kNone ? kNone : sequences_[rival].op;
  visits_ += kVisitsPerCandidate;
  if (other != kNone && plan_.start(other) < plan_.end(op) && !replace(other, comer, leaver))
    return replace(op, leaver, comer) && (rehire(other, plan_.start(other)) || random_.below(2) == 0);
  return replace(op, leaver, comer);
}

// False if the one has no open seat there, or the other cannot take it.
bool CrewChanges::replace(int op, int leaver, int comer) {
  if (hold_on(op, comer) != kNone) return false;
  for (const Requirement& seat : shop_.beyond_machine(op)) {
    if (shop_.met_by(plan_.schedule(), seat) != leaver) continue;
    for (int option = seat.first_option; option < seat.end_option; ++option) {
      if (shop_.option(option) != comer) continue;
      plan_.seat(op, seat.entry, option);
      return true;
    }
  }
  return false;
}

}  // namespace shopsat
