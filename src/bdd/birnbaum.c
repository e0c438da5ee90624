/* The Birnbaum importance of every component of a BDD.
 *
 * A component is critical with chance sum reach(u) (R(high) - R(low)) over its
 * nodes u, where reach(u) is the chance that the path from the root meets u.
 * Where that difference, the gap, would cancel, both nodes are expanded on
 * their next component, and so on until it does not. */
#include "../support/tuples.h"
#include "bdd.h"

/* A difference is used as it is down to this fraction, which costs six bits. */
enum { MOST_CANCELLATION = 64 };

typedef struct {
  host *h;
  const bdd *d;
  component_view s;
  const tails *at;
  tuple_set pairs;
  balance *gaps; /* by pair; gain.m < 0 until known */
  int32_t *stack;
  int64_t gap_capacity, stack_capacity, depth;
} comparer;

/* R(better) - R(worse) if it is at hand. If not, the pair is stacked. */
static bool try_gap(comparer *c, const node_id better, const node_id worse,
                    balance *gap) {
  const tails a = c->at[better], b = c->at[worse];
  const bool by_works = wide_less(a.works, b.fails);
  const wide size = by_works ? a.works : b.fails,
             rest = by_works ? b.works : a.fails;
  *gap = (balance){wide_sub(size, rest), wide_sub(rest, size)};
  if (better == worse ||
      !wide_less(wide_scale(wide_add(gap->gain, gap->loss), MOST_CANCELLATION),
                 size))
    return true;

  const int64_t before = c->pairs.count;
  const int32_t pair =
      tuples_add(c->h, &c->pairs, (int32_t[]){better, worse}, 2);
  c->gaps =
      host_reserve(c->h, c->gaps, &c->gap_capacity, before + 1, sizeof *gap);
  if (pair == before) c->gaps[pair].gain = (wide){-1, 0};
  *gap = c->gaps[pair];
  if (gap->gain.m >= 0) return true;
  c->stack = host_reserve(c->h, c->stack, &c->stack_capacity, c->depth + 1,
                          sizeof *c->stack);
  c->stack[c->depth++] = pair;
  return false;
}

static node expand(const bdd *d, const node_id u, const int32_t level) {
  return d->nodes[u].level == level ? d->nodes[u] : (node){level, u, u};
}

static bool find_gap(comparer *c, const node u, const int64_t limit,
                     balance *gap) {
  if (try_gap(c, u.high, u.low, gap)) return true;
  while (c->depth > 0) {
    if (c->pairs.count > limit) return false;
    const int32_t pair = c->stack[c->depth - 1],
                  *ids = tuples_at(&c->pairs, pair);
    const int32_t level =
        (int32_t)smaller(c->d->nodes[ids[0]].level, c->d->nodes[ids[1]].level);
    const node a = expand(c->d, ids[0], level), b = expand(c->d, ids[1], level);
    balance high, low;
    if (!try_gap(c, a.high, b.high, &high) || !try_gap(c, a.low, b.low, &low))
      continue;
    const tails t = component_at(c->s, c->d->order[level]);
    *gap = c->gaps[pair] = (balance){
        wide_add_mul(wide_mul(t.works, high.gain), t.fails, low.gain),
        wide_add_mul(wide_mul(t.works, high.loss), t.fails, low.loss)};
    c->depth--;
  }
  return true;
}

/* Adds `mass` to levels [from, to) of a tree whose leaves start at `levels`. */
static void add_to_range(wide *tree, const int64_t levels, int64_t from,
                         int64_t to, const wide mass) {
  for (from += levels, to = smaller(to, levels) + levels; from < to;
       from = (from + 1) / 2, to /= 2) {
    if (from % 2) tree[from] = wide_add(tree[from], mass);
    if (to % 2) tree[to - 1] = wide_add(tree[to - 1], mass);
  }
}

status bdd_birnbaum(host *h, const bdd *d, const component_view s,
                    const int64_t limit, birnbaum_terms *result,
                    negation_terms *negated) {
  const int64_t n = d->levels;
  tails *at = host_alloc(h, d->count, sizeof *at);
  wide *reach = host_alloc(h, d->count + 2 * n, sizeof *reach);
  /* By level: the chance of failing along a path that skips it. */
  wide *skipping = reach + d->count;
  for (int64_t i = 0; i < d->count + 2 * n; i++) reach[i] = WIDE_ZERO;
  for (int64_t i = 0; i < n; i++) {
    result[i] = (birnbaum_terms){WIDE_ZERO, WIDE_ZERO};
    if (negated != NULL) negated[i] = (negation_terms){WIDE_ZERO, WIDE_ZERO};
  }
  const tails total = bdd_node_tails(h, d, s, at);
  add_to_range(skipping, n, 0, d->nodes[d->root].level, total.fails);
  reach[d->root] = WIDE_ONE;

  comparer c = {.h = h, .d = d, .s = s, .at = at};
  for (node_id u = d->count - 1; u > NODE_WORKS; u--) {
    const node v = d->nodes[u];
    balance gap;
    if (wide_is_zero(reach[u])) continue;
    if (!find_gap(&c, v, limit, &gap)) return STATUS_LIMIT;
    birnbaum_terms *own = &result[d->order[v.level]];
    own->critical = wide_add_mul(own->critical, reach[u], gap.gain);
    own->regardless = wide_add_mul(own->regardless, reach[u], at[v.high].fails);
    if (negated != NULL) {
      negation_terms *more = &negated[d->order[v.level]];
      more->loss = wide_add_mul(more->loss, reach[u], gap.loss);
      more->if_failed =
          wide_add_mul(more->if_failed, reach[u], at[v.low].fails);
    }
    const tails t = component_at(s, d->order[v.level]);
    for (int high = 0; high < 2; high++) {
      const node_id child = high ? v.high : v.low;
      const wide mass = wide_mul(reach[u], high ? t.works : t.fails);
      reach[child] = wide_add(reach[child], mass);
      add_to_range(skipping, n, v.level + 1, d->nodes[child].level,
                   wide_mul(mass, at[child].fails));
    }
    host_tick(h, 40);
  }
  for (int64_t i = 2; i < 2 * n; i++)
    skipping[i] = wide_add(skipping[i], skipping[i / 2]);
  for (int64_t level = 0; level < n; level++) {
    const int i = d->order[level];
    result[i].regardless = wide_add(result[i].regardless, skipping[n + level]);
    if (negated != NULL)
      negated[i].if_failed =
          wide_add(negated[i].if_failed, skipping[n + level]);
  }

  host_free(h, at);
  host_free(h, reach);
  host_free(h, c.gaps);
  host_free(h, c.stack);
  tuples_free(h, &c.pairs);
  return STATUS_OK;
}
