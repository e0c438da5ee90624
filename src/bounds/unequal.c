/* Products over the windows of a consecutive F system of unequal components.
 *
 * Windows that overlap tend to survive together, so the product of their
 * chances of surviving is a lower bound.
 *
 * A run starts where a working component is followed by k failed ones. Two such
 * starts that overlap exclude each other, and others are independent. So a
 * start is only likelier given that some others do not occur, and the product
 * of the chances of no start is an upper bound, on a line or a ring. */
#include "unequal.h"

#include "formulas.h"

/* The largest sum of log_p over components that leave no k in a row out, among
 * the `count` that follow a working one. best[i] is that sum if component i
 * works, and `queue` holds the i within reach, in falling order of best[i]. */
static double best_path(const double *log_p, const int64_t count,
                        const int64_t k, double *best, int64_t *queue) {
  int64_t head = 0, tail = 0;
  best[0] = 0;
  queue[0] = 0;
  for (int64_t i = 1; i <= count; i++) {
    best[i] = best[queue[head]] + log_p[i - 1];
    while (tail >= head && best[queue[tail]] <= best[i]) tail--;
    queue[++tail] = i;
    if (queue[head] <= i - k) head++;
  }
  return best[queue[head]];
}

/* One of the first k works, and cuts the ring into a line. */
static double best_ring_path(host *h, const consecutive c, const double *log_p,
                             double *best, int64_t *queue) {
  double found = -INFINITY;
  for (int64_t lead = 0; lead < c.k; lead++) {
    found = fmax(found, log_p[lead] + best_path(log_p + lead + 1, c.n - 1, c.k,
                                                best, queue));
    host_tick(h, 5 * c.n);
  }
  return found;
}

unequal_bounds bounds_of_unequal(host *h, consecutive c, const component_view s,
                                 const bool with_ring_path) {
  /* The windows of a ring of k coincide. */
  c.circular = c.circular && c.k < c.n;
  /* A ring is laid out with its first k - 1 components again at the end. */
  const int64_t length = c.n + (c.circular ? c.k - 1 : 0);
  double *log_p = host_alloc(h, 3 * length + 1, sizeof *log_p);
  double *log_q = log_p + length, *log_run = log_q + length;
  for (int64_t i = 0; i < length; i++) {
    const tails component = component_at(s, i < c.n ? i : i - c.n);
    log_p[i] = tails_log(component);
    log_q[i] = tails_log(tails_swap(component));
    host_tick(h, 20);
  }
  window_sums(log_q, length, c.k, log_run);

  unequal_bounds found = {0, NAN, 0, 0, 0};
  for (int64_t i = 0; i + c.k <= length; i++) {
    const double survives = log_complement(log_run[i]);
    const double no_start =
        log_complement(log_run[i] + log_p[i > 0 ? i - 1 : c.n - 1]);
    found.all_windows += survives;
    found.worst_window = fmin(found.worst_window, survives);
    if (i + c.k <= c.n) found.line_starts += i > 0 ? no_start : survives;
    found.ring_starts += no_start;
    host_tick(h, 40);
  }

  double *best = log_run; /* which is no longer needed */
  int64_t *queue = host_alloc(h, c.n + 1, sizeof *queue);
  if (!c.circular)
    found.best_path = best_path(log_p, c.n, c.k, best, queue);
  else if (with_ring_path)
    found.best_path = best_ring_path(h, c, log_p, best, queue);
  host_free(h, queue);
  host_free(h, log_p);
  return found;
}
