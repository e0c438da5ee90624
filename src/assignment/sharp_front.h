/* A sharper test of dominance for arcs (see dominance.h).
 *
 * The rest of the line cannot weight a profile v(b) in just any way. Given that
 * the rest works and starts with b failures, let r(b) be the chance that it
 * starts with one more. Up to terms that all arrangements of the arc share, the
 * system's chance is g(0), where g(k - 1) = v(k - 1) and
 *
 *   g(b) = (1 - r(b)) v(b) + r(b) g(b + 1).
 *
 * The components still to come confine each r(b) to a range. An arrangement is
 * dominated if one other is as good all over those ranges. On a line with a
 * small k the ranges are halved again and again, and an arrangement goes if
 * some other dominates it in each piece.
 *
 * The rest of a ring is a line that touches both ends of the arc. If it has 2 k
 * components or more, the same holds for each a, and then again over a. */
#ifndef CONSECK_SHARP_FRONT_H
#define CONSECK_SHARP_FRONT_H

#include "dominance.h"

enum { SHARP_FRONT_LARGEST_K = 16 };

/* The arrangements of one multiset that compete for its front. */
typedef struct {
  double *values;  /* rows of `room`: each v(a, b), signed so that more is
                      better, and then g(0) in the middle of the ranges */
  int64_t *number; /* by column: how many candidates were added before it */
  bool *needed;    /* by number: it is among the best somewhere */
  double slack;    /* a leader also drops those that beat it by this share */
  int64_t count, room, value_capacity, number_capacity, needed_capacity;
} front_candidates;

/* Empties `c`, and makes room for `count` candidates. */
void candidates_clear(host *h, const profile_rules *r, front_candidates *c,
                      int64_t count);

/* Adds each item of `shorter`, extended by `component` and with `handicap` in
 * series. False if plain doubles might not hold them. */
bool candidates_add(const profile_rules *r, front_candidates *c,
                    const pareto_front *shorter, int64_t stride,
                    tails component, tails handicap);

/* What a component outside the arc lies between. */
typedef struct {
  tails best, worst;
} neighbour_range;

/* Leaves the needed ones in the first `count` entries of `number`. `after`
 * and, on a ring, `before` have the k nearest components at each end. */
void candidates_prune(host *h, const profile_rules *r, front_candidates *c,
                      const neighbour_range *after,
                      const neighbour_range *before);

#endif
