/* A floor on the loss of every completion of a design, by dynamic programming
 * from the last component back.
 *
 * A completion is a vector: its loss from each node of the cut. Four things
 * keep their number small, and each can only lower the floor:
 *   - the resources are merged into one;
 *   - its use is rounded down to whole shares;
 *   - the dearest stacks may stand as one: the best, at the least price;
 *   - vectors that are alike are replaced by the least of each entry.
 * With one vector, each node may choose its own completion. That is exact for a
 * series. More vectors close the gap for other systems. */
#include <float.h>
#include <string.h>

#include "redundancy.h"

#define ROUNDING 1e-9 /* in shares */

typedef struct {
  int32_t width, likeliest;
  bool in_logs;        /* the losses are; the chances here never are */
  const double *usual; /* by entry: its chance in a cheap design */
  const double *most;  /* by entry: a bound on its chance in any design */
} cut_chances;

/* Follows the least and the most reliable stack of each component. */
static cut_chances *chances_of_cuts(host *h, const design_problem *d,
                                    const double most_fails) {
  cut_chances *cuts = host_alloc(h, d->n + 1, sizeof *cuts);
  for (int32_t i = 0; i <= d->n; i++) {
    const int32_t width = d->stages[i].width;
    double *usual = host_alloc(h, 4 * (int64_t)width, sizeof *usual);
    double *most = usual + width, *by_low = most + width,
           *by_high = by_low + width;
    if (i == 0) {
      usual[d->root] = most[d->root] = 1;
    } else {
      const stage *s = &d->stages[i - 1];
      const double p[] = {s->stacks->p[0], s->stacks->p[s->stacks->count - 1]},
                   q[] = {s->stacks->q[0], s->stacks->q[s->stacks->count - 1]};
      double alive = 0;
      for (int32_t u = 2; u < s->width; u++) alive += cuts[i - 1].usual[u];
      for (int32_t u = 0; u < s->width; u++) {
        const double share =
            u < 2 ? 0 : cuts[i - 1].usual[u] / (alive + DBL_MIN);
        usual[s->low[u]] += q[1] * share;
        usual[s->high[u]] += p[1] * share;
        by_low[s->low[u]] += cuts[i - 1].most[u];
        by_high[s->high[u]] += cuts[i - 1].most[u];
      }
      for (int32_t u = 0; u < width; u++)
        for (int j = 0; j < 2; j++)
          most[u] = fmax(most[u], q[j] * fmin(by_low[u], 1) +
                                      p[j] * fmin(by_high[u], 1));
    }
    most[NODE_FAILS] = fmin(most[NODE_FAILS], most_fails);
    cuts[i] = (cut_chances){width, 0, d->loss.in_logs, usual, most};
    for (int32_t u = 2; u < width; u++)
      if (cuts[i].likeliest == 0 || usual[u] > usual[cuts[i].likeliest])
        cuts[i].likeliest = u;
  }
  return cuts;
}

/* So that an entry which the usual design never reaches still counts. */
#define LEAST_WEIGHT 1e-12

/* A larger gap between logs counts as this, so that it stays finite. */
#define WIDEST_LOG_GAP 1e3

/* Logs cannot be weighed by chances, so `kept` must be as good in each entry.
 * The size of any other result only steers the merging. */
static double log_shortfall(const cut_chances *cut, const double *kept,
                            const double *other) {
  double lowered = 0;
  for (int32_t u = 0; u < cut->width; u++)
    if (kept[u] > other[u])
      lowered += (cut->usual[u] + LEAST_WEIGHT) *
                 fmin(kept[u] - other[u], WIDEST_LOG_GAP);
  return lowered;
}

/* How much `kept` would lose by standing for `other` too. It is 0 if `kept` is
 * as good under all chances of the entries, which add up to 1. */
static double shortfall(const cut_chances *cut, const double *kept,
                        const double *other) {
  if (cut->in_logs) return log_shortfall(cut, kept, other);
  const double lead = kept[cut->likeliest] - other[cut->likeliest];
  double worst = lead, lowered = 0;
  for (int32_t u = 0; u < cut->width; u++) {
    const double gap = kept[u] - other[u];
    worst += gap > lead ? cut->most[u] * (gap - lead) : 0;
    lowered += gap > 0 ? (cut->usual[u] + LEAST_WEIGHT) * gap : 0;
  }
  return worst <= 0 ? 0 : lowered;
}

