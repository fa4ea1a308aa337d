// Checks that a certificate proves a statement. docs/certificates.md describes the files and every test made here.
#pragma once

#include "proof/checker/certificate/axioms.hpp"

namespace shopsat::checker {

// Returns the numbers of axioms and lemmas. Throws Rejected, also if it is abandoned, and std::length_error.
std::pair<Number, Number> check_certificate(const Statement& statement, const std::filesystem::path& axioms,
                                            const std::filesystem::path& proof, int threads, Progress& progress);

}  // namespace shopsat::checker
