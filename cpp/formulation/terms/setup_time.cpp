// The sum of all setups that are done.
//
// Each operation has a *tally*: the setups on its machine up to its start. That is a second clock, on which work takes
// no time. A decided order is a precedence on it, so a few orders between families already bound the sum.
#include <map>

#include "bounds/batch_time.hpp"
#include "formulation/measure.hpp"
#include "formulation/rules/rules.hpp"

namespace shopsat {
namespace {

constexpr double kSetupShare = 0.3;  // of a delay: about what one changeover more costs

// The kernel does not pass on a Boolean that an arc has blocked, except to clauses. So the tallies' arcs have Booleans
// of their own, which mean the same as the machine's.
class SetupTimeMeasure : public Measure {
 public:
  explicit SetupTimeMeasure(Formulation& model) : model_(model), shop_(model.shop), kernel_(model.kernel) {
    model.orders.resize(shop_.machines.size());
    for (int machine = 0; machine < count(shop_.machines); ++machine) {
      if (!shop_.has(Feature::setups) || !shop_.resources[machine].setups) continue;
      machines_.push_back(machine);
      count_in(add_time("total", machine), {0});
      for (int choice : shop_.machines[machine]) {
        if (const int op = shop_.choices[choice].op; !tallies_.contains(op)) tallies_[op] = add_time("tally", op);
      }
    }
    model.meanings.push_back(std::bind_front(&SetupTimeMeasure::assign, this));
  }

  void constrain() override {
    for (int place = 0; place < count(machines_); ++place) add_machine(machines_[place], variables[place]);
    for (const auto& [next, before, after] : model_.successions) {
      const Time setup = shop_.setup(before, after);
      before == kNone ? kernel_.add_clause({~next, at_least(tally(after), setup)})
                      : kernel_.precedences.add(tally(before), setup, tally(after), next);
    }
  }

 private:
  // "If both are taken, `before` comes first"; or without one, "`choice` is taken".
  struct Copy {
    Literal literal;
    int before;
    int choice;
  };

  Term add_time(const char* word, int number) {
    const View view = kernel_.add_integer(0, shop_.horizon);
    model_.names.push_back({view, word, {number}});
    return {view};
  }

  Literal add_copy(int before, int choice) {
    const auto [op, machine] = std::pair(shop_.choices[choice].op, shop_.choices[choice].machine);
    const Literal literal = before == kNone ? model_.add_boolean("on", {op, machine})
                                            : model_.add_boolean("precedes", {shop_.choices[before].op, op, machine});
    copies_.push_back({literal, before, choice});
    return literal;
  }

  Term tally(int choice) const { return tallies_.at(shop_.choices[choice].op); }
  Literal present(int choice) const { return model_.task_of(choice).present; }

  void add_machine(int machine, Term total) {
    const std::vector<int>& choices = shop_.machines[machine];
    const std::vector<Literal>& precedes = model_.orders[machine];
    const MachineGaps least(shop_, choices, model_.stop, MachineGaps::kSetupsAlone);
    const int size = count(choices);
    const bool batches = forms_batches(shop_, machine);  // its Booleans are shared, and a false one is an order
    for (int a = 0; a < size; ++a) {
      poll(model_.stop);
      const Literal taken = present(choices[a]) == kTrue ? kTrue : add_copy(kNone, choices[a]);
      kernel_.add_clause({~present(choices[a]), taken});
      kernel_.add_clause({~taken, at_least(tally(choices[a]), least.idle(kNone, a))});
      kernel_.precedences.add(tally(choices[a]), 0, total, taken);
      for (int b = 0; b < size; ++b) {
        if (a == b) continue;
        const Literal b_first = precedes[b * size + a];
        batches ? kernel_.precedences.add(tally(choices[a]), least.idle(a, b), tally(choices[b]), ~b_first)
                : add_order(choices[a], choices[b], least.idle(a, b), precedes[a * size + b], b_first);
      }
    }
    const auto is_here = [&](const Succession& next) { return shop_.choices[next.after].machine == machine; };
    if (!least.pairwise() && std::ranges::none_of(model_.successions, is_here))
      add_successions(model_, choices, precedes);
  }

