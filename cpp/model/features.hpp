// Sets of features. The enum itself is written by the build, from src/shopsat/model/feature.py.
// It has a bit for each feature and each term. A kind, such as `any_job_cost`, has the bits of all its members.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <stdexcept>

#include "feature_enum.hpp"

namespace shopsat {

class Features {
 public:
  constexpr Features() = default;
  constexpr Features(std::initializer_list<Feature> members) {
    for (Feature member : members) add(member);
  }

  constexpr void add(Feature feature) { bits_ |= bit(feature); }
  // The members of `kind` that `others` has.
  constexpr void add(Features others, Feature kind) { bits_ |= others.bits_ & bit(kind); }
  constexpr bool has(Feature feature) const { return (bits_ & bit(feature)) != 0; }
  constexpr bool within(Features supported) const { return (bits_ & ~supported.bits_) == 0; }
  constexpr uint64_t bits() const { return bits_; }

 private:
  static constexpr uint64_t bit(Feature feature) { return static_cast<uint64_t>(feature); }

  uint64_t bits_ = 0;
};

// Thrown by what is given a shop with a feature that it does not declare. Callers ask first, and word the refusal.
struct Unsupported : std::logic_error {
  Unsupported() : std::logic_error("the shop has a feature that this does not support") {}
};

}  // namespace shopsat