typedef struct {
  double *vectors, *shortfalls;
  int32_t *nearest;
  int64_t count;
} candidates;

/* Keeps the best candidate, and then always the one that is served worst. */
static int32_t keep_some(const cut_chances *cut, const candidates *c,
                         const int32_t most, double *kept) {
  const int32_t width = cut->width;
  int64_t next = 0;
  double least = INFINITY;
  for (int64_t j = 0; j < c->count; j++) {
    double loss = 0;
    for (int32_t u = 2; u < width; u++)
      loss += cut->usual[u] * c->vectors[j * width + u];
    if (loss < least) least = loss, next = j;
    c->shortfalls[j] = INFINITY;
  }
  int32_t count = 0;
  for (double worst = (double)c->count; count < most && worst > 0; count++) {
    double *own = kept + (int64_t)count * width;
    memcpy(own, c->vectors + next * width, (size_t)width * sizeof *own);
    worst = 0;
    for (int64_t j = 0; j < c->count; j++) {
      if (c->shortfalls[j] == 0) continue;
      const double lost = shortfall(cut, own, c->vectors + j * width);
      if (lost < c->shortfalls[j]) {
        c->shortfalls[j] = lost;
        c->nearest[j] = count;
      }
      if (c->shortfalls[j] > worst) worst = c->shortfalls[next = j];
    }
  }
  for (int64_t j = 0; j < c->count; j++) {
    if (c->shortfalls[j] == 0) continue;
    double *own = kept + (int64_t)c->nearest[j] * width;
    for (int32_t u = 0; u < width; u++)
      if (c->vectors[j * width + u] < own[u])
        own[u] = c->vectors[j * width + u];
  }
  return count;
}

static double shares_of(const design_problem *d, const floor_table *table,
                        const double *use, const double *least) {
  double shares = 0;
  for (int32_t r = 0; r < d->resources; r++)
    shares += table->weights[r] * (use[r] - (least == NULL ? 0 : least[r]));
  return shares;
}

/* A stack as the table sees it. Its chances are logs if the losses are. */
typedef struct {
  double p, q;
  int64_t needs; /* shares */
} priced_stack;

/* A smaller chance of failing than this adds nothing to a reliability. */
#define NEGLIGIBLE_Q 0x1p-70

/* Lists the stacks that need fewer shares than all better ones, the best first,
 * and returns their number. No other is of use. */
static int64_t useful_stacks(const design_problem *d, const floor_table *table,
                             const int32_t i, priced_stack *useful) {
  const stack_list *all = d->stages[i].stacks;
  int64_t count = 0;
  for (int64_t j = 0; j < all->count; j++) {
    const int64_t needs =
        (int64_t)(shares_of(d, table, all->use + j * d->resources,
                            d->least + (int64_t)i * d->resources) +
                  ROUNDING);
    if (count > 0 && needs >= useful[count - 1].needs) continue;
    if (!d->loss.by_fails && all->q[j] < NEGLIGIBLE_Q) count = 0;
    useful[count++] =
        d->loss.in_logs ? (priced_stack){log(all->p[j]), log(all->q[j]), needs}
                        : (priced_stack){all->p[j], all->q[j], needs};
  }
  if (count <= table->most_stacks) return count;
  const int64_t merged = count - table->most_stacks;
  useful[0].needs = useful[merged].needs;
  for (int64_t j = 1; j < table->most_stacks; j++)
    useful[j] = useful[merged + j];
  return table->most_stacks;
}

/* The losses from a stage's cut, given its stack and the losses `later`. */
static void step_back(const loss_kind kind, const stage *s,
                      const priced_stack stack, const double *later,
                      double *own) {
  const double sign = kind.by_fails ? 1 : -1;
  for (int32_t u = 0; u < s->width; u++) {
    const double low = later[s->low[u]], high = later[s->high[u]];
    if (s->low[u] == s->high[u])
      own[u] = low;
    else if (kind.in_logs)
      own[u] = sign * log_of_sum(stack.q + sign * low, stack.p + sign * high);
    else
      own[u] = stack.q * low + stack.p * high;
  }
}