  void add_order(int a, int b, Time least, Literal a_first, Literal b_first) {
    if (a_first == kFalse) return;
    const Literal follows = ~add_copy(b, a);
    kernel_.add_clause({~present(a), ~present(b), ~a_first, follows}, kCycle);
    if (b_first != ~a_first) kernel_.add_clause({b_first, follows}, kCycle);
    kernel_.precedences.add(tally(a), least, tally(b), follows);
  }

  void assign(const Schedule& schedule, Valuation& values) const {
    const std::vector<int> before = predecessors(shop_, schedule);
    Times totals(shop_.machines.size());
    for (int op : in_time_order(shop_, schedule.start)) {
      const Choice& own = shop_.chosen(schedule, op);
      const Time sum = own.duration == 0 ? 0 : totals[own.machine] += shop_.setup(before[op], schedule.choice[op]);
      if (tallies_.contains(op)) values.set(tallies_.at(op), sum);
    }
    for (int place = 0; place < count(machines_); ++place) values.set(variables[place], totals[machines_[place]]);
    const auto taken = [&](int choice) { return schedule.choice[shop_.choices[choice].op] == choice; };
    const auto start = [&](int choice) { return schedule.start[shop_.choices[choice].op]; };
    for (const auto& [literal, first, choice] : copies_) {
      values.set(literal,
                 first == kNone ? taken(choice) : !taken(first) || !taken(choice) || start(first) < start(choice));
    }
  }

  Formulation& model_;
  const Shop& shop_;
  Kernel& kernel_;
  std::vector<int> machines_;    // of the variables, which are their totals
  std::map<int, Term> tallies_;  // by operation
  std::vector<Copy> copies_;
};

// Each family that is sure to run on the machine is entered once, at its cheapest.
Sum least_entries(const Shop& shop, const std::vector<int>& choices) {
  std::map<int, int> some_choice;  // by family: one that is certain, if there is any
  for (int choice : choices) {
    int& known = some_choice.try_emplace(shop.choices[choice].family, choice).first->second;
    if (!shop.has_choice(shop.choices[choice].op)) known = choice;
  }
  Sum sum = 0;
  Time dearest_start = 0;  // what one of them may save by being first
  for (const auto& [family, choice] : some_choice) {
    if (shop.has_choice(shop.choices[choice].op)) continue;
    const Time first = shop.setup(kNone, choice);
    Time entry = some_choice.size() == 1 ? first : shop.horizon;
    for (const auto& [other_family, other] : some_choice) {
      if (other_family != family) entry = std::min(entry, shop.setup(other, choice));
      if (entry == 0) break;
    }
    sum += entry;
    dearest_start = std::max(dearest_start, entry - first);
  }
  return sum - dearest_start;
}

class SetupTime : public ObjectiveTerm {
 public:
  bool counts_operations() const override { return true; }

  Sum of_operation(const Shop& shop, int choice, Time /*start*/, int before) const override {
    return shop.choices[choice].duration > 0 ? shop.setup(before, choice) : 0;
  }

  Sum lower_bound(const Shop& shop) const override {
    Sum sum = 0;
    for (const std::vector<int>& choices : shop.machines) sum += least_entries(shop, choices);
    return sum;
  }

  std::unique_ptr<Measure> measure(Formulation& model) const override {
    return std::make_unique<SetupTimeMeasure>(model);
  }

  double cost_of_delay(const Shop& /*shop*/, Time delay) const override { return kSetupShare * delay; }
};

}  // namespace

const ObjectiveTerm& setup_time_term() {
  static const SetupTime term;
  return term;
}

}  // namespace shopsat
