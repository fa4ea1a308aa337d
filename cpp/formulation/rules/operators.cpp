// At most so many operations run at any time.
#include "formulation/rules/rules.hpp"

namespace shopsat {

void add_operators(Formulation& model) {
  Pool staff = model.shop.pools.back();
  std::ranges::stable_sort(staff.needs, {}, [&](const Need& need) { return model.shop.ops[need.op].machine; });
  if (!model.shop.hopeless) add_pool(model, staff, "pool " + staff.name, "half " + staff.name);
}

}  // namespace shopsat
