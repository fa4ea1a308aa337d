// The part of a draft that a claim rests on, found in one pass from its end.
#pragma once

#include "proof/log/draft.hpp"

namespace shopsat {

struct Core {
  struct Lemma {
    int author;
    ProofId id;

    bool operator==(const Lemma&) const = default;
  };

  struct LastUse {
    Lemma used;
    Lemma user;
  };

  // Throws Stopped.
  Core(Draft& draft, std::span<const Cover::Closure> closures, const Stop& stop);

  // 0 for a clause outside the core. The others are free to take their numbers in the certificate.
  int32_t& number(int author, ProofId id) {
    std::vector<int32_t>& numbers = numbers_[2 * author + (id > 0)];
    const auto place = static_cast<size_t>(std::abs(id));
    if (place >= numbers.size()) [[unlikely]]
      numbers.resize(place + 1 + numbers.size() / 8);
    return numbers[place];
  }

  int64_t axioms = 0;
  int64_t lemmas = 0;
  std::vector<LastUse> last_uses;  // the latest first

 private:
  void mark_hints(int author, const Record& lemma);

  std::vector<std::vector<int32_t>> numbers_;  // for each author, those of its axioms and those of its lemmas
};

}  // namespace shopsat
