/* A probability and its complement, each with full relative accuracy, and the
 * ways to read one from the caller and to hand one back. */
#ifndef CONSECK_TAILS_H
#define CONSECK_TAILS_H

#include <stddef.h>

#include "host.h"
#include "wide.h"

typedef struct {
  wide works, fails;
} tails;

/* Two chances for one component, from which all importance measures follow. */
typedef struct {
  wide critical;   /* it decides the system's state: the Birnbaum importance */
  wide regardless; /* the system has failed even if the component works */
} birnbaum_terms;

#define SURELY_WORKS ((tails){WIDE_ONE, WIDE_ZERO})
#define SURELY_FAILS ((tails){WIDE_ZERO, WIDE_ONE})

/* A logit, log(p / q), carries both tails beyond the range of a double. */
typedef enum { GIVEN_P, GIVEN_Q, GIVEN_LOGIT_P, GIVEN_LOGIT_Q } given_as;

/* The probabilities of components, read in place.
 * Component i has x[i * stride]. A stride of 0 makes all alike. */
typedef struct {
  const double *x;
  ptrdiff_t stride;
  given_as given;
} component_view;

typedef enum { SCALE_PLAIN, SCALE_LOG, SCALE_LOGIT } answer_scale;

typedef struct {
  bool fails; /* the unreliability is wanted, not the reliability */
  answer_scale scale;
} question;

#define ASK_WORKS ((question){false, SCALE_PLAIN})
#define ASK_FAILS ((question){true, SCALE_PLAIN})
#define ASK_LOGIT ((question){false, SCALE_LOGIT})

ALWAYS_INLINE tails tails_swap(const tails t) {
  return (tails){t.fails, t.works};
}

ALWAYS_INLINE tails tails_dual(const tails t, const bool dual) {
  return dual ? tails_swap(t) : t;
}

/* The mean of a value that is `if_works` or `if_fails`. It is the likelier
 * value plus a share of the difference, so rounding in p + q does not build up.
 */
static inline wide wide_mean(const tails t, const wide if_works,
                             const wide if_fails) {
  const bool reliable = wide_less(t.fails, t.works);
  const wide share = reliable ? t.fails : t.works;
  const wide likely = reliable ? if_works : if_fails,
             other = reliable ? if_fails : if_works;
  return wide_less(likely, other)
             ? wide_add_mul(likely, share, wide_sub(other, likely))
             : wide_sub(likely, wide_mul(share, wide_sub(likely, other)));
}

/* The same numbers, read with working and failed exchanged if `dual`. */
static inline component_view components_dual(const component_view s,
                                             const bool dual) {
  return (component_view){s.x, s.stride, (given_as)((int)s.given ^ (int)dual)};
}

static inline component_view components_from(const component_view s,
                                             const int64_t first) {
  return (component_view){s.x + first * s.stride, s.stride, s.given};
}

tails tails_of_logit(double logit);

ALWAYS_INLINE tails component_at(const component_view s, const int64_t i) {
  const double x = s.x[i * s.stride];
  const tails t = s.given >= GIVEN_LOGIT_P
                      ? tails_of_logit(x)
                      : (tails){wide_of(x), wide_of(1 - x)};
  return tails_dual(t, s.given == GIVEN_Q || s.given == GIVEN_LOGIT_Q);
}

/* STATUS_INVALID outranks STATUS_MISSING. */
status components_check(component_view s, int64_t n);

/* log of the working tail, accurate also where that tail is near 1. */
static inline double tails_log(const tails t) {
  return wide_less(t.fails, t.works) ? log1p(-wide_double(t.fails))
                                     : wide_log(t.works);
}

static inline double tails_logit(const tails t) {
  if (wide_is_zero(t.fails)) return INFINITY;
  return wide_log(wide_div(t.works, t.fails));
}

/* The larger tail is taken from the smaller, which is the more accurate. */
static inline double tails_answer(const tails both, const question asked) {
  const tails t = tails_dual(both, asked.fails);
  if (asked.scale == SCALE_LOGIT) return tails_logit(t);
  if (asked.scale == SCALE_LOG) return tails_log(t) + 0.0;
  return wide_less(t.fails, t.works) ? 1 - wide_double(t.fails)
                                     : wide_double(t.works);
}

#endif
