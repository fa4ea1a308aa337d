// A machine does not work during its breaks. Its tasks count in its working time: see kernel/alternatives.hpp.
#include "formulation/rules/rules.hpp"

namespace shopsat {

Time working_time(const Shop& shop, const Choice& choice, Time time) {
  const Calendar* calendar = shop.calendar(choice);
  return calendar ? static_cast<Time>(calendar->worked(time)) : time;
}

void add_working_window(Formulation& model, int index, Alternative& task) {
  const Choice& choice = model.shop.choices[index];
  const Time first = working_time(model.shop, choice, model.kernel.trail.low(model.start[choice.op]));
  const Time last = working_time(model.shop, choice, model.kernel.trail.high(model.end[choice.op]));
  task.start = model.kernel.add_integer(first, last + 1);
  task.mirror = model.kernel.add_integer(-last, -first + 1);
  task.calendar = model.shop.calendar(choice);
  task.pauses = choice.pauses;
}

}  // namespace shopsat
