/* Bounds for unequal components. */
#ifndef CONSECK_BOUNDS_UNEQUAL_H
#define CONSECK_BOUNDS_UNEQUAL_H

#include "../consecutive/consecutive.h"

/* Each is the log of a bound on a consecutive F system. Q is the chance that a
 * window of k has failed, and p that the component before the window works. */
typedef struct {
  double all_windows;  /* lower: prod (1 - Q) */
  double best_path;    /* lower: the likeliest minimal path set */
  double worst_window; /* upper: 1 - max Q */
  double line_starts; /* upper: prod (1 - pQ), on a ring cut before the first */
  double ring_starts; /* upper: prod (1 - pQ) all round; for a ring of n > k */
} unequal_bounds;

/* For valid input, in time O(n). Only the best path of a ring takes O(nk), and
 * is NaN unless it is asked for `with_ring_path`. */
unequal_bounds bounds_of_unequal(host *h, consecutive c, component_view s,
                                 bool with_ring_path);

#endif
