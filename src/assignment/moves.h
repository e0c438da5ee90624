/* Random rearrangements for the annealer. */
#ifndef CONSECK_MOVES_H
#define CONSECK_MOVES_H

#include "problem.h"

typedef enum { SWAP, REVERSE, ROTATE, EXCHANGE } move_kind;

/* Acts on the `length` slots a, a + stride, ... `other` is the shift of a
 * rotation, or the first of the slots that they are exchanged with. */
typedef struct {
  move_kind kind;
  int a, length, stride, other;
} move;

/* Good arrangements repeat a pattern of strong and weak components with some
 * `period`, so many moves act on every period-th slot only. */
move propose_move(generator *g, int lane, const int *slot_of, int count,
                  int period);

/* Lists the slots that `m` changes, each followed by its new rank. */
int move_changes(move m, const int *ranks, int *out);

#endif
