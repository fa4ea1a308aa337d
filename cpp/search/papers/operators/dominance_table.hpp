// The states that were expanded, by which operations they have scheduled: the CLOSED list of Mencía et al.
#pragma once

#include <algorithm>
#include <limits>
#include <string>
#include <unordered_map>

#include "support/types.hpp"

namespace shopsat {

class DominanceTable {
 public:
  // Once it holds about this many bytes it takes no more states.
  explicit DominanceTable(int64_t capacity) : capacity_(capacity) {}

  struct Costs {
    Sum estimate;  // f
    Sum finished;  // the finished jobs' completions, added up
  };

  // Beyond the paper: a state may make up for later times by cheaper finished jobs, or the other way round. Whatever
  // completes the other state completes this one too, once all of it is shifted in time.
  struct Shifts {
    Sum jobs = 0;    // that are unfinished; 0 turns this off
    Sum latest = 0;  // the greatest shift, which deadlines limit to 0
  };

  // Whether a stored state is at least as good in every number. If none is, stores this one.
  bool dominated_or_stored(const std::string& scheduled, Costs costs, const std::vector<Time>& signature,
                           Shifts shifts) {
    auto found = states_.find(scheduled);
    if (found != states_.end() && dominates(found->second, costs, signature, shifts)) return true;
    if (bytes_ >= capacity_) return false;
    if (found == states_.end()) {
      found = states_.try_emplace(scheduled).first;
      bytes_ += kBytesPerKey + count(scheduled);
    }
    States& states = found->second;
    bytes_ -= states.bytes();
    states.costs.push_back(costs);
    states.signatures.insert(states.signatures.end(), signature.begin(), signature.end());
    bytes_ += states.bytes();
    return false;
  }

  void clear() {
    states_.clear();
    bytes_ = 0;
  }

 private:
  static constexpr int kBytesPerKey = 160;  // the map's node and slot, and the allocator's share

  static constexpr Sum kNoAllowance = std::numeric_limits<Sum>::min();

  struct States {
    std::vector<Costs> costs;
    std::vector<Time> signatures;  // one after the other

    int64_t bytes() const {
      return static_cast<int64_t>(costs.capacity() * sizeof(Costs) + signatures.capacity() * sizeof(Time));
    }
  };

  // By how much a stored state's times may be later. Each unfinished job would then end that much later too.
  static Sum allowance(Sum saved, const Shifts& shifts) {
    if (shifts.jobs == 0) return saved < 0 ? kNoAllowance : 0;
    return std::min((saved < 0 ? saved - shifts.jobs + 1 : saved) / shifts.jobs, shifts.latest);
  }

  // The latest are the likeliest to dominate. By the paper's propositions 1 and 2, one with a greater f does not.
  static bool dominates(const States& states, Costs costs, const std::vector<Time>& signature, const Shifts& shifts) {
    for (size_t index = states.costs.size(); index-- > 0;) {
      if (states.costs[index].estimate > costs.estimate) continue;
      const Sum later = allowance(costs.finished - states.costs[index].finished, shifts);
      const auto within = [later](Time own, Time stored) { return stored <= own + later; };
      if (later != kNoAllowance &&
          std::equal(signature.begin(), signature.end(), states.signatures.data() + index * signature.size(), within))
        return true;
    }
    return false;
  }

  std::unordered_map<std::string, States> states_;
  int64_t capacity_;
  int64_t bytes_ = 0;
};

}  // namespace shopsat
