#include "support/dimacs/writer.hpp"

#include <algorithm>
#include <charconv>

namespace shopsat::dimacs {

namespace {
constexpr int32_t kFalse = -1;
constexpr size_t kLongestLiteral = 12;  // a sign, ten digits and a space
}  // namespace

void write_clauses(std::span<const int32_t> literals, size_t width, std::string_view prefix, std::string& out) {
  const size_t used = out.size();
  out.resize(used + literals.size() * kLongestLiteral + literals.size() / width * (prefix.size() + 2));
  char* next = out.data() + used;
  const auto write = [&](int32_t literal) {
    next = std::to_chars(next, next + kLongestLiteral, literal).ptr;
    *next++ = ' ';
  };
  for (size_t first = 0; first < literals.size(); first += width) {
    const char* const start = next = std::ranges::copy(prefix, next).out;
    for (int32_t literal : literals.subspan(first, width)) {
      if (literal != kFalse) write(literal);
    }
    if (next == start) write(kFalse);
    *next++ = '0';
    *next++ = '\n';
  }
  out.resize(next - out.data());
}

}  // namespace shopsat::dimacs
