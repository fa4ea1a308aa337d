// Checks an LRAT proof (Cruz-Filipe, Heule, Hunt, Kaufmann and Schneider-Kamp 2017) that uses only unit propagation.
#pragma once

#include "proof/checker/certificate/axioms.hpp"

namespace shopsat::checker {

// Checks the lemmas whose number leaves `share` when divided by `shares`, and takes the others on trust.
// Returns the number of lemmas up to the empty clause.
Number check_lemmas(const Axioms& axioms, const std::filesystem::path& path, int share, int shares, Progress& progress);

}  // namespace shopsat::checker
