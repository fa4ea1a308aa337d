#include "builder/routes.hpp"

namespace shopsat {

Routes::Routes(const Shop& shop) : shop_(shop) {
  const bool may_set_up = shop.has(Feature::blocking) && shop.has(Feature::setups);
  const bool may_be_far = !shop.back_arcs.empty() && (shop.has(Feature::travel) || shop.has(Feature::overlap));
  if (!may_set_up && !may_be_far) return;
  is_dead_end_.resize(shop.choices.size());
  for (int choice = count(shop.choices) - 1; choice >= 0; --choice) {
    const int op = shop.choices[choice].op;
    is_dead_end_[choice] = op != shop.job_of(op).last() &&
                           std::ranges::none_of(shop.choices_of(op + 1), [&](int next) { return allow(choice, next); });
  }
}

// A rest between the two points of an arc lets the next operation start sooner.
bool Routes::is_barred(int before, int choice) const {
  const Choice& first = shop_.choices[before];
  const Choice& second = shop_.choices[choice];
  if (shop_.blocks(first.op) && first.machine == second.machine && first.duration > 0 && second.duration > 0 &&
      shop_.setup(before, choice) > 0)
    return true;
  if (shop_.back_from(second.op).empty()) return false;
  return std::ranges::any_of(shop_.into(second.op), [&](const OperationArc& arc) {
    const Sum left = first.duration - shop_.work_until(before, arc.from.mark);
    const Sum ahead = shop_.work_until(choice, arc.to.mark);
    if ((left > 0 && first.pauses) || (ahead > 0 && second.pauses)) return false;
    return Sum{arc.lag} + shop_.detour(before, choice) - left - ahead > -shop_.back_from(second.op).front().lag;
  });
}

}  // namespace shopsat
