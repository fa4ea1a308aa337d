// A person is in one crew at a time.
//
// Two operations have their orders once, for all the people that they could share: a disjunct if some set of people is
// too small for both, and otherwise a hand-over each way. Of two that hold the same person, one is done when the other
// starts. Each set of people is also a pool, which settles most of the times before any crew is chosen.
#include <unordered_map>

#include "bounds/teams.hpp"
#include "formulation/rules/cliques.hpp"
#include "formulation/rules/rules.hpp"
#include "propagators/one_person.hpp"

namespace shopsat {
namespace {

class People {
 public:
  People(Formulation& model, const std::vector<Team>& all) : model_(model), shop_(model.shop), shares_(shop_.size()) {
    for (int team = 0; team < count(all); ++team) {
      sizes_.push_back(count(all[team].people));
      for (const Use& use : all[team].uses) {
        shares_[use.op].resize(all.size());
        shares_[use.op][team] = use.amount;
      }
    }
    for (const Disjunct& pair : model.disjuncts) {
      if (pair.kind == Disjunct::kExclusive) disjuncts_[key(pair.a, pair.b)] = pair.a_first;
    }
  }

  void add_person(int person, bool with_edge_finding) {
    const std::vector<Holding> holdings = holdings_of(model_, person);
    const std::string name = shop_.resources[person].name();
    model_.cliques.push_back(&model_.kernel.add_propagator<Cliques>(model_, "clique " + name, holdings, 1));
    if (count(holdings) > kMostPaired) return;
    const std::vector<Literal> done = add_orders(holdings, model_.kernel.grounds.add("clique " + name));
    if (with_edge_finding) add_edge_finding(holdings, done, model_.kernel.grounds.add("overload " + name));
  }

 private:
  int64_t key(int a, int b) const { return int64_t{a} * shop_.size() + b; }

  // Whether arcs put the end of `a` before the start of `b`.
  bool leads_to(int a, int b) {
    const auto [known, is_new] = followers_.try_emplace(a, shop_.size());
    std::vector<bool>& reached = known->second;
    for (std::vector<int> open(is_new, a); !open.empty();) {
      const int op = open.back();
      open.pop_back();
      for (const OperationArc& arc : shop_.out_of(op)) {
        if (arc.to.mark != Point::kStart || (op == a && arc.from.mark != Point::kEnd) || reached[arc.to.op]) continue;
        reached[arc.to.op] = true;
        open.push_back(arc.to.op);
      }
    }
    return reached[b];
  }

  bool is_too_much(int a, int b) const {
    if (shares_[a].empty() || shares_[b].empty() || shop_.duration(a) == 0 || shop_.duration(b) == 0) return false;
    return std::ranges::any_of(std::views::iota(0, count(sizes_)),
                               [&](int team) { return shares_[a][team] + shares_[b][team] > sizes_[team]; });
  }

  // For a < b: "a is done when b starts", and the reverse. Where a constant is false, it is so if both take time.
  std::pair<Literal, Literal> orders_of(int a, int b) {
    const Trail& trail = model_.kernel.trail;
    if (const auto known = disjuncts_.find(key(a, b)); known != disjuncts_.end())
      return {known->second, ~known->second};
    if (leads_to(a, b) || trail.high(model_.end[a]) <= trail.low(model_.start[b])) return {kTrue, kFalse};
    if (leads_to(b, a) || trail.high(model_.end[b]) <= trail.low(model_.start[a])) return {kFalse, kTrue};
    if (is_too_much(a, b)) {
      const Literal a_first = disjuncts_[key(a, b)] = add_apart(model_, a, b);
      return {a_first, ~a_first};
    }
    if (const std::optional<Literal> known = model_.hand_overs.find(a, b)) return {*known, model_.hand_overs.get(b, a)};
    const std::pair both{add_done(a, b), add_done(b, a)};
    if (shop_.duration(a) + shop_.duration(b) > 0) model_.kernel.add_clause({~both.first, ~both.second}, kCycle);
    return both;
  }

  Literal add_done(int a, int b) {
    const Literal done = model_.add_boolean("done", {a, b});
    model_.hand_overs.adopt({done, a, b});
    return done;
  }

  std::vector<Literal> add_orders(const std::vector<Holding>& holdings, Ground ground) {
    const int size = count(holdings);
    std::vector<Literal> done(size * size, kFalse);
    for (int a = 0; a < size; ++a) {
      poll(model_.stop);
      for (int b = a + 1; b < size; ++b) {
        const auto [a_done, b_done] = orders_of(holdings[a].op, holdings[b].op);
        done[a * size + b] = a_done;
        done[b * size + a] = b_done;
        if (a_done == ~b_done) continue;
        std::vector<Literal> clause{a_done, b_done};
        for (const Holding& each : {holdings[a], holdings[b]}) {
          clause.push_back(~each.holds);
          if (each.holds == kTrue) std::ranges::copy(instant_choices(model_, each.op), std::back_inserter(clause));
        }
        model_.kernel.add_clause(clause, {}, ground);
      }
    }
    return done;
  }

  // It leaves out the operations that may take no time.
  void add_edge_finding(const std::vector<Holding>& holdings, const std::vector<Literal>& done, Ground ground) {
    std::vector<int> places;
    std::vector<Usage> tasks;
    std::vector<Literal> holds;
    for (int place = 0; place < count(holdings); ++place) {
      const int op = holdings[place].op;
      if (shop_.duration(op) == 0) continue;
      places.push_back(place);
      tasks.push_back({model_.start[op], model_.end[op], shop_.duration(op)});
      holds.push_back(holdings[place].holds);
    }
    std::vector<Literal> forward;
    std::vector<Literal> backward;
    for (int a : places) {
      for (int b : places) {
        forward.push_back(done[a * count(holdings) + b]);
        backward.push_back(done[b * count(holdings) + a]);
      }
    }
    model_.kernel.add_propagator<OnePerson>(tasks, holds, forward, ground);
    model_.kernel.add_propagator<OnePerson>(mirrors(tasks), holds, backward, ground);
  }

  Formulation& model_;
  const Shop& shop_;
  std::vector<int> sizes_;                // by team
  std::vector<std::vector<int>> shares_;  // by operation, and by team
  std::unordered_map<int64_t, Literal> disjuncts_;
  std::unordered_map<int, std::vector<bool>> followers_;  // by operation
};

}  // namespace

void add_people(Formulation& model, bool with_edge_finding) {
  const Shop& shop = model.shop;
  const std::vector<Team> all = teams(shop);
  for (const Team& team : all) add_capacity(model, team.uses, count(team.people), team.name());
  People people(model, all);
  for (int person = shop.first_pool(); person < count(shop.resources); ++person) {
    const std::vector<Use>& uses = shop.resources[person].uses;
    if (uses.size() > 1 && !std::ranges::all_of(uses, &Use::certain)) people.add_person(person, with_edge_finding);
  }
}

}  // namespace shopsat
