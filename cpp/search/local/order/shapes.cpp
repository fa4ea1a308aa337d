#include "search/local/order/shapes.hpp"

#include "search/local/order/chain.hpp"
#include "search/local/order/elastic_timetable.hpp"
#include "search/local/order/longest_path_line.hpp"
#include "search/local/order/summed_line.hpp"
#include "search/local/order/timetable.hpp"
#include "search/local/order/tour.hpp"

namespace shopsat::order {
namespace {
constexpr int kFewestCities = 3;
constexpr int kMostCities = 2000;
}  // namespace

bool has_shape(const Shop& shop) {
  return Fees::suit(shop) && (flows_without_waiting(shop) || FlowLine::suits(shop) || RigidJobs::suits(shop));
}

std::unique_ptr<Sequence> sequence_for(const Shop& shop, Random& random, const Stop& stop) {
  if (flows_without_waiting(shop)) {
    if (only_length_counts(shop)) return std::make_unique<Tour>(shop, random, stop);
    return std::make_unique<Chain>(shop, random, stop);
  }
  if (FlowLine::suits(shop)) {
    if (cost_is_a_path(shop)) return std::make_unique<LongestPathLine>(shop, random);
    return std::make_unique<SummedLine>(shop, random);
  }
  if (ElasticTimetable::suits(shop)) return std::make_unique<ElasticTimetable>(shop, random);
  return std::make_unique<Timetable>(shop, random);
}

bool only_length_counts(const Shop& shop) {
  const auto is_plain = [&](const Job& job) { return shop.term->cost(job).due == 0 && earliest_start(shop, job) == 0; };
  return cost_is_a_path(shop) && std::ranges::all_of(shop.jobs, is_plain);
}

bool is_tour(const Shop& shop) {
  using enum Feature;
  return shop.within({job_shop, open_shop, permutation, makespan, max_lags, setups}) &&
         count(shop.jobs) >= kFewestCities && count(shop.jobs) <= kMostCities && flows_without_waiting(shop);
}

}  // namespace shopsat::order
