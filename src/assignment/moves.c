/* Draws the annealer's moves. Each lane has its own kind of move, and the first
 * lane whose move is accepted wins. */
#include "moves.h"

/* The bold moves come first, or the easy ones would crowd them out. */
static const struct {
  move_kind kind;
  bool strided;
} lanes[LANES] = {{ROTATE, false},  {ROTATE, false},  {EXCHANGE, false},
                  {REVERSE, false}, {REVERSE, false}, {REVERSE, false},
                  {EXCHANGE, true}, {EXCHANGE, true}, {ROTATE, true},
                  {REVERSE, true},  {REVERSE, true}};

/* A move's variant is chosen by a throw of this die. The shares of the variants
 * affect only how soon a search finds good arrangements. */
enum { FACES = 8 };
enum {
  FACES_ANY_SLOTS = 2,     /* ends that need not be close in rank */
  FACES_NEAR_EXCHANGE = 5, /* a strided exchange within one period */
  FACES_SHORT_ROTATION = 6 /* a rotation that leaves out its last slot */
};

/* A longer distance is halved on all faces but one. */
enum { SHORT_DISTANCE = 128 };

/* From 1 to `most`, with small values the likeliest, however large it is. */
static int short_distance(generator *g, int most) {
  while (most > SHORT_DISTANCE && random_below(g, FACES) > 0) most /= 2;
  return 1 + random_below(g, 1 + random_below(g, 1 + random_below(g, most)));
}

/* Two slots, in order: mostly those of components close in rank. */
static void pick_slots(generator *g, const int *slot_of, const int count,
                       const int near, int *ends) {
  const int face = random_below(g, FACES);
  if (face < FACES_ANY_SLOTS || near > 0) {
    ends[0] = random_below(g, count - 1);
    const int room = count - 1 - ends[0];
    ends[1] =
        ends[0] + 1 + random_below(g, near > 0 && near < room ? near : room);
    return;
  }
  const int step = short_distance(g, count - 1);
  const int rank = random_below(g, count - step);
  ends[0] = (int)smaller(slot_of[rank], slot_of[rank + step]);
  ends[1] = (int)larger(slot_of[rank], slot_of[rank + step]);
}

move propose_move(generator *g, const int lane, const int *slot_of,
                  const int count, const int period) {
  const move_kind kind = lanes[lane].kind;
  const int stride = lanes[lane].strided ? period : 1;
  const int face = random_below(g, FACES);
  const bool near = kind == EXCHANGE ? stride > 1 && face < FACES_NEAR_EXCHANGE
                                     : kind == SWAP && face == 0;
  int ends[2];
  pick_slots(g, slot_of, count, near ? period : 0, ends);
  if (kind == REVERSE && face == 0) ends[0] %= stride;
  if (kind == REVERSE && face == 1) ends[1] = count - 1;
  const int span = (ends[1] - ends[0]) / stride + 1;
  if (kind == REVERSE && span > 1)
    return (move){kind, ends[0], span, stride, 0};
  if (kind == ROTATE && span > 1) {
    const int length = span - (span > 2 && face < FACES_SHORT_ROTATION);
    const int shift = face % 2 && stride == 1 && period < length
                          ? period
                          : short_distance(g, length - 1);
    return (move){kind, ends[0], length, stride,
                  random_below(g, 2) ? shift : length - shift};
  }
  int64_t most = kind == EXCHANGE ? (count - 1 - ends[1]) / stride + 1 : 1;
  if ((ends[1] - ends[0]) % stride == 0) most = smaller(most, span - 1);
  if (stride == 1) most = smaller(most, 2 * (int64_t)period);
  const int length =
      near && face == 0 ? (int)most : 1 + random_below(g, (int)most);
  return (move){EXCHANGE, ends[0], length, stride, ends[1]};
}