static void fill_stage(host *h, const design_problem *d, floor_table *table,
                       const int32_t i, const cut_chances *cut) {
  const stage *s = &d->stages[i];
  const int64_t width = s->width, later = s[1].width;
  void *mark = host_mark(h);
  priced_stack *stacks = host_alloc(h, s->stacks->count, sizeof *stacks);
  const int64_t count = useful_stacks(d, table, i, stacks);
  candidates c = {host_alloc(h, count * table->most * width, sizeof(double)),
                  host_alloc(h, count * table->most, sizeof(double)),
                  host_alloc(h, count * table->most, sizeof(int32_t)), 0};
  for (int64_t share = 0; share <= table->shares; share++) {
    c.count = 0;
    for (int64_t j = count - 1; j >= 0 && stacks[j].needs <= share; j--) {
      const double *v = table->vectors[i + 1] +
                        (share - stacks[j].needs) * table->most * later;
      for (int32_t m = table->counts[i + 1][share - stacks[j].needs]; m > 0;
           m--) {
        step_back(d->loss, s, stacks[j], v, c.vectors + c.count++ * width);
        v += later;
      }
    }
    table->counts[i][share] = keep_some(
        cut, &c, table->most, table->vectors[i] + share * table->most * width);
    table->candidates += (double)c.count * vector_steps(s);
    host_tick(h, c.count * width * table->most);
  }
  host_release(h, mark);
}

floor_table floor_table_new(host *h, const design_problem *d,
                            const double *emphasis, const int32_t shares,
                            const int32_t most, const int64_t most_stacks,
                            const double most_fails) {
  floor_table table = {.weights = host_alloc(h, d->resources, sizeof(double)),
                       .shares = shares,
                       .most = most,
                       .most_stacks = most_stacks,
                       .vectors = host_alloc(h, d->n + 1, sizeof(double *)),
                       .counts = host_alloc(h, d->n + 1, sizeof(int32_t *))};
  double total = 0;
  for (int32_t r = 0; r < d->resources; r++) total += emphasis[r];
  for (int32_t r = 0; r < d->resources; r++)
    table.weights[r] = emphasis[r] / total * shares / fmax(d->slack[r], 1);
  const cut_chances *cuts = chances_of_cuts(h, d, most_fails);
  for (int32_t i = d->n; i >= 0; i--) {
    table.vectors[i] = host_alloc(
        h, ((int64_t)shares + 1) * most * d->stages[i].width, sizeof(double));
    table.counts[i] = host_alloc(h, (int64_t)shares + 1, sizeof(int32_t));
    if (i < d->n) fill_stage(h, d, &table, i, &cuts[i]);
    for (int64_t share = 0; i == d->n && share <= shares; share++) {
      memcpy(table.vectors[i] + 2 * share * most, d->ends, sizeof d->ends);
      table.counts[i][share] = 1;
    }
  }
  return table;
}

static double mean_loss(const loss_kind kind, const double *mass,
                        const double *losses, const int64_t width) {
  if (kind.in_logs) {
    const double sign = kind.by_fails ? 1 : -1;
    double log_tail = -INFINITY;
    for (int64_t u = 0; u < width; u++)
      log_tail = log_of_sum(log_tail, mass[u] + sign * losses[u]);
    return sign * log_tail;
  }
  double loss = 0;
  for (int64_t u = 0; u < width; u++) loss += mass[u] * losses[u];
  return loss;
}

double table_floor(const design_problem *d, const floor_table *table,
                   const int32_t i, const double *mass, const double *left) {
  const int64_t width = d->stages[i].width;
  const int64_t share =
      smaller(table->shares, (int64_t)(shares_of(d, table, left, NULL) +
                                       ROUNDING * (d->n + 2)));
  const double *v = table->vectors[i] + share * table->most * width;
  double least = INFINITY;
  for (int32_t m = table->counts[i][share]; m > 0; m--, v += width) {
    const double loss = mean_loss(d->loss, mass, v, width);
    if (loss < least) least = loss;
  }
  return least;
}
