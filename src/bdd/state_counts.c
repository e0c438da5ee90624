/* Counts the working and the failed states with j failures, for every j.
 *
 * The pass goes from the root down. ways[u][j] is the number of ways to reach
 * node u with j failures among the components above it. A node is `waiting`
 * from when it is first reached until the pass comes to its level. */
#include "bdd.h"

typedef struct {
  host *h;
  wide **ways;
  node_id *waiting;
  int64_t waiting_count, length;
} counter;

static wide *ways_to(counter *c, const node_id u) {
  if (c->ways[u] == NULL) {
    c->ways[u] = host_alloc(c->h, c->length, sizeof(wide));
    for (int64_t j = 0; j < c->length; j++) c->ways[u][j] = WIDE_ZERO;
    c->waiting[c->waiting_count++] = u;
  }
  return c->ways[u];
}

status bdd_state_counts(host *h, const bdd *d, const int *strides,
                        const int64_t length, const double limit,
                        tails *counts) {
  enum { MOST_NUMBERS = 100000000 };
  counter c = {h, host_alloc(h, d->count, sizeof(wide *)),
               host_alloc(h, d->count, sizeof(node_id)), 0, length};
  if ((double)d->count * (double)length > limit) return STATUS_LIMIT;
  ways_to(&c, d->root)[0] = WIDE_ONE;
  node_id u = d->count - 1;
  int64_t reach = 0; /* the largest sum so far */
  for (int32_t level = 0; level < d->levels; level++) {
    const int64_t stride = strides == NULL ? 1 : strides[d->order[level]];
    /* Nodes below this level take the component in either state. */
    int64_t kept = 0;
    for (int64_t i = 0; i < c.waiting_count; i++) {
      if (d->nodes[c.waiting[i]].level == level) continue;
      wide *w = c.ways[c.waiting[kept++] = c.waiting[i]];
      for (int64_t j = reach; j >= 0; j--)
        w[j + stride] = wide_add(w[j + stride], w[j]);
      host_tick(h, 2 * reach);
    }
    c.waiting_count = kept;
    for (; d->nodes[u].level == level; u--) {
      if (c.waiting_count * c.length > MOST_NUMBERS) h->out_of_memory();
      wide *high = ways_to(&c, d->nodes[u].high);
      wide *low = ways_to(&c, d->nodes[u].low);
      for (int64_t j = 0; j <= reach; j++) {
        high[j] = wide_add(high[j], c.ways[u][j]);
        low[j + stride] = wide_add(low[j + stride], c.ways[u][j]);
      }
      host_free(h, c.ways[u]);
      host_tick(h, 2 * c.length);
    }
    reach += stride;
  }
  for (int64_t j = 0; j < c.length; j++)
    counts[j] = (tails){ways_to(&c, NODE_WORKS)[j], ways_to(&c, NODE_FAILS)[j]};
  return STATUS_OK;
}
