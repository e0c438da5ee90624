/* Counts the working states with j failures exactly, for every j. */
#include "polynomial.h"

/* Multiplies by 1 + z + ... + z^(k-1) = (1 - z^k) / (1 - z), up to z^last. */
static void add_gap(const integer_array ways, const int64_t k,
                    const int64_t last) {
  for (int64_t i = last; i >= k; i--)
    integer_subtract(integer_at(ways, i), integer_at(ways, i - k), ways.width);
  for (int64_t i = 1; i <= last; i++)
    integer_add(integer_at(ways, i), integer_at(ways, i - 1), ways.width);
}

/* The working components leave gaps, and an F system works if each holds fewer
 * than k failures. ways[i] counts the ways to put i failures into the gaps so
 * far. On a ring, a last gap of s failures lies across the seam in s + 1 ways.
 */
void count_consecutive_states(host *h, const consecutive c,
                              const integer_array counts) {
  const int64_t width = counts.width;
  const integer_array ways = integers_new(h, c.n + 1, width);
  const integer_array seams = integers_new(h, c.n + 1, width);
  integer_at(ways, 0)[0] = 1;
  for (int64_t j = c.n - c.circular; j >= 0; j--) {
    limb *count = integer_at(counts, j), *at_least = integer_at(seams, j);
    for (int64_t s = smaller(c.k - 1, j); c.circular && s >= 0; s--) {
      integer_add(at_least, integer_at(ways, j - s), width);
      integer_add(count, at_least, width);
    }
    add_gap(ways, c.k, j);
    if (!c.circular) integer_add(count, integer_at(ways, j), width);
    host_tick(h, 4 * j * width);
  }
}

/* The ways to reach a node from the root, by their number of failures. */
typedef struct {
  int32_t fewest, most; /* failures on the way */
  int32_t level;        /* `ways` covers the components above this level */
  integer_array ways;   /* from `fewest` up; no memory until it is reached */
} arrival;

static int32_t level_of(const bdd *d, const node_id u) {
  return u == NODE_WORKS || u == NODE_FAILS ? d->levels : d->nodes[u].level;
}

/* Finds each node's range of failures, and returns the cost of the count. */
static double plan_arrivals(const bdd *d, arrival *at) {
  for (node_id u = 0; u < d->count; u++)
    at[u] = (arrival){d->levels, 0, d->levels, {NULL, 0}};
  at[d->root] = (arrival){0, level_of(d, d->root), 0, {NULL, 0}};
  double cost = 0;
  for (node_id u = d->count - 1; u >= 0; u--) {
    const int32_t level = level_of(d, u);
    if (u == NODE_FAILS || at[u].most < at[u].fewest) continue;
    at[u].ways.width = width_for_power(2, level);
    cost += (2.0 + level - at[u].level) * (at[u].most - at[u].fewest + 1.0) *
            (double)at[u].ways.width;
    for (int failed = 0; failed < 2 && u != NODE_WORKS; failed++) {
      const node_id v = failed ? d->nodes[u].low : d->nodes[u].high;
      const int32_t skipped = level_of(d, v) - level - 1;
      at[v].fewest = (int32_t)smaller(at[v].fewest, at[u].fewest + failed);
      at[v].most = (int32_t)larger(at[v].most, at[u].most + failed + skipped);
      at[v].level = (int32_t)smaller(at[v].level, level + 1);
    }
  }
  return cost;
}

/* Components that a path skips may be in either state: a factor 1 + z each. */
static void advance_to(host *h, arrival *a, const int32_t level) {
  const int64_t last = a->most - a->fewest;
  if (a->ways.limbs == NULL) a->ways = integers_new(h, last + 1, a->ways.width);
  for (; a->level < level; a->level++) {
    for (int64_t i = last; i > 0; i--)
      integer_add(integer_at(a->ways, i), integer_at(a->ways, i - 1),
                  a->ways.width);
    host_tick(h, last * a->ways.width);
  }
}

/* Adds the ways of `from` to those that start at `to`, which are no narrower.
 */
static void add_ways(const arrival *from, limb *to, const int64_t to_width) {
  const int64_t width = from->ways.width;
  for (int64_t i = 0; i <= from->most - from->fewest; i++, to += to_width)
    integer_add(to, integer_at(from->ways, i), width);
}

/* A count above level l is at most 2^l, so a sum into a child at most 2^(l+1):
 * it fits the parent's width, which has a decimal digit to spare. */
status count_diagram_states(host *h, const bdd *d, const double limit,
                            const integer_array counts) {
  if (d->root == NODE_FAILS) return STATUS_OK;
  arrival *at = host_alloc(h, d->count, sizeof *at);
  if (plan_arrivals(d, at) > limit) return STATUS_LIMIT;
  advance_to(h, &at[d->root], 0);
  integer_at(at[d->root].ways, 0)[0] = 1;
  for (node_id u = d->count - 1; level_of(d, u) < d->levels; u--) {
    if (at[u].ways.limbs == NULL) continue;
    const int32_t level = d->nodes[u].level;
    advance_to(h, &at[u], level);
    for (int failed = 0; failed < 2; failed++) {
      const node_id v = failed ? d->nodes[u].low : d->nodes[u].high;
      if (v == NODE_FAILS) continue;
      advance_to(h, &at[v], level + 1);
      const int64_t offset = at[u].fewest + failed - at[v].fewest;
      add_ways(&at[u], integer_at(at[v].ways, offset), at[v].ways.width);
    }
    host_free(h, at[u].ways.limbs);
    host_tick(h, 2 * (at[u].most - at[u].fewest + 1) * at[u].ways.width);
  }
  arrival *works = &at[NODE_WORKS];
  advance_to(h, works, d->levels);
  add_ways(works, integer_at(counts, works->fewest), counts.width);
  return STATUS_OK;
}
