// Several 32-bit numbers at once, through the vector extension of GCC and Clang.
#pragma once

#include <cstdint>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

// Compiles a function twice and picks at load time, so that one wheel uses AVX2 where there is AVX2.
// The thread sanitizer is not yet running when that choice is made, and would crash.
// Clang 19 leaves out the constructors that such a function calls, so that it does not link.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__SANITIZE_THREAD__) && !defined(__clang__)
#define SHOPSAT_VECTORISED __attribute__((target_clones("avx2", "default")))
#else
#define SHOPSAT_VECTORISED
#endif

namespace shopsat {

inline constexpr int kQuad = 4;   // what every processor has
inline constexpr int kLanes = 8;  // for functions that are SHOPSAT_VECTORISED

typedef int32_t Quad __attribute__((vector_size(4 * kQuad), aligned(4), may_alias));
typedef int32_t Lanes __attribute__((vector_size(4 * kLanes), aligned(4), may_alias));

inline Quad quad_at(const int32_t* first) { return *reinterpret_cast<const Quad*>(first); }

// A bit for each lane of a comparison's result.
inline uint32_t bits_of(Quad mask) {
#ifdef __SSE2__
  return _mm_movemask_ps(reinterpret_cast<__m128>(mask));
#else
  return (mask[0] & 1) | (mask[1] & 2) | (mask[2] & 4) | (mask[3] & 8);
#endif
}

[[gnu::always_inline]] inline Lanes& lanes_at(int32_t* first) { return *reinterpret_cast<Lanes*>(first); }
[[gnu::always_inline]] inline const Lanes& lanes_at(const int32_t* first) {
  return *reinterpret_cast<const Lanes*>(first);
}

[[gnu::always_inline]] inline bool any(const Lanes& mask) {
  typedef int64_t Halves __attribute__((vector_size(32)));
  const Halves pairs = reinterpret_cast<Halves>(mask);
  return (pairs[0] | pairs[1] | pairs[2] | pairs[3]) != 0;
}

}  // namespace shopsat
