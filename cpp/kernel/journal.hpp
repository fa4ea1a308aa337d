// What a kernel must tell, so that a certificate can be written of its deductions.
#pragma once

#include <span>
#include <string>

#include "kernel/literal.hpp"

namespace shopsat {

class Kernel;

// Why a deduction holds: the number of one of a kernel's Grounds.
using Ground = int32_t;

inline constexpr Ground kWindows = 0;
inline constexpr Ground kLadder = 1;
inline constexpr Ground kCycle = 2;
inline constexpr Ground kSum = 3;
inline constexpr Ground kSequence = 4;
inline constexpr Ground kMirror = 5;

// The reasons of a certificate's axioms, in the words of docs/certificates.md. Those that name a resource are added.
class Grounds {
 public:
  Ground add(std::string words) {
    words_.push_back(std::move(words));
    return count(words_) - 1;
  }
  const std::vector<std::string>& words() const { return words_; }

  std::string definitions;  // whole comments, to which the reasons refer

 private:
  std::vector<std::string> words_{"windows", "ladder", "cycle", "sum", "sequence", "mirror"};
};

// A clause in a certificate: axioms count down from -1, and lemmas up from 1.
using ProofId = int32_t;

// All of this happens at the root.
class Journal {
 public:
  virtual ~Journal() = default;

  virtual void attach(Kernel& kernel) = 0;
  virtual ProofId state(std::span<const Literal> clause, Ground ground) = 0;
  // The clause `id` loses the literals that fail for good. None of its literals holds yet.
  virtual ProofId shorten(ProofId id, std::span<const Literal> clause) = 0;
  // Propagation has ended, and the reasons of its events are about to be dropped.
  virtual void settle_root(bool consistent) = 0;
};

}  // namespace shopsat
