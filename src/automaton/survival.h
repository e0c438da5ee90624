/* The chance of surviving many steps, each of which may absorb some mass.
 *
 * A product of factors near 1 would round at every step, and lose the absorbed
 * tail. So the steps' hazards -log(share that survives) are added instead. */
#ifndef CONSECK_SURVIVAL_H
#define CONSECK_SURVIVAL_H

#include "../support/tails.h"

/* Summed in two levels, since equal terms would otherwise all round one way. */
typedef struct {
  wide earlier, recent; /* the cumulative hazard is their sum */
  int terms;            /* in `recent` */
  bool is_over;         /* nothing survives */
} survival;

#define SURVIVAL_START ((survival){WIDE_ZERO, WIDE_ZERO, 0, false})

/* The hazard of a step that leaves `alive`, which is not zero, and absorbs
 * `absorbed`. Only their ratio counts, so p + q need not round to 1. */
static inline wide step_hazard(const wide alive, const wide absorbed) {
  const wide odds = wide_div(absorbed, alive);
  const double plain = wide_double(odds);
  if (plain < 1e-20) return odds;
  return wide_of(plain < 1e20 ? log1p(plain) : wide_log(odds));
}

static inline void survival_add(survival *s, const wide hazard) {
  s->recent = wide_add(s->recent, hazard);
  if (++s->terms < 1024) return;
  *s = (survival){wide_add(s->earlier, s->recent), WIDE_ZERO, 0, s->is_over};
}

/* `works` is the chance of surviving, and `fails` that of being absorbed. */
static inline tails survival_tails(const survival *s) {
  if (s->is_over) return SURELY_FAILS;
  const wide hazard = wide_add(s->earlier, s->recent);
  const double plain = wide_double(hazard);
  return (tails){wide_exp(-plain),
                 plain < 1e-20 ? hazard : wide_of(-expm1(-plain))};
}

#endif
