// Puts a whole job into an event graph, where the longest path through it is the shortest. In a blocking shop most
// moves of one operation close a cycle, and a job can always go back (Gröflin and Klinkert 2009).
//
// It branches on the gaps of the job's operations, first to last. A path that leaves the job and comes back to an
// earlier operation is a cycle, and one that comes back to a later one delays that. The band has both, so each start is
// exact as soon as its gap is chosen.
#pragma once

#include "search/local/blocking/band.hpp"
#include "support/random.hpp"

namespace shopsat::blocking {

class JobInsertion {
 public:
  struct Request {
    int job;
    Time around;       // in a large shop, only the gaps near this time count
    Sum limit;         // on the longest path through the job
    double blink = 0;  // the chance that a gap is overlooked
    std::span<const Place> shunned = {};
  };

  JobInsertion(EventGraph& graph, Random& random);

  // The graph need not be timed before, and is not after. False if it finds no places.
  bool insert(const Request& request);
  // At the end of its machines' sequences.
  void append(int job);
  int64_t nanos() const { return nanos_; }

 private:
  // A place between two operations of a machine.
  struct Gap {
    Place place;
    Time duration;
    int opener;  // the event after which the machine is free, and by how much; kNone before its first operation
    Time later;
    int closer;  // the event that must wait for the machine; kNone after its last
    Time head;
    Time tail;  // the closer's
    Sum rest;   // no less is needed from a start in this gap to the end of all
  };

  // An operation of the job.
  struct Level {
    std::vector<std::vector<Gap>> gaps;  // by choice, in the machine's order
    const Gap* taken = nullptr;
    Sum leaves = 0;  // once that is known
  };

  void list_gaps(int level, int choice, const Request& request, std::vector<Gap>& gaps);
  void bound_rests(int level, std::vector<Gap>& gaps) const;
  void branch(int level, Sum ready, Sum length, bool as_shunned);
  void branch_on(std::span<const Gap> gaps, int level, Sum ready, Sum length, bool as_shunned);
  bool closes_cycle(int level, const Gap& gap) const;
  Sum start_in(int level, const Gap& gap, Sum ready) const;
  Sum distance(const Gap& from, const Gap& to) const;

  const Shop& shop_;
  EventGraph& graph_;
  Random& random_;
  Band band_;
  int64_t nanos_ = 0;

  // The insertion under way.
  int first_ = 0;  // the job's first operation
  int size_ = 0;
  std::vector<Level> levels_;
  std::span<const Place> shunned_;
  std::vector<Place> best_;
  Sum bound_ = 0;  // only shorter paths are of interest
  int nodes_left_ = 0;
};

}  // namespace shopsat::blocking
