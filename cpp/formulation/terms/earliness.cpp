#include "model/shop.hpp"

namespace shopsat {

const ObjectiveTerm& earliness_term() { throw Unsupported(); }

}  // namespace shopsat
