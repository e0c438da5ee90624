/* Bounds the time in which a chain forgets its start, without taking a step.
 *
 * Let p be the limit, and f the ratios of the present chances to it. Their
 * variance under p falls at the rate 2 E, where E is the sum over the jumps of
 * c (f[from] - f[to])^2, with the conductance c = p[from] rate / 2. Take any
 * path from a root to each state i, along or against the jumps, and let its
 * resistance r[i] be the sum of 1 / c. By Cauchy and Schwarz,
 * (f[i] - f[root])^2 <= r[i] E. So the variance is at most T E, with
 * T = sum p[i] r[i], and it falls as fast as exp(-2 t / T).
 *
 * It starts below 1 / min p, and no (f[i] - 1)^2 is above it by more than that
 * factor. So |f[i] - 1| <= exp(-t / T) / min p. The chain need not be
 * reversible. */
#include "chain.h"

typedef struct {
  wide resistance;
  bool is_found;
} path;

static bool shorten(path *to, const path from, const wide resistance) {
  if (!from.is_found) return false;
  const wide through = wide_add(from.resistance, resistance);
  if (to->is_found && !wide_less(through, to->resistance)) return false;
  *to = (path){through, true};
  return true;
}

/* Sweeps go through the jumps forwards and backwards in turn. The bound holds
 * for any paths, so they need not end as the shortest. */
enum { MOST_SWEEPS = 256, OPERATIONS_PER_JUMP = 6 };

static path *paths_from(host *h, const markov_chain *chain, const wide *limit,
                        const int64_t root, const double most_steps) {
  path *paths = host_alloc(h, chain->states, sizeof *paths);
  paths[root] = (path){WIDE_ZERO, true};
  const double cost = WIDE_STEPS * OPERATIONS_PER_JUMP * (double)chain->count;
  const double sweeps = fmin(MOST_SWEEPS, most_steps / cost);
  bool has_changed = true;
  for (int sweep = 0; has_changed && sweep < sweeps; sweep++) {
    has_changed = false;
    for (int64_t i = 0; i < chain->count; i++) {
      const jump j = chain->jumps[sweep % 2 ? chain->count - 1 - i : i];
      const wide r = wide_div(wide_of(2), wide_mul(limit[j.from], j.rate));
      has_changed |= shorten(&paths[j.to], paths[j.from], r);
      has_changed |= shorten(&paths[j.from], paths[j.to], r);
    }
    host_tick(h, (int64_t)cost);
  }
  return paths;
}

/* The `limit` need not add up to 1, since T is the same at any scale. */
double chain_mixing_time(host *h, const markov_chain *chain, const wide *limit,
                         const double within, const double most_steps) {
  int64_t likeliest = 0;
  wide least = limit[0], total = WIDE_ZERO;
  for (int64_t i = 0; i < chain->states; i++) {
    if (wide_less(limit[likeliest], limit[i])) likeliest = i;
    if (wide_less(limit[i], least)) least = limit[i];
    total = wide_add(total, limit[i]);
  }
  if (chain->absorbs || wide_is_zero(least)) return INFINITY;
  const path *paths = paths_from(h, chain, limit, likeliest, most_steps);
  wide relaxation = WIDE_ZERO;
  for (int64_t i = 0; i < chain->states; i++) {
    if (!paths[i].is_found) return INFINITY;
    relaxation = wide_add_mul(relaxation, limit[i], paths[i].resistance);
  }
  return wide_double(relaxation) * (wide_log_ratio(total, least) - log(within));
}
