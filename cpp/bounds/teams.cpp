#include "bounds/teams.hpp"

#include <map>
#include <set>

namespace shopsat {
namespace {

constexpr Sum kMostTeamLooks = 300'000;  // at an operation or a person, in trying the sets
constexpr int kMostTeams = 20;

using People = std::vector<int>;  // resources, in rising order

People merged(const People& one, const People& other) {
  People all;
  std::ranges::set_union(one, other, std::back_inserter(all));
  return all;
}

class TeamFinder {
 public:
  explicit TeamFinder(const Shop& shop) : shop_(shop) {
    std::map<People, int> known;
    for (int op = 0; op < shop.size(); ++op) {
      for (const Need& need : shop.needs(op)) {
        People people;
        for (int place = 0; place < need.people; ++place) people.push_back(shop.option(need.option(0, place)));
        std::ranges::sort(people);
        const auto [entry, is_new] = known.try_emplace(people, count(skills_));
        if (is_new) skills_.push_back(std::move(people));
        skill_of_need_.push_back(entry->second);
      }
    }
  }

  // Everybody; each skill; and the unions of skills that share somebody, from the smallest number of skills up.
  std::vector<People> sets() const {
    People all;
    Sum cost = shop_.size();
    for (const People& skill : skills_) {
      all = merged(all, skill);
      cost += count(skill);
    }
    const Sum most = std::max<Sum>(kMostTeamLooks / cost, kMostTeams);
    std::vector<People> found{all};
    std::set<People> seen{all};
    for (int next = 0; next < count(found); ++next) {
      for (const People& skill : skills_) {
        People wider = next == 0 ? skill : merged(found[next], skill);
        const bool is_joined = next == 0 || wider.size() < found[next].size() + skill.size();
        if (count(found) == most) return found;
        if (is_joined && seen.insert(wider).second) found.push_back(std::move(wider));
      }
    }
    return found;
  }

  Team team_of(const People& people) const {
    Team team;
    std::vector<bool> is_in(shop_.resources.size());
    std::vector<int> amounts(shop_.size());
    for (int person : people) {
      is_in[person] = true;
      team.people.push_back(shop_.resources[person].number);
      for (const Use& use : shop_.resources[person].uses) amounts[use.op] += use.certain;
    }
    std::vector<int> outside;  // by skill
    for (const People& skill : skills_)
      outside.push_back(static_cast<int>(std::ranges::count_if(skill, [&](int person) { return !is_in[person]; })));
    auto skill = skill_of_need_.begin();
    for (int op = 0; op < shop_.size(); ++op) {
      for (const Need& need : shop_.needs(op)) amounts[op] += std::max(need.seats - outside[*skill++], 0);
      if (amounts[op] > 0) team.uses.push_back({op, amounts[op], true});
    }
    return team;
  }

 private:
  const Shop& shop_;
  std::vector<People> skills_;      // each need's people, once
  std::vector<int> skill_of_need_;  // in the order of the operations
};

}  // namespace

std::vector<Team> teams(const Shop& shop) {
  if (!shop.has(Feature::skills) || shop.hopeless) return {};
  const TeamFinder finder(shop);
  std::multimap<double, Team, std::greater<>> by_load;
  for (const People& people : finder.sets()) {
    Team team = finder.team_of(people);
    Sum amounts = 0;
    double work = 0;
    for (const Use& use : team.uses) {
      amounts += use.amount;
      work += static_cast<double>(use.amount) * shop.duration(use.op);
    }
    if (amounts > count(people)) by_load.emplace(work / count(people), std::move(team));
    if (count(by_load) > kMostTeams) by_load.erase(std::prev(by_load.end()));
  }
  std::vector<Team> found;
  for (auto& [load, team] : by_load) found.push_back(std::move(team));
  return found;
}

}  // namespace shopsat
