/* Moves a walk on in time: by steps, by a jump, or at a hazard that is proven
 * to have settled, whichever is the cheapest. */
#include "walk.h"

static void take_period(walk *w) {
  w->period_hazard = WIDE_ZERO;
  /* A count of trials this large only arises with fixed chances. */
  const int64_t start = w->now < 0x1p53 ? (int64_t)w->now : 0;
  for (int32_t phase = 0; phase < w->table->phases && !w->so_far.is_over;
       phase++)
    walk_commit(w, walk_propagate(w, start + phase, w->mass, w->spare));
  w->work += walk_period_cost(w);
}

status walk_to(walk *w, const double time) {
  const bool is_fixed = w->source->prepare == NULL && w->source->stock == NULL;
  for (double left = (time - w->now) / w->table->phases;
       left > 0 && !w->so_far.is_over; left--) {
    if (w->is_settled) {
      survival_add(&w->so_far, wide_scale(w->period_hazard, left));
      break;
    }
    const double stepping = left * walk_period_cost(w);
    const double jumping =
        is_fixed ? WIDE_WORK * powers_cost(w, left) : INFINITY;
    const double room = w->most_work - w->work;
    /* Settling is worth a try while it has cost less than the jump would. */
    const bool may_yet_settle = w->source->may_settle &&
                                w->work < jumping / 2 &&
                                walk_period_cost(w) <= room;
    if (!may_yet_settle && fmin(stepping, jumping) > room) return STATUS_LIMIT;
    if (!may_yet_settle && jumping < stepping) {
      w->work += jumping;
      jump_by_powers(w, left);
      break;
    }
    w->is_settled = may_yet_settle && walk_will_be_settled(w);
    take_period(w);
    w->now += w->table->phases;
    if (may_yet_settle) w->stepped_to = w->now;
  }
  w->now = time;
  return STATUS_OK;
}
