#include "model/shop.hpp"

namespace shopsat {

const ObjectiveTerm& lead_time_term() { throw Unsupported(); }

}  // namespace shopsat
