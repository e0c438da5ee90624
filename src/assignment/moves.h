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

typedef void move_visitor(const void *data, int slot, int from);

/* Tells `visit` each slot that `m` changes, and where its component is from. */
ALWAYS_INLINE void move_visit(const move m, move_visitor *visit,
                              const void *data) {
  const int span = m.length * m.stride, end = m.a + span;
  if (m.kind == REVERSE) {
    for (int slot = m.a; slot < end; slot += m.stride)
      visit(data, slot, end - m.stride - (slot - m.a));
  } else if (m.kind == ROTATE) {
    const int shift = m.other * m.stride;
    for (int slot = m.a; slot < end; slot += m.stride)
      visit(data, slot,
            slot < end - shift ? slot + shift : slot + shift - span);
  } else {
    for (int slot = m.a; slot < end; slot += m.stride) {
      visit(data, slot, slot + (m.other - m.a));
      visit(data, slot + (m.other - m.a), slot);
    }
  }
}

#endif
