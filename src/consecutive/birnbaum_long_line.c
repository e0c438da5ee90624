/* Birnbaum importance on a long line with a small k, in plain doubles.
 *
 * Given that both sides of i work, let a and b be the lengths of the runs of
 * failures that touch it. It is critical if a + b >= k - 1. One pass from each
 * end gives the distributions of a and b. They are conditional on survival,
 * which keeps them in range however long the line is.
 *
 * The two passes run side by side. Each leaves notes on its way to the middle,
 * and then finishes the far half from the notes of the other. */
#include "../support/parallel.h"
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
  UNROLLED
  for (int a = k - 2; a >= 0; a--) safe += e->run[a];
  const double last = e->run[k - 1], scale = 1 / (safe + p * last);
  e->fails += e->works * q * last;
  e->works = e->works < 1e-30 ? 0 : e->works * (safe + p * last);
  UNROLLED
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

/* One of the two passes. Its position i is element i * step of the arrays. */
typedef struct {
  edge behind;
  component_view s;
  int64_t step, middle; /* `middle` is the first position of the far half */
  double *critical;
  double *regardless; /* as a note: the chance that the line before i fails */
  double *scale;      /* a note: the result of extend() at i */
} pass;

typedef struct {
  pass passes[2];
  int64_t n, k;
  wide works; /* the whole line's chance, which may be far below a component's
                 importance */
  bool dual, past_middle;
} line_passes;

ALWAYS_INLINE void to_middle(host *h, const int k, pass *own) {
  const pass w = *own;
  edge behind = w.behind;
  for (int64_t i = 0; i < w.middle; i++) {
    w.regardless[i * w.step] = behind.fails;
    w.scale[i * w.step] =
        extend(&behind, k, works_at(w.s, i), fails_at(w.s, i));
    host_tick(h, 4 * k);
  }
  own->behind = behind;
}

ALWAYS_INLINE void from_middle(host *h, const int k, const line_passes *line,
                               const pass w) {
  const int64_t n = line->n;
  const bool dual = line->dual;
  const wide works = dual ? WIDE_ONE : line->works;
  edge behind = w.behind;
  for (int64_t i = w.middle; i < n; i++) {
    /* beyond[b]: b failures follow i, given that the line beyond it works. */
    double beyond[LARGEST_K], reach = 1;
    UNROLLED
    for (int b = 0; b < k; b++) {
      const int64_t j = i + 1 + b;
      beyond[b] =
          j < n ? reach * works_at(w.s, j) * w.scale[j * w.step] : reach;
      reach = j < n ? reach * fails_at(w.s, j) * w.scale[j * w.step] : 0;
    }
    double decisive = 0, harmless = 0, longer = 0, shorter = 0;
    UNROLLED
    for (int a = 0; a < k; a++) {
      longer += beyond[k - 1 - a];
      decisive += behind.run[a] * longer;
      harmless += behind.run[k - 1 - a] * shorter;
      shorter += beyond[a];
    }
    /* Both sides work with chance R / (harmless + p decisive). */
    const double p = works_at(w.s, i), sides = 1 / (harmless + p * decisive);
    double *regardless = &w.regardless[i * w.step];
    w.critical[i * w.step] = scaled_double(decisive * sides, works);
    *regardless =
        dual ? harmless * sides : behind.fails + behind.works * *regardless;
    extend(&behind, k, p, fails_at(w.s, i));
    host_tick(h, 12 * k);
  }
}

ALWAYS_INLINE void half_pass(host *h, const int k, const line_passes *line,
                             pass *own) {
  if (line->past_middle)
    from_middle(h, k, line, *own);
  else
    to_middle(h, k, own);
}

/* With a constant k, the compiler unrolls the loops over the run lengths. */
static void half_pass_task(void *data, const int thread, const int64_t index,
                           host *h) {
  (void)thread;
  line_passes *line = data;
  pass *own = &line->passes[index];
  if (line->k == 2)
    half_pass(h, 2, line, own);
  else if (line->k == 3)
    half_pass(h, 3, line, own);
  else if (line->k == 4)
    half_pass(h, 4, line, own);
  else if (line->k == 5)
    half_pass(h, 5, line, own);
  else
    half_pass(h, (int)line->k, line, own);
}

static void tame_line(host *h, const consecutive c, const component_view s,
                      const bool dual, double *critical, double *regardless,
                      double *scratch, wide *unit) {
  const recursion_space space = recursion_space_new(h, c, false);
  tails total;
  unequal_tails(h, c, s, NEED_NOTHING, &space, &total);
  const int64_t last = c.n - 1;
  const edge empty = {{1}, 1, 0};
  const component_view mirrored = {components_from(s, last).x, -s.stride,
                                   s.given};
  line_passes line = {{{empty, s, 1, c.n / 2, critical, regardless, scratch},
                       {empty, mirrored, -1, c.n - c.n / 2, critical + last,
                        regardless + last, scratch + last}},
                      c.n,
                      c.k,
                      total.works,
                      dual,
                      false};
  *unit = dual ? line.works : WIDE_ONE;
  const double cost = (double)(c.n * c.k);
  parallel_for(h, 2, cost, half_pass_task, &line);
  line.past_middle = true;
  parallel_for(h, 2, cost, half_pass_task, &line);
}

static bool tame_ring(host *h, const consecutive c, const component_view s,
                      const bool dual, double *critical, double *regardless,
                      wide *unit) {
  unrolled_ring u;
  if (!unroll_ring(h, c, s, &u)) return false;
  const int64_t n = u.line.n;
  double *line = host_alloc(h, 3 * n, sizeof *line);
  tame_line(h, u.line, u.s, dual, line, line + n, line + 2 * n, unit);
  const double factor = dual ? 1 : wide_double(u.factor),
               fails = wide_double(u.ring.fails);
  *unit = dual ? u.ring.works : WIDE_ONE;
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
                        double *scratch, wide *unit) {
  if (!is_tame(c, s)) return false;
  if (c.circular) return tame_ring(h, c, s, dual, critical, regardless, unit);
  tame_line(h, c, s, dual, critical, regardless, scratch, unit);
  return true;
}
