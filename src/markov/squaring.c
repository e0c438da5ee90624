/* exp(A t) by repeated squaring, for small chains that settle slowly or never.
 * Rows are rescaled to sum to 1, so a rate far below the rounding of the
 * diagonal is not lost. */
#include <string.h>

#include "chain.h"

enum { EXTRA_TERMS = 20 };

static void rescale(wide *v, const int64_t length) {
  wide total = WIDE_ZERO;
  for (int64_t i = 0; i < length; i++) total = wide_add(total, v[i]);
  for (int64_t i = 0; i < length; i++) v[i] = wide_div(v[i], total);
}

/* `v` becomes the chain a time x / uniform later, for x <= 1. The
 * series is long enough for the longest path. */
static void short_run(host *h, const markov_chain *chain, const double x,
                      wide *scratch, wide *v) {
  const int64_t size = chain->states + 1;
  wide *term = scratch, *next = scratch + size;
  memcpy(term, v, (size_t)size * sizeof *v);
  for (int64_t k = 1; k <= size + EXTRA_TERMS; k++) {
    chain_step(h, chain, term, next);
    for (int64_t i = 0; i < size; i++) {
      term[i] = wide_scale(next[i], x / (double)k);
      v[i] = wide_add(v[i], term[i]);
    }
  }
  rescale(v, size);
}

static void times_matrix(host *h, const wide *v, const wide *matrix,
                         const int64_t size, wide *product) {
  for (int64_t j = 0; j < size; j++) product[j] = WIDE_ZERO;
  for (int64_t i = 0; i < size; i++)
    for (int64_t j = 0; j < size && !wide_is_zero(v[i]); j++)
      product[j] = wide_add_mul(product[j], v[i], matrix[i * size + j]);
  rescale(product, size);
  host_tick(h, 4 * size * size);
}

static double binary_digits(const markov_chain *chain, const double *times,
                            const int64_t count) {
  double latest = 0;
  for (int64_t t = 0; t < count; t++) latest = fmax(latest, times[t]);
  return floor(log2(fmax(1, latest * chain->uniform))) + 1;
}

double squaring_steps(const markov_chain *chain, const double *times,
                      const int64_t count) {
  const double size = (double)chain->states + 1;
  return WIDE_STEPS * (size + (double)count) *
         (size * size * binary_digits(chain, times, count) +
          (size + EXTRA_TERMS) * ((double)chain->count + 3 * size));
}

wide *square_to(host *h, const markov_chain *chain, const double *times,
                const int64_t count) {
  const int64_t size = chain->states + 1;
  const int digits = (int)binary_digits(chain, times, count);
  wide *power = zero_vector(h, size * size),
       *square = zero_vector(h, size * size);
  wide *at = zero_vector(h, count * size), *scratch = zero_vector(h, 2 * size);
  for (int64_t i = 0; i < size; i++) {
    power[i * size + i] = WIDE_ONE;
    short_run(h, chain, 1, scratch, power + i * size);
  }
  for (int64_t t = 0; t < count; t++) {
    memcpy(at + t * size, chain->start, (size_t)size * sizeof *at);
    short_run(h, chain, fmod(times[t] * chain->uniform, 1), scratch,
              at + t * size);
  }
  for (int digit = 0; digit < digits; digit++) {
    for (int64_t t = 0; t < count; t++) {
      if (fmod(ldexp(times[t] * chain->uniform, -digit), 2) < 1) continue;
      times_matrix(h, at + t * size, power, size, scratch);
      memcpy(at + t * size, scratch, (size_t)size * sizeof *at);
    }
    for (int64_t i = 0; i < size; i++)
      times_matrix(h, power + i * size, power, size, square + i * size);
    memcpy(power, square, (size_t)(size * size) * sizeof *power);
  }
  return at;
}
