#include "search/local/plant/windows.hpp"

namespace shopsat {

bool Windows::bears_cost(int op) const {
  if (plan_.rank().overdue > 0) return plan_.shop().is_overdue(op, plan_.start(op), plan_.end(op));
  return plan_.score().bears_cost(op, plan_.end(op));
}

Window Windows::ending_at(int end) const {
  end = std::clamp(end, size_, plan_.shop().size());
  return {end - size_, end};
}

// Each window overlaps the last by a random part. Where only the worst job counts, what lies far before it matters too.
Window Windows::next() {
  const int all = plan_.shop().size();
  if (!plan_.shop().term->adds_up() && plan_.rank().overdue == 0 && random_.below(2) == 0)
    return ending_at(random_.below(all + size_));
  int position = swept_ % all;
  for (int passed = 0; passed < all && !bears_cost(plan_.at(position)); ++passed) position = (position + 1) % all;
  const Window window = ending_at(position + 1 + random_.below(size_));
  swept_ = window.end;
  return window;
}

}  // namespace shopsat
