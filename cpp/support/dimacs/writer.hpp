#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace shopsat::dimacs {

// Appends a line for each `width` literals: the prefix, the literals and a 0.
// The literal -1 is the constant false, and is left out unless the clause has no other.
void write_clauses(std::span<const int32_t> literals, size_t width, std::string_view prefix, std::string& out);

}  // namespace shopsat::dimacs
