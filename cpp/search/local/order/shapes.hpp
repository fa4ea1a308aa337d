// Which shops are decided by one order of their jobs, and which sequence prices that order.
#pragma once

#include <memory>

#include "search/local/order/sequence.hpp"

namespace shopsat::order {

// These go by the routes, lags and sizes. The caller sees to the features.
bool has_shape(const Shop& shop);
std::unique_ptr<Sequence> sequence_for(const Shop& shop, Random& random, const Stop& stop);

// Whether the cost is the makespan, and no job has a release or a deadline.
bool only_length_counts(const Shop& shop);

// Whether the shop is a plain travelling salesman problem, of a size at which its matrix can be written out.
bool is_tour(const Shop& shop);

}  // namespace shopsat::order
