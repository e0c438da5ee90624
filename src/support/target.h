/* Compiler and processor specifics. Nothing else in the package tests them. */
#ifndef CONSECK_TARGET_H
#define CONSECK_TARGET_H

#include <stdbool.h>

#ifdef __GNUC__
#define ALWAYS_INLINE static inline __attribute__((always_inline))
#define PREFETCH(address) __builtin_prefetch(address)
#else
#define ALWAYS_INLINE static inline
#define PREFETCH(address) ((void)(address))
#endif

/* AVX stays off on Windows, where GCC misaligns spilled vectors. */
#if defined(__GNUC__) && defined(__x86_64__) && !defined(_WIN32) &&            \
    !defined(CONSECK_NO_SIMD)
#define TUNED __attribute__((target("avx2,fma")))
static inline bool tuned_path_available(void) {
  return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
}
#else
#define TUNED
static inline bool tuned_path_available(void) { return false; }
#endif

/* Defined where all code, not only TUNED code, has a fused multiply-add. */
#if defined(__FMA__) || defined(__FP_FAST_FMA) || defined(__ARM_FEATURE_FMA)
#define HARDWARE_FMA
#endif

/* EACH_LANE marks a loop whose iterations are independent lanes, and UNROLLED a
 * short loop within one. */
#if defined(__GNUC__) && !defined(__clang__) && __GNUC__ >= 8
#define EACH_LANE _Pragma("GCC ivdep") _Pragma("GCC unroll 4")
#define UNROLLED _Pragma("GCC unroll 6")
#else
#define EACH_LANE
#define UNROLLED
#endif

/* Denormal arithmetic is slow on x86 only, so only there is it switched off. */
#if defined(__x86_64__) || defined(_M_X64)
#include <xmmintrin.h>
static inline unsigned flush_denormals(void) {
  const unsigned mode = _mm_getcsr();
  _mm_setcsr(mode | 0x8040u);
  return mode;
}
static inline void restore_denormals(const unsigned mode) { _mm_setcsr(mode); }
#else
static inline unsigned flush_denormals(void) { return 0; }
static inline void restore_denormals(const unsigned mode) { (void)mode; }
#endif

#endif
