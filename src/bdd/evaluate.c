/* The reliability of a BDD, from the terminals up.
 *
 * Each node's value is p times that of its high child plus q times that of its
 * low child. It is taken as the likelier child's value plus a share of the
 * difference, so that rounding in p + q does not build up. */
#include "bdd.h"

tails bdd_node_tails(host *h, const bdd *d, const component_view s, tails *at) {
  at[NODE_FAILS] = SURELY_FAILS;
  at[NODE_WORKS] = SURELY_WORKS;
  for (node_id u = 2; u < d->count;) {
    const int32_t level = d->nodes[u].level;
    const tails c = component_at(s, d->order[level]);
    for (; u < d->count && d->nodes[u].level == level; u++) {
      const tails a = at[d->nodes[u].high], b = at[d->nodes[u].low];
      at[u] = (tails){wide_mean(c, a.works, b.works),
                      wide_mean(c, a.fails, b.fails)};
      host_tick(h, 10);
    }
  }
  return at[d->root];
}

/* In plain doubles, unless a tail comes near the end of their range. */
tails bdd_tails(host *h, const bdd *d, const component_view s, tails *at) {
  double(*plain)[2] = (double(*)[2])at;
  plain[NODE_FAILS][0] = plain[NODE_WORKS][1] = 0;
  plain[NODE_FAILS][1] = plain[NODE_WORKS][0] = 1;
  const unsigned mode = flush_denormals();
  for (node_id u = 2; u < d->count;) {
    const int32_t level = d->nodes[u].level;
    const tails c = component_at(s, d->order[level]);
    const bool reliable = wide_less(c.fails, c.works);
    const double share = wide_double(reliable ? c.fails : c.works);
    for (; u < d->count && d->nodes[u].level == level; u++) {
      const double *a = plain[reliable ? d->nodes[u].high : d->nodes[u].low];
      const double *b = plain[reliable ? d->nodes[u].low : d->nodes[u].high];
      const double works = a[0] + share * (b[0] - a[0]);
      plain[u][1] = a[1] + share * (b[1] - a[1]);
      plain[u][0] = works;
    }
  }
  restore_denormals(mode);
  host_tick(h, d->count);
  const double works = plain[d->root][0], fails = plain[d->root][1];
  if (works < 1e-280 || fails < 1e-280) return bdd_node_tails(h, d, s, at);
  return (tails){wide_of(works), wide_of(fails)};
}

double bdd_best_set(host *h, const bdd *d, const double *weight,
                    const bool cuts) {
  double *best = host_alloc(h, d->count, sizeof *best);
  best[cuts ? NODE_WORKS : NODE_FAILS] = -INFINITY;
  for (node_id u = 2; u < d->count; u++) {
    const node v = d->nodes[u];
    best[u] = fmax(best[cuts ? v.high : v.low],
                   best[cuts ? v.low : v.high] + weight[d->order[v.level]]);
  }
  return best[d->root];
}
