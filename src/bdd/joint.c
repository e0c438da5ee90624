/* The second derivatives of the reliability, from a BDD.
 *
 * Fix component i as working and as failed. The two walks part at its level,
 * and go on as a pair of nodes (a, b). At a later level j the pair splits into
 * four nodes, and adds its chance times E[a1 - a0 - b1 + b0] to the derivative.
 * The gains and the losses in that mean are summed apart, and subtracted only
 * once. So a derivative that is tiny beside the importances keeps its digits.
 */
#include "../support/tuples.h"
#include "bdd.h"

/* Tuples of `width` nodes, with the tuples that each leads to. */
typedef struct {
  tuple_set seen;
  int width;
  int32_t *next;   /* by tuple: if the component has failed, and if it works */
  int32_t *levels; /* by tuple: that of its highest node */
  int32_t *order;  /* the tuples, from the top level down */
} tuple_graph;

static node_id branch(const bdd *d, const node_id u, const int32_t level,
                      const bool works) {
  const node v = d->nodes[u];
  return v.level != level ? u : works ? v.high : v.low;
}

/* Tuples that can add nothing are all the tuple 0. */
static int32_t add_tuple(host *h, tuple_graph *g, const node_id *u) {
  const bool is_void = g->width == 2 ? u[0] == u[1]
                                     : (u[0] == u[1] && u[2] == u[3]) ||
                                           (u[0] == u[2] && u[1] == u[3]);
  const node_id zeros[4] = {0};
  return tuples_add(h, &g->seen, is_void ? zeros : u, g->width);
}

static bool close_graph(host *h, const bdd *d, const int64_t limit,
                        tuple_graph *g) {
  int64_t room[2] = {0, 0};
  int64_t *place = host_alloc(h, (int64_t)d->levels + 2, sizeof *place);
  for (int64_t t = 0; t < g->seen.count; t++) {
    if (g->seen.count > smaller(limit, INT32_MAX / 2)) return false;
    g->next = host_reserve(h, g->next, room, 2 * t + 2, sizeof *g->next);
    g->levels = host_reserve(h, g->levels, room + 1, t + 1, sizeof *g->levels);
    int32_t level = d->levels;
    for (int j = 0; j < g->width; j++)
      level =
          (int32_t)smaller(level, d->nodes[tuples_at(&g->seen, t)[j]].level);
    place[(g->levels[t] = level) + 1]++;
    for (int works = 0; works < 2; works++) {
      node_id u[4] = {0};
      for (int j = 0; j < g->width; j++)
        u[j] = branch(d, tuples_at(&g->seen, t)[j], level, works);
      g->next[2 * t + works] = add_tuple(h, g, u);
    }
    host_tick(h, 100);
  }
  for (int32_t level = 0; level < d->levels; level++)
    place[level + 1] += place[level];
  g->order = host_alloc(h, g->seen.count, sizeof *g->order);
  for (int32_t t = 0; t < g->seen.count; t++)
    g->order[place[g->levels[t]]++] = t;
  return true;
}

static balance *balances(host *h, const bdd *d, const tails *chance,
                         const tuple_graph *fours) {
  balance *at = host_alloc(h, fours->seen.count, sizeof *at);
  for (int64_t j = fours->seen.count - 1; j >= 0; j--) {
    const int32_t t = fours->order[j], *u = tuples_at(&fours->seen, t);
    if (fours->levels[t] == d->levels) {
      const double sum = u[0] - u[1] - u[2] + u[3];
      at[t] = (balance){wide_of(sum), wide_of(-sum)};
      continue;
    }
    const tails c = chance[fours->levels[t]];
    const balance low = at[fours->next[2 * (int64_t)t]],
                  high = at[fours->next[2 * (int64_t)t + 1]];
    at[t] = (balance){wide_mean(c, high.gain, low.gain),
                      wide_mean(c, high.loss, low.loss)};
  }
  return at;
}

