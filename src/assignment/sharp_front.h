/* A sharper test of dominance for the arcs of a line (see dominance.h).
 *
 * The rest of the line cannot weight a profile v(b) in just any way. Given that
 * the rest works and starts with b failures, let r(b) be the chance that it
 * starts with one more. Up to terms that all arrangements of the arc share, the
 * system's chance is g(0), where g(k - 1) = v(k - 1) and
 *
 *   g(b) = (1 - r(b)) v(b) + r(b) g(b + 1).
 *
 * The components still to come confine each r(b) to a range. An arrangement is
 * dominated if one other is as good all over those ranges. That halves the
 * fronts, or better. */
#ifndef CONSECK_LINE_FRONT_H
#define CONSECK_LINE_FRONT_H

#include "dominance.h"

enum { LINE_FRONT_LARGEST_K = 16 };

/* The arrangements of one multiset that compete for its front. */
typedef struct {
  double *values;  /* k + 1 rows of `room`: v(b), signed so that more is better,
                      and then g(0) in the middle of the ranges */
  int64_t *number; /* by column: how many candidates were added before it */
  int64_t count, room, value_capacity, number_capacity;
} line_candidates;

/* Empties `c`, and makes room for `count` candidates. */
void candidates_clear(host *h, const profile_rules *r, line_candidates *c,
                      int64_t count);

/* Adds each item of `shorter`, extended by `component`. False if plain doubles
 * might not hold them. */
bool candidates_add(const profile_rules *r, line_candidates *c,
                    const pareto_front *shorter, int64_t stride,
                    tails component);

/* Leaves the undominated ones in the first `count` entries of `number`. The
 * next k components of the line are no better than `best` and no worse than
 * `worst`.
 */
void candidates_prune(host *h, const profile_rules *r, line_candidates *c,
                      tails best, tails worst);

#endif
