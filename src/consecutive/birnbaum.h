/* The Birnbaum importance of all components of an F system: O(n) on a line and
 * on most long rings, and otherwise O(nk). */
#ifndef CONSECK_BIRNBAUM_H
#define CONSECK_BIRNBAUM_H

#include "consecutive.h"

/* With `dual`, `regardless` is the chance of working regardless, which is the
 * G system's chance of failing regardless. The input must be valid. */
void consecutive_birnbaum(host *h, consecutive c, component_view s, bool dual,
                          birnbaum_terms *result);

/* The same for a long line or ring of ordinary probabilities, several times
 * faster, and in multiples of `unit`. False if it does not apply. All arrays
 * have length n.
 */
bool long_line_birnbaum(host *h, consecutive c, component_view s, bool dual,
                        double *critical, double *regardless, double *scratch,
                        wide *unit);

/* A long ring as a line, which has its components from `margin` on. */
typedef struct {
  consecutive line;
  double *x;
  component_view s; /* of x */
  int64_t margin;
  tails ring;
  wide factor; /* the ring's chance of working, over the line's */
} unrolled_ring;

/* False if that would not be exact. */
bool unroll_ring(host *h, consecutive c, component_view s, unrolled_ring *u);

/* On an unrolled ring, `regardless` is the unreliability less a component's
 * share of it. Past this share, the difference would lose digits. */
#define LARGEST_SHARE 0.99

/* The passes that hold for any line, and for any ring. */
void line_birnbaum(host *h, int64_t n, int64_t k, component_view s, bool dual,
                   birnbaum_terms *result);
void ring_birnbaum(host *h, consecutive c, component_view s, bool dual,
                   birnbaum_terms *result);

#endif
