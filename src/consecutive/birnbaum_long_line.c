/* Birnbaum importance on a long line with a small k, in plain doubles.
 *
 * Given that both sides of i work, let a and b be the lengths of the runs of
 * failures that touch it. It is critical if a + b >= k - 1. One pass from each
 * end gives the distributions of a and b. They are conditional on survival,
 * which keeps them in range however long the line is. */
#include "birnbaum.h"

enum { LARGEST_K = 32, SMALLEST_N = 10001 };

/* The stretch from one end of the line up to a position. */
typedef struct {
  double
      run[LARGEST_K]; /* run[a]: it ends in a failures, given that it works */
  double works, fails;
} edge;

ALWAYS_INLINE double fails_at(const component_view s, const int64_t i) {
  return s.given == GIVEN_Q ? s.x[i * s.stride] : 1 - s.x[i * s.stride];
}

ALWAYS_INLINE double works_at(const component_view s, const int64_t i) {
  return s.given == GIVEN_P ? s.x[i * s.stride] : 1 - s.x[i * s.stride];
}

/* Adds a component. Returns one over the chance of surviving it. */
ALWAYS_INLINE double extend(edge *e, const int k, const double p,
                            const double q) {
  double safe = 0;
  for (int a = 0; a < k - 1; a++) safe += e->run[a];
  const double last = e->run[k - 1], scale = 1 / (safe + p * last);
  e->fails += e->works * q * last;
  e->works = e->works < 1e-30 ? 0 : e->works * (safe + p * last);
  for (int a = k - 1; a > 0; a--) e->run[a] = e->run[a - 1] * (q * scale);
  e->run[0] = p * (safe + last) * scale;
  return scale;
}

/* No product of 2k probabilities may underflow. */
static bool is_tame(const consecutive c, const component_view s) {
  if (c.k > LARGEST_K || c.n < SMALLEST_N || s.given > GIVEN_Q) return false;
  const double least = exp2(-400 / (double)c.k);
  bool tame = true;
  for (int64_t i = 0; i < c.n; i++)
    tame &= works_at(s, i) >= least && fails_at(s, i) >= least;
  return tame;
}

ALWAYS_INLINE void both_passes(host *h, const consecutive c, const int k,
                               const component_view s, const bool dual,
                               double *critical, double *regardless,
                               double *scratch, double *unit) {
  const recursion_space space = recursion_space_new(h, c, false);
  tails total;
  unequal_tails(h, c, s, NEED_NOTHING, &space, &total);
  const double works = wide_double(total.works);
  *unit = dual ? works : 1;

  edge right = {{1}, 1, 0}, left = right;
  for (int64_t i = c.n - 1; i >= 0; i--) {
    regardless[i] = right.fails;
    scratch[i] = extend(&right, k, works_at(s, i), fails_at(s, i));
    host_tick(h, 4 * c.k);
  }
  for (int64_t i = 0; i < c.n; i++) {
    double beyond[LARGEST_K], reach = 1;
    for (int b = 0; b < k; b++) {
      const int64_t j = i + 1 + b;
      beyond[b] = j < c.n ? reach * works_at(s, j) * scratch[j] : reach;
      reach = j < c.n ? reach * fails_at(s, j) * scratch[j] : 0;
    }
    double decisive = 0, harmless = 0, longer = 0, shorter = 0;
    for (int a = 0; a < k; a++) {
      longer += beyond[k - 1 - a];
      decisive += left.run[a] * longer;
      harmless += left.run[k - 1 - a] * shorter;
      shorter += beyond[a];
    }
    /* Both sides work with chance R / (harmless + p decisive). */
    const double p = works_at(s, i), sides = 1 / (harmless + p * decisive);
    critical[i] = decisive * sides * (dual ? 1 : works);
    regardless[i] =
        dual ? harmless * sides : left.fails + left.works * regardless[i];
    extend(&left, k, p, fails_at(s, i));
    host_tick(h, 12 * c.k);
  }
}

/* With a constant k, the compiler unrolls the loops over the run lengths. */
static void tame_line(host *h, const consecutive c, const component_view s,
                      const bool dual, double *critical, double *regardless,
                      double *scratch, double *unit) {
  if (c.k == 2)
    both_passes(h, c, 2, s, dual, critical, regardless, scratch, unit);
  else if (c.k == 3)
    both_passes(h, c, 3, s, dual, critical, regardless, scratch, unit);
  else if (c.k == 4)
    both_passes(h, c, 4, s, dual, critical, regardless, scratch, unit);
  else if (c.k == 5)
    both_passes(h, c, 5, s, dual, critical, regardless, scratch, unit);
  else
    both_passes(h, c, (int)c.k, s, dual, critical, regardless, scratch, unit);
}

static bool tame_ring(host *h, const consecutive c, const component_view s,
                      const bool dual, double *critical, double *regardless,
                      double *unit) {
  unrolled_ring u;
  if (!unroll_ring(h, c, s, &u)) return false;
  const int64_t n = u.line.n;
  double *line = host_alloc(h, 3 * n, sizeof *line);
  tame_line(h, u.line, u.s, dual, line, line + n, line + 2 * n, unit);
  const double factor = dual ? 1 : wide_double(u.factor),
               fails = wide_double(u.ring.fails);
  *unit = dual ? wide_double(u.ring.works) : 1;
  /* A line that is far less reliable than the ring may have underflowed. */
  bool accurate = factor < 1e3;
  for (int64_t i = 0; i < c.n; i++) {
    critical[i] = line[u.margin + i] * factor;
    const double gain = critical[i] * fails_at(s, i);
    regardless[i] = dual ? line[n + u.margin + i] : fails - gain;
    accurate &= dual || gain < LARGEST_SHARE * fails;
  }
  host_free(h, line);
  host_free(h, u.x);
  return accurate;
}

bool long_line_birnbaum(host *h, const consecutive c, const component_view s,
                        const bool dual, double *critical, double *regardless,
                        double *scratch, double *unit) {
  if (!is_tame(c, s)) return false;
  if (c.circular) return tame_ring(h, c, s, dual, critical, regardless, unit);
  tame_line(h, c, s, dual, critical, regardless, scratch, unit);
  return true;
}
