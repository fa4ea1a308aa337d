// From a draft to the two files of a certificate.
#pragma once

#include "proof/log/draft.hpp"

namespace shopsat {

// Appends to the file `axioms`, which may hold opening comments, and writes `proof`: that no schedule has a value of
// at most `limit`. The draft must have refuted that. Throws Stopped and std::system_error.
void publish(Draft& draft, Sum limit, const std::filesystem::path& axioms, const std::filesystem::path& proof,
             const Stop& stop);

}  // namespace shopsat
