// The scale of a part: it cuts a window out of the plan, formulates only that, and lets `lazy` improve it by large
// neighbourhoods. A shop that is small enough is also its own part, whose formulation and learnt clauses last.
#pragma once

#include <optional>

#include "search/local/plant/neighbourhoods.hpp"
#include "search/local/plant/scale.hpp"
#include "search/local/plant/steering.hpp"
#include "search/local/plant/windows.hpp"

namespace shopsat {

class PartSearch final : public Scale {
 public:
  PartSearch(Plan& plan, Sum limit, uint64_t seed, const Stop& stop);

  // Whether the shop has any part to work on.
  bool has_work() const { return steering_.size() > 0; }
  // Throws Stopped.
  bool step(int64_t budget) override;
  int64_t work() const override { return work_ + (whole_ ? whole_->lazy().work() : 0); }
  Statistics statistics() const;
  // What the whole shop's formulation has proved.
  Sum lower_bound() const { return lower_bound_; }

 private:
  struct Way {
    Windows windows;
    Neighbourhoods::Sizes sizes = Neighbourhoods::kFirstSizes;
  };

  void improve_window(Way& way);
  void improve_whole();

  const Shop& shop_;
  Plan& plan_;
  const Stop& stop_;
  Random random_;
  Sum limit_;
  std::vector<int> ranks_;  // by operation: its place in the shop's order
  std::vector<Way> ways_;
  Steering steering_;  // over those, and last the whole shop
  std::optional<Neighbourhoods> whole_;
  Neighbourhoods::Sizes whole_sizes_ = Neighbourhoods::kFirstSizes;
  Rank followed_;  // the plan's, when `whole_` last looked at it
  Sum lower_bound_ = 0;
  Statistics statistics_;  // these two are of the windows
  int64_t work_ = 0;
};

}  // namespace shopsat
