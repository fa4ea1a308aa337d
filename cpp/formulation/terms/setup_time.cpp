#include "model/shop.hpp"

namespace shopsat {

const ObjectiveTerm& setup_time_term() { throw Unsupported(); }

}  // namespace shopsat