static wide *zeros(host *h, const int64_t count) {
  wide *v = host_alloc(h, count, sizeof *v);
  for (int64_t i = 0; i < count; i++) v[i] = WIDE_ZERO;
  return v;
}

typedef struct {
  const tuple_graph *pairs;
  const int32_t *four_of; /* by pair */
  const balance *means;   /* by tuple of four */
  const tails *chance;    /* by level */
} joint_pass;

/* Carries `mass` over the pairs, and leaves it all zero but at the terminals.
 */
static void carry(const bdd *d, const joint_pass *p, const int64_t i,
                  wide *mass, double *result) {
  balance sum = {WIDE_ZERO, WIDE_ZERO};
  for (const int32_t *t = p->pairs->order; p->pairs->levels[*t] < d->levels;
       t++) {
    const int32_t level = p->pairs->levels[*t];
    if (!wide_is_zero(mass[*t])) {
      const balance mean = p->means[p->four_of[*t]];
      sum = (balance){wide_add_mul(sum.gain, mass[*t], mean.gain),
                      wide_add_mul(sum.loss, mass[*t], mean.loss)};
      for (int works = 0; works < 2; works++) {
        wide *to = &mass[p->pairs->next[2 * (int64_t)*t + works]];
        *to = wide_add_mul(*to, mass[*t],
                           tails_dual(p->chance[level], works).fails);
      }
      mass[*t] = WIDE_ZERO;
    }
    if (p->pairs->levels[t[1]] == level) continue;
    const int64_t j = d->order[level];
    if (!wide_is_zero(sum.gain) || !wide_is_zero(sum.loss))
      result[i + j * d->levels] = result[j + i * d->levels] =
          wide_double(wide_sub(sum.gain, sum.loss)) -
          wide_double(wide_sub(sum.loss, sum.gain));
    sum = (balance){WIDE_ZERO, WIDE_ZERO};
  }
}

status bdd_joint(host *h, const bdd *d, const component_view s,
                 const int64_t limit, const double most_steps, double *result) {
  tuple_graph pairs = {.width = 2}, fours = {.width = 4};
  int32_t *pair_of = host_alloc(h, d->count, sizeof *pair_of);
  for (node_id u = 0; u < d->count; u++)
    pair_of[u] =
        add_tuple(h, &pairs, (node_id[4]){d->nodes[u].high, d->nodes[u].low});
  if (!close_graph(h, d, limit, &pairs) ||
      (double)pairs.seen.count * d->levels > most_steps)
    return STATUS_LIMIT;
  int32_t *four_of = host_alloc(h, pairs.seen.count, sizeof *four_of);
  for (int64_t t = 0; t < pairs.seen.count; t++) {
    node_id u[4];
    for (int j = 0; j < 4; j++)
      u[j] = branch(d, tuples_at(&pairs.seen, t)[j / 2], pairs.levels[t],
                    j % 2 == 0);
    four_of[t] = add_tuple(h, &fours, u);
  }
  if (!close_graph(h, d, limit, &fours)) return STATUS_LIMIT;
  tails *chance = host_alloc(h, d->levels, sizeof *chance);
  for (int32_t level = 0; level < d->levels; level++)
    chance[level] = component_at(s, d->order[level]);
  const joint_pass pass = {&pairs, four_of, balances(h, d, chance, &fours),
                           chance};
  wide *reach = zeros(h, d->count), *mass = zeros(h, pairs.seen.count);
  reach[d->root] = WIDE_ONE;
  for (node_id u = d->root; u > NODE_WORKS; u--) {
    const node v = d->nodes[u];
    reach[v.low] = wide_add_mul(reach[v.low], reach[u], chance[v.level].fails);
    reach[v.high] =
        wide_add_mul(reach[v.high], reach[u], chance[v.level].works);
    mass[pair_of[u]] = wide_add(mass[pair_of[u]], reach[u]);
    if (d->nodes[u - 1].level == v.level) continue;
    carry(d, &pass, d->order[v.level], mass, result);
    host_tick(h, 4 * pairs.seen.count);
  }
  return STATUS_OK;
}
