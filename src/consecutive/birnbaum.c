/* The Birnbaum importance of every component of a consecutive F system.
 *
 * Let l < i < r be the nearest working components on either side of i, and let
 * the line work up to l and from r on. Then i is critical if r - l > k, since
 * its failure would complete a run of k. Otherwise the system works whatever i
 * does. The importance is the sum of the chances of the critical pairs (l, r).
 *
 * To sum them in O(1) per component, the line is cut into blocks of k. Each of
 * l and r lies either in the block of i or in the next one outwards. The four
 * cases are running sums along the block, which block_half() makes for each
 * direction. */
#include "birnbaum.h"

#include "wide_recursion.h"

/* One direction along the line; `prefix[i]` is for its first i components. */
typedef struct {
  component_view s;
  const tails *prefix;
  int64_t n;
} directed_line;

/* Position i works, and so does all before it. Position -1 is the line's end,
 * and nothing lies outside the two ends. */
ALWAYS_INLINE wide renewal(const directed_line *line, const int64_t i) {
  if (i < 0 || i >= line->n) return i == -1 ? WIDE_ONE : WIDE_ZERO;
  return wide_mul(component_at(line->s, i).works, line->prefix[i].works);
}

ALWAYS_INLINE wide failure(const directed_line *line, const int64_t i) {
  return i < 0 || i >= line->n ? WIDE_ONE : component_at(line->s, i).fails;
}

/* Sums for position i with l before the block, in one direction. */
typedef struct {
  wide outer;    /* l anywhere within k of i */
  wide inner;    /* r in the block, whatever l is */
  wide critical; /* r in the block, and r - l > k */
  wide harmless; /* r in the block, and r - l <= k */
} block_sums;

static void block_half(const directed_line *along, const directed_line *back,
                       const int64_t start, const int64_t k, block_sums *out) {
  block_sums sum = {WIDE_ZERO, WIDE_ZERO, WIDE_ZERO, WIDE_ZERO};
  wide gap = WIDE_ONE;
  for (int64_t t = k - 1; t >= 0; t--) {
    const int64_t i = start + t;
    const wide left = wide_mul(renewal(along, i - k), gap);
    gap = wide_mul(gap, failure(along, i - k));
    sum.outer = wide_add(sum.outer, left);
    sum.critical = wide_add_mul(sum.critical, left, sum.inner);
    out[t] = sum;
    const wide q = failure(along, i), right = renewal(back, along->n - 1 - i);
    sum.inner = wide_add_mul(right, q, sum.inner);
    sum.critical = wide_mul(q, sum.critical);
    sum.harmless = wide_add_mul(wide_mul(right, sum.outer), q, sum.harmless);
  }
  wide run = WIDE_ONE;
  for (int64_t t = 0; t < k; t++) {
    out[t].outer = wide_mul(out[t].outer, run);
    out[t].critical = wide_mul(out[t].critical, run);
    out[t].harmless = wide_mul(out[t].harmless, run);
    run = wide_mul(run, failure(along, start + t));
  }
}

void line_birnbaum(host *h, const int64_t n, const int64_t k,
                   const component_view s, const bool dual,
                   birnbaum_terms *result) {
  if (n == 0) return;
  wide *scratch = host_alloc(h, WIDE_ARRAYS * k, sizeof *scratch);
  tails *prefix = host_alloc(h, 2 * (n + 1), sizeof *prefix);
  block_sums *halves = host_alloc(h, 2 * k, sizeof *halves);
  const directed_line forward = {s, prefix, n};
  const directed_line backward = {
      {components_from(s, n - 1).x, -s.stride, s.given}, prefix + n + 1, n};
  wide_line_tails(h, n, k, forward.s, scratch, prefix, NULL);
  wide_line_tails(h, n, k, backward.s, scratch, prefix + n + 1, NULL);
  for (int64_t start = 0; start < n; start += k) {
    block_half(&forward, &backward, start, k, halves);
    block_half(&backward, &forward, n - start - k, k, halves + k);
    for (int64_t t = 0; t < k && start + t < n; t++) {
      const block_sums a = halves[t], b = halves[2 * k - 1 - t];
      const int64_t i = start + t;
      const tails left = forward.prefix[i], right = backward.prefix[n - 1 - i];
      result[i] = (birnbaum_terms){
          wide_add_mul(wide_add(a.critical, b.critical), a.outer, b.outer),
          dual
              ? wide_add_mul(wide_add(a.harmless, b.harmless), a.inner, b.inner)
              : wide_add_mul(left.fails, left.works, right.fails)};
    }
    host_tick(h, 40 * k);
  }
  host_free(h, scratch);
  host_free(h, prefix);
  host_free(h, halves);
}

/* weight[i], for i < count, becomes `factor` times the chance that the first
 * `count` components other than i have failed. Returns the same with i. */
static wide others_failed(const component_view s, const int64_t count,
                          const wide factor, wide *weight) {
  wide before = factor, after = WIDE_ONE;
  for (int64_t i = 0; i < count; i++) {
    weight[i] = before;
    before = wide_mul(before, component_at(s, i).fails);
  }
  for (int64_t i = count - 1; i >= 0; i--) {
    weight[i] = wide_mul(weight[i], after);
    after = wide_mul(after, component_at(s, i).fails);
  }
  return before;
}

/* The ring is cut at `lead`, the first working component other than i. What
 * is left is a line that ends in `lead` failed components. */
void ring_birnbaum(host *h, const consecutive c, const component_view s,
                   const bool dual, birnbaum_terms *result) {
  const double failed[] = {0, 1, -INFINITY, INFINITY};
  const int64_t n = c.n, passes = smaller(2 * c.k, n);
  double *line = host_alloc(h, n, sizeof *line);
  birnbaum_terms *pass = host_alloc(h, n, sizeof *pass);
  wide *weight = host_alloc(h, passes, sizeof *weight);
  /* With no such lead, only a ring of n = k can still work. */
  const wide no_lead = others_failed(s, passes, WIDE_ONE, weight);
  for (int64_t i = 0; i < n; i++) {
    const wide w = i < passes ? weight[i] : no_lead;
    result[i] = n == c.k ? (birnbaum_terms){w, WIDE_ZERO}
                         : (birnbaum_terms){WIDE_ZERO, dual ? WIDE_ZERO : w};
  }
  for (int64_t lead = 0; lead < passes; lead++) {
    for (int64_t j = 0; j < n - 1; j++)
      line[j] =
          lead + 1 + j < n ? s.x[(lead + 1 + j) * s.stride] : failed[s.given];
    line_birnbaum(h, n - 1, c.k, (component_view){line, 1, s.given}, dual,
                  pass);
    const wide later =
        others_failed(s, lead, component_at(s, lead).works, weight);
    for (int64_t j = 0; j < n - 1; j++) {
      const int64_t i = lead + 1 + j < n ? lead + 1 + j : lead + 1 + j - n;
      const wide w = i < lead ? weight[i] : later;
      result[i].critical =
          wide_add_mul(result[i].critical, w, pass[j].critical);
      result[i].regardless =
          wide_add_mul(result[i].regardless, w, pass[j].regardless);
    }
  }
  host_free(h, line);
  host_free(h, pass);
  host_free(h, weight);
}
