// The part of TabuSearch that moves operations between machines.
#include <algorithm>

#include "search/local/tabu/tabu_search.hpp"

namespace shopsat {
namespace {
constexpr int kTransferTenure = 4;  // moves; longer ones keep machines from being levelled
}

// On a machine, the ends rise and the tails fall. The best place lies between the last operation that does not hold
// `op` up, and the first that it does not hold up.
void TabuSearch::consider_transfers(int op) {
  const Time ready = graph_.ready(op);
  const Time rest = graph_.rest(op);
  const SequenceGraph::Node& node = graph_[op];
  const Sum left_behind = Sum{graph_[node.machine_before].end} + graph_[node.machine_after].tail;
  for (int choice : shop_.choices_of(op)) {
    const Time duration = shop_.choices[choice].duration;
    const Sum toll = toll_of(duration - node.duration);
    if (choice == graph_.choice(op) || allowed_.beats(Sum{ready} + duration + rest + toll)) continue;
    const std::span<const int> sequence = graph_.sequence(shop_.choices[choice].machine);
    const auto early = std::ranges::partition_point(sequence, [&](int other) { return graph_[other].end <= ready; });
    const auto late = std::ranges::partition_point(sequence, [&](int other) { return graph_[other].tail > rest; });
    const auto last = std::max(early, late);
    if (std::min(early, late) != sequence.begin() && !barred(choice))
      consider_exchange(op, choice, std::min(early, late)[-1], ready, rest);
    for (auto place = std::min(early, late);; ++place) {
      const Transfer transfer{choice, place == sequence.begin() ? graph_.outside() : place[-1],
                              place == sequence.end() ? graph_.outside() : *place};
      const Sum estimate = std::max(graph_.estimate(transfer, ready, rest), left_behind);
      work_ += kWorkPerEstimate;
      if (!allowed_.beats(estimate + toll) && graph_.feasible(transfer)) {
        const bool forbidden = barred(choice) && estimate >= best_makespan_;
        offer(forbidden ? forbidden_ : allowed_, transfer, forbidden ? 0 : estimate + toll);
      }
      if (place != sequence.end() && !barred(choice)) consider_exchange(op, choice, *place, ready, rest);
      if (place == last) break;
    }
    work_ += 2 * kWorkPerEstimate;
  }
}

inline void TabuSearch::consider_exchange(int op, int choice, int other, Time ready, Time rest) {
  const SequenceGraph::Node& node = graph_[op];
  const SequenceGraph::Node& rival = graph_[other];
  const Sum out = graph_.estimate({choice, rival.machine_before, rival.machine_after}, ready, rest);
  work_ += kWorkPerEstimate;
  if (allowed_.beats(out)) return;
  const auto choices = shop_.choices_of(other);
  const auto back = std::ranges::find(choices, shop_.choices[graph_.choice(op)].machine,
                                      [&](int index) { return shop_.choices[index].machine; });
  if (back == choices.end() || barred(*back)) return;
  const Transfer in{*back, node.machine_before, node.machine_after};
  const Sum toll =
      toll_of(shop_.choices[choice].duration + shop_.choices[*back].duration - node.duration - rival.duration);
  const Sum estimate = std::max(out, graph_.estimate(in, graph_.ready(other), graph_.rest(other))) + toll;
  const Transfer first{choice, rival.machine_before, other};
  if (allowed_.beats(estimate) || !graph_.feasible(first) || !graph_.feasible(in)) return;
  offer(allowed_, Exchange{first, *back}, estimate);
}

int64_t TabuSearch::make(const Transfer& transfer) {
  barred_until_[graph_.choice(shop_.choices[transfer.choice].op)] =
      moves_ + random_.between(kTransferTenure, 2 * kTransferTenure);
  return graph_.apply(transfer);
}

}  // namespace shopsat
