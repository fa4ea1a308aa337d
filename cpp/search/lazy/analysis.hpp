// Turns a conflict into a clause: resolution to the first unique implication point, then minimisation.
// The first is from GRASP (Marques-Silva and Sakallah 1996) and Chaff, and the second from MiniSat.
//
// An event may be cited for less than the bound that it set. Its reason is then asked for that weaker bound only,
// which often rests on earlier events, or on none.
#pragma once

#include "kernel/kernel.hpp"
#include "proof/log/certificate_log.hpp"
#include "search/lazy/activity.hpp"

namespace shopsat {

struct Learnt {
  std::vector<Literal> literals;  // the one to assert, then the one that failed last
  int backjump_level = 0;
  int levels = 0;  // how many decision levels it spans
  ProofId proof = 0;
};

class Analysis {
 public:
  Analysis(Kernel& kernel, Activity& activity, CertificateLog* log = nullptr)
      : kernel_(kernel), trail_(kernel.trail), activity_(activity), log_(log) {}

  // After a conflict above the root. `conflict` is its number, with which each clause used on the way is marked.
  // The clause is empty if the conflict lies at or below the level `floor`.
  const Learnt& analyse(int64_t conflict, int floor);

 private:
  // What this analysis knows about an event.
  struct Mark {
    Time cited;    // the strongest bound that the conflict needs of it
    Time implied;  // the strongest bound of it that the clause's literals are known to imply
    bool seen;
    bool proved;      // `implied` is set
    bool unprovable;  // the search for an implication failed
  };

  void cite(Literal literal);
  int resolve(int64_t conflict);
  void keep_strongest(View asserted);
  void minimise();
  bool reasons_implied(int event, Time bound, int limit, int depth);
  void build_clause(int pivot);
  Mark& touch(int event);
  Literal cited(int event) const { return {trail_[event].view, marks_[event].cited}; }

  Kernel& kernel_;
  const Trail& trail_;
  Activity& activity_;
  CertificateLog* log_;
  Stack<Deduction> resolved_;  // these two: only for the log
  Stack<Deduction> implied_;
  std::vector<Mark> marks_;         // by event; all clear between analyses
  Stack<int> touched_;              // the events whose marks are not clear
  std::vector<int> earlier_;        // the cited events below the conflict's level
  std::vector<int> in_clause_;      // by view: its event among earlier_, or kAtRoot
  std::vector<int> level_stamp_;    // by level: the last analysis whose clause had a literal there
  std::vector<uint8_t> redundant_;  // by place in earlier_
  Literals reasons_;
  int conflict_level_ = 0;
  int unresolved_ = 0;  // the cited events at the conflict's level
  int stamp_ = 0;
  Learnt learnt_;
};

}  // namespace shopsat
