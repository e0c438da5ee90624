/* The Esary-Proschan product over minimal sets, which need not be listed.
 *
 * A set of chance x adds log(1 - x) = -(x + x^2 / 2 + x^3 / 3 + ...) to the log
 * of the product, and one pass over the ZDD of the sets sums x^m over them all.
 * The series is slow for a likely set, one with x > 1/2, so those are taken one
 * by one. They are few, or else the product underflows. */
#include "set_product.h"

#include <float.h>

#include "formulas.h"

/* exp() of anything less is 0. */
#define LOG_OF_NOTHING (-746.0)
#define LOG_OF_HALF (-0.693147180559945309)

/* The sets that go on below `node`, after members with this chance. */
typedef struct {
  node_id node;
  double log_chance;
} set_branch;

typedef struct {
  const bdd *sets;
  const double *logs;
  double *likeliest; /* by node: the log of the largest x below it */
  double *power_sum; /* by node: the log of the sum of x^m below it */
  set_branch *stack;
} set_product;

static double log_of_member(const set_product *s, const node v) {
  return s->logs[s->sets->order[v.level]];
}

static double log_of_sum(const double a, const double b) {
  const double most = fmax(a, b), least = fmin(a, b);
  return least == -INFINITY ? most : most + log1p(exp(least - most));
}

/* The sum of x^m over the unlikely sets. `*log_of_likely` becomes the log of
 * the product over the others. The walk ends early once that has underflowed.
 */
static double unlikely_power_sum(host *h, const set_product *s, const int m,
                                 double *log_of_likely) {
  for (node_id u = 2; u < s->sets->count; u++) {
    const node v = s->sets->nodes[u];
    s->power_sum[u] = log_of_sum(
        s->power_sum[v.low], s->power_sum[v.high] + m * log_of_member(s, v));
    host_tick(h, 40);
  }
  double sum = 0;
  *log_of_likely = 0;
  s->stack[0] = (set_branch){s->sets->root, 0};
  for (int64_t open = 1; open > 0 && *log_of_likely > LOG_OF_NOTHING;) {
    const set_branch b = s->stack[--open];
    if (b.log_chance + s->likeliest[b.node] <= LOG_OF_HALF) {
      sum += exp(m * b.log_chance + s->power_sum[b.node]);
    } else if (b.node == NODE_WORKS) {
      *log_of_likely += log_complement(b.log_chance);
    } else {
      const node v = s->sets->nodes[b.node];
      s->stack[open++] = (set_branch){v.low, b.log_chance};
      s->stack[open++] =
          (set_branch){v.high, b.log_chance + log_of_member(s, v)};
    }
    host_tick(h, 20);
  }
  return sum;
}

double log_of_no_set(host *h, const bdd *sets, const double *logs) {
  double *by_node = host_alloc(h, 2 * (int64_t)sets->count, sizeof *by_node);
  const set_product s = {
      sets, logs, by_node, by_node + sets->count,
      host_alloc(h, (int64_t)sets->levels + 2, sizeof(set_branch))};
  s.likeliest[NODE_FAILS] = s.power_sum[NODE_FAILS] = -INFINITY;
  for (node_id u = 2; u < sets->count; u++) {
    const node v = sets->nodes[u];
    s.likeliest[u] =
        fmax(s.likeliest[v.low], s.likeliest[v.high] + log_of_member(&s, v));
  }
  /* Each term is at most `ratio` times the last, and that is at most 1/2. So
   * all the rest is at most 2 * ratio * term. */
  const double ratio = exp(fmin(s.likeliest[sets->root], LOG_OF_HALF));
  double series = 0, log_of_likely = 0;
  for (int m = 1;; m++) {
    const double term = unlikely_power_sum(h, &s, m, &log_of_likely) / m;
    series += term;
    if (log_of_likely - series < LOG_OF_NOTHING ||
        2 * ratio * term <= DBL_EPSILON * series)
      break;
  }
  host_free(h, s.stack);
  host_free(h, by_node);
  return log_of_likely - series;
}
