/* Bounds what the rest of a line can make of an arc, so that a proof can drop
 * hopeless arcs early.
 *
 * The bound solves an easier problem. Kinds of similar reliability form a
 * grade, and an arrangement need only have the right number from each grade: it
 * may use one kind twice, and another not at all. Far fewer multisets are left.
 *
 * Alone, that would always take the best kind of a grade. So each kind brings a
 * handicap, a further component in series with the line, which cancels its
 * advantage (a Lagrange multiplier). All true arrangements of a multiset have
 * the same handicaps, so any handicaps give a valid bound. Good ones make its
 * error second order in the width of a grade. */
#ifndef CONSECK_GRADES_H
#define CONSECK_GRADES_H

#include "arc_fronts.h"

/* The easier problem, solved from the end of the line opposite to an arc. */
typedef struct {
  proof_state graded;
  arc rest;
} graded_bound;

/* For a line whose chances do not depend on position. The grades leave at most
 * `most_sets` multisets, or there is one grade. NULL if there is no bound. */
const graded_bound *bound_beyond(proof_state *proof, const arc *a,
                                 int64_t most_sets);

/* Drops the items of `f`, the front of `set`, that no arrangement of the other
 * components completes to a line better than the best so far. */
void drop_hopeless(proof_state *proof, const arc *a, const graded_bound *bound,
                   int64_t set, pareto_front *f);

#endif
