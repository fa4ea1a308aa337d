// A machine whose setups dominate, or the first of a flow shop without waiting, gets the bound of a tour.
#include "propagators/tour.hpp"

#include "bounds/changeovers.hpp"
#include "bounds/paths.hpp"
#include "formulation/rules/rules.hpp"
#include "propagators/at_most_one.hpp"

namespace shopsat {
namespace {

constexpr int kFewestCities = 4;
constexpr int kMostCities = 200;
constexpr double kLead = 1.15;  // by which its bound must pass that of every other machine

TourCosts distances_on(const Formulation& model, const std::vector<int>& choices) {
  const Shop& shop = model.shop;
  const int depot = count(choices);
  TourCosts distances(depot + 1);
  for (int from = 0; from <= depot; ++from) {
    const int before = from == depot ? kNone : choices[from];
    for (int to = 0; to < depot; ++to) {
      distances(from, to) = model.rigid && from < depot
                                ? start_distance(shop, from, to)
                                : shop.setup(before, choices[to]) + (from == depot ? 0 : shop.choices[before].duration);
    }
  }
  return distances;
}

void define_cuts(Formulation& model, const Tour& tour) {
  std::string& text = model.kernel.grounds.definitions;
  for (const auto& [price, cities] : tour.cuts()) {
    text += "c cut " + std::to_string(model.tour_machine) + ' ' + std::to_string(price);
    for (int city : cities)
      text += ' ' + std::to_string(model.shop.choices[model.shop.machines[model.tour_machine][city]].op);
    text += '\n';
  }
}

}  // namespace

int machine_for_tour(const Formulation& model) {
  using enum Feature;
  constexpr Features kSupported{job_shop, open_shop, makespan, releases,     deadlines, min_lags,
                                max_lags, setups,    now,      fixed_starts, assembly};
  const Shop& shop = model.shop;
  const auto fits = [&](int machine) {
    return kFewestCities <= count(shop.machines[machine]) && count(shop.machines[machine]) <= kMostCities;
  };
  if (!shop.within(kSupported)) return kNone;
  if (model.rigid) return flows_without_waiting(shop) && fits(0) ? 0 : kNone;
  if (!shop.has(setups)) return kNone;
  const Times head = heads(shop);
  const Times tail = tails(shop);
  std::vector<std::pair<Sum, int>> bounds{{0, kNone}};
  for (int machine = 0; machine < count(shop.machines); ++machine)
    bounds.emplace_back(changeover_bound(shop, machine, head, tail), machine);
  std::ranges::sort(bounds, std::greater());
  const auto [bound, machine] = bounds[0];
  const bool leads = static_cast<double>(bound) >= kLead * static_cast<double>(bounds[1].first);
  return leads && fits(machine) && !Changeovers(shop, shop.machines[machine]).tabled() ? machine : kNone;
}

void add_tour(Formulation& model, const std::vector<Literal>& precedes) {
  const std::vector<int>& choices = model.shop.machines[model.tour_machine];
  const int size = count(choices) + 1;
  const auto city = [&](int choice) {
    return choice == kNone ? size - 1 : std::ranges::lower_bound(choices, choice) - choices.begin();
  };
  const size_t first = model.successions.size();
  add_successions(model, choices, precedes);
  std::vector<Literal> next(size * size, kFalse);
  std::vector<std::vector<Literal>> entering(size - 1);
  for (const Succession& arc : std::span(model.successions).subspan(first)) {
    next[city(arc.before) * size + city(arc.after)] = arc.literal;
    entering[city(arc.after)].push_back(arc.literal);
  }
  std::vector<Term> starts;
  for (int choice : choices) {
    next[city(choice) * size + size - 1] = kTrue;
    starts.push_back(model.start[model.shop.choices[choice].op]);
    model.kernel.add_propagator<AtMostOne>(entering[city(choice)]);
  }
  const Ground ground = model.kernel.grounds.add("tour " + std::to_string(model.tour_machine));
  model.tour = &model.kernel.add_propagator<Tour>(starts, distances_on(model, choices), next, ground, model.stop);
  define_cuts(model, *model.tour);
}

}  // namespace shopsat
