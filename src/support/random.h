/* A small generator for use inside threads. Its seed comes from R. The
 * constants are those of SplitMix64 (Steele, Lea and Flood). */
#ifndef CONSECK_RANDOM_H
#define CONSECK_RANDOM_H

#include <stdint.h>

typedef struct {
  uint64_t state;
} generator;

static inline uint64_t random_bits(generator *g) {
  uint64_t z = g->state += UINT64_C(0x9E3779B97F4A7C15);
  z = (z ^ z >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
  z = (z ^ z >> 27) * UINT64_C(0x94D049BB133111EB);
  return z ^ z >> 31;
}

/* Strictly between 0 and 1. */
static inline double random_unit(generator *g) {
  return ((double)(int64_t)(random_bits(g) >> 12) + 0.5) * 0x1p-52;
}

/* From 0 to count - 1. */
static inline int random_below(generator *g, const int count) {
  return (int)((random_bits(g) >> 32) * (uint64_t)count >> 32);
}

#endif
