// The number of operations that are not where an earlier plan had them.
#include "bounds/paths.hpp"
#include "formulation/formulation.hpp"
#include "formulation/measure.hpp"

namespace shopsat {
namespace {

// A Boolean for each planned operation. While it is false, the operation stays. The search decides these first.
class ChangesMeasure : public Measure {
 public:
  explicit ChangesMeasure(Formulation& model) : model_(model) {}

  void constrain() override {
    const Shop& shop = model_.shop;
    for (int op = 0; op < shop.size(); ++op) {
      if (shop.is_planned(op)) add(op, shop.planned[op]);
    }
    model_.meanings.push_back([&model = model_](const Schedule& schedule, Valuation& values) {
      for (const auto& [moved, op] : model.changes) values.set(moved, model.shop.has_moved(schedule, op));
    });
  }

 private:
  void add(int op, const Planned& planned) {
    Kernel& kernel = model_.kernel;
    const Literal moved = model_.add_boolean("moved", {op});
    model_.changes.push_back({moved, op});
    count_in({moved.view}, {0});
    kernel.add_clause({moved, at_least(model_.start[op], planned.earliest)});
    kernel.add_clause({moved, at_most(model_.start[op], planned.latest)});
    for (int choice : model_.shop.choices_of(op)) {
      if (!planned.allows(choice)) kernel.add_clause({moved, ~model_.task_of(choice).present});
    }
  }

  Formulation& model_;
};

class Changes : public ObjectiveTerm {
 public:
  bool counts_operations() const override { return true; }

  Sum of_operation(const Shop& shop, int choice, Time start, int /*before*/) const override {
    const int op = shop.choices[choice].op;
    return shop.is_planned(op) && !shop.planned[op].allows(choice, start);
  }

  Sum lower_bound(const Shop& shop) const override {
    const Times head = heads(shop);
    Sum moved = 0;
    for (int op = 0; op < shop.size(); ++op)
      moved += shop.is_planned(op) && (head[op] > shop.planned[op].latest || shop.planned[op].choice == Planned::kGone);
    return moved;
  }

  std::unique_ptr<Measure> measure(Formulation& model) const override {
    return std::make_unique<ChangesMeasure>(model);
  }

  bool regular() const override { return false; }

  Time wait(const Shop& shop, int choice, Time start) const override {
    const int op = shop.choices[choice].op;
    const bool pays = shop.is_planned(op) && shop.planned[op].allows(choice) && start >= shop.planned[op].earliest;
    return pays ? shop.planned[op].earliest : 0;
  }

  double cost_of_delay(const Shop& shop, Time delay) const override { return delay / shop.mean_duration(); }
};

}  // namespace

const ObjectiveTerm& changes_term() {
  static const Changes term;
  return term;
}

}  // namespace shopsat
