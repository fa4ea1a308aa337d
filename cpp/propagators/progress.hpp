// An operation's work in the joint calendar of its machine and its crew.
//
// Work that cannot pause lies between breaks. Work that can has some *milestones*, such as its first tick and its last.
// Each is a working tick, and the working time between two is the work between them. While some of the crew is open,
// more breaks may come. A later milestone is then still pushed by an earlier one, but not the other way round.
#pragma once

#include <functional>

#include "kernel/kernel.hpp"

namespace shopsat {

class Progress : public Propagator {
 public:
  struct Milestone {
    Term tick;
    Time work;  // that is done before it
  };

  // A choice of machine that takes time.
  struct Way {
    Literal present;
    const Calendar* calendar;  // of all that it is sure to hold, or none
    Time duration;
    bool pauses;
    std::vector<Milestone> milestones = {};  // the first tick and the last are added to those given
  };

  // Somebody with a calendar, who may be in the crew.
  struct Helper {
    Literal holds;
    const Calendar* calendar;
  };

  using Joint = std::function<const Calendar*(const Calendar*, const Calendar*)>;

  // The kernel must also keep the end at least the duration after the start, and just that for work that cannot pause.
  Progress(Kernel& kernel, Term start, Term end, std::vector<Way> ways, std::vector<Helper> helpers, Joint joint);

  bool propagate() override;

 private:
  // The last answer of `joint` for a helper.
  struct Joined {
    const Calendar* others = nullptr;
    const Calendar* all = nullptr;
  };

  const Calendar* with(const Calendar* others, int helper);
  bool fit_between_breaks(const Way& way, const Calendar& calendar, bool backward);
  bool space_milestones(const Way& way, const Calendar& calendar, bool exact, bool backward);
  void excuse_helpers(const Way& way, const Calendar* calendar);
  bool raise(const Way& way, Literal cause, Term to, Sum bound, bool exact);
  void begin_reason(const Way& way, bool exact);

  Kernel& kernel_;
  Trail& trail_;
  Term start_;
  Term end_;
  std::vector<Way> ways_;
  std::vector<Helper> helpers_;
  std::vector<Joined> joined_;  // by helper
  Joint joint_;
};

}  // namespace shopsat
