#include "model/shop.hpp"

namespace shopsat {

const ObjectiveTerm& changes_term() { throw Unsupported(); }

}  // namespace shopsat
