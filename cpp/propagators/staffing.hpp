// An operation's crew: the people whom it holds can be matched one to one with the seats of its needs.
//
// There is a Boolean for each person, and none for the need that they meet, so a search never tries the same people in
// other seats. Two matchings decide it (Mendelsohn and Dulmage 1958): that of the people who are held into the seats,
// and that of the seats into the people who are not ruled out. Where either fails, Hall's set is the reason.
#pragma once

#include "kernel/kernel.hpp"

namespace shopsat {

class Staffing : public Propagator {
 public:
  struct Need {
    int seats;
    std::vector<int> people;  // places in `holds`
  };

  // While any of `excuses` may hold, the seats may stay empty.
  Staffing(Kernel& kernel, std::vector<Literal> holds, std::vector<Need> needs, std::vector<Literal> excuses,
           Ground ground = kWindows);

  bool propagate() override;

  // Once all its Booleans are decided: by need, the people who meet it.
  const std::vector<std::vector<int>>& crew();

 private:
  bool seat_those_held();
  bool turn_away_the_rest();
  bool call_those_needed();
  void begin_search();
  bool find_seat(int person, bool take);
  Reason cite_full_needs();
  Reason cite_missing_people(int need);

  Kernel& kernel_;
  Trail& trail_;
  Ground ground_;
  std::vector<Literal> holds_;
  std::vector<Need> needs_;
  std::vector<Literal> excuses_;
  Lists<int> needs_of_;                   // by person
  std::vector<int> seat_;                 // by person: a need, or kNone
  std::vector<std::vector<int>> seated_;  // by need
  std::vector<int> reached_;              // the needs that the last search met
  std::vector<uint8_t> is_reached_;       // by need
};

}  // namespace shopsat
