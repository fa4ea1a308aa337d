#pragma once

#include <string>

#include "model/shop.hpp"

namespace shopsat {

// The reasons behind the bounds that need no search, in the words of docs/certificates.md. Where such a bound is the
// claim, one of these is a whole certificate, however large the shop.
std::vector<std::string> root_arguments(const Shop& shop);

}  // namespace shopsat
