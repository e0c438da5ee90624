/* Birnbaum importance on a long ring, for the price of a line.
 *
 * A long enough stretch forgets how it was entered: given that it works, the
 * run of failures at its far end has the same distribution whatever came
 * before. If the stretches on both sides of the cut do, the ring is unrolled
 * into a line with a copy of each at the other end. Relative to the chance of
 * working, each component is then as important there as on the ring. */
#include "birnbaum.h"
#include "wide_recursion.h"

enum { SMALLEST_N = 10001 };

/* How many components to copy, or 0 if no stretch that is tried forgets. */
static int64_t forgetting_margin(const consecutive c, const component_view s) {
  for (int64_t margin = 32 * c.k; 2 * margin <= c.n; margin *= 2)
    if (stretch_forgets(c.k, components_from(s, c.k), margin - c.k) &&
        stretch_forgets(c.k, components_from(s, c.n - margin), margin - c.k))
      return margin;
  return 0;
}

bool unroll_ring(host *h, const consecutive c, const component_view s,
                 unrolled_ring *u) {
  if (!c.circular || c.n < SMALLEST_N) return false;
  u->margin = forgetting_margin(c, s);
  if (u->margin == 0) return false;
  u->line = (consecutive){c.n + 2 * u->margin, c.k, false};
  u->x = host_alloc(h, u->line.n, sizeof *u->x);
  for (int64_t i = 0, from = c.n - u->margin; i < u->line.n; i++) {
    u->x[i] = s.x[from * s.stride];
    from = round_ring(from + 1, c.n);
  }
  u->s = (component_view){u->x, 1, s.given};
  const recursion_space space = recursion_space_new(h, c, false);
  tails line;
  unequal_tails(h, c, s, NEED_LOG, &space, &u->ring);
  unequal_tails(h, u->line, u->s, NEED_NOTHING, &space, &line);
  if (wide_is_zero(line.works)) return false;
  u->factor = wide_div(u->ring.works, line.works);
  return true;
}

static bool long_ring_birnbaum(host *h, const consecutive c,
                               const component_view s, const bool dual,
                               birnbaum_terms *result) {
  unrolled_ring u;
  if (!unroll_ring(h, c, s, &u)) return false;
  birnbaum_terms *terms = host_alloc(h, u.line.n, sizeof *terms);
  line_birnbaum(h, u.line.n, c.k, u.s, dual, terms);
  const wide most = wide_scale(u.ring.fails, LARGEST_SHARE);
  bool accurate = true;
  for (int64_t i = 0; i < c.n && accurate; i++) {
    const birnbaum_terms own = terms[u.margin + i];
    const wide critical = wide_mul(own.critical, u.factor);
    const wide gain = wide_mul(critical, component_at(s, i).fails);
    accurate = dual || wide_less(gain, most);
    result[i] =
        (birnbaum_terms){critical, dual ? wide_mul(own.regardless, u.factor)
                                        : wide_sub(u.ring.fails, gain)};
  }
  host_free(h, terms);
  host_free(h, u.x);
  return accurate;
}

void consecutive_birnbaum(host *h, const consecutive c, const component_view s,
                          const bool dual, birnbaum_terms *result) {
  if (!c.circular)
    line_birnbaum(h, c.n, c.k, s, dual, result);
  else if (!long_ring_birnbaum(h, c, s, dual, result))
    ring_birnbaum(h, c, s, dual, result);
}
