/* Arrangements of an arc of a consecutive F system.
 *
 * An arc's profile v(a, b) is the chance of the tracked event, working or
 * failing, when a failed components precede it and b follow it. A line has only
 * a = 0. A ring has one more entry, for when everything else has failed.
 * The whole system's chance is a mixture of the profile, so an arrangement that
 * another beats in every entry is never needed. */
#ifndef CONSECK_ARCS_H
#define CONSECK_ARCS_H

#include "problem.h"

typedef struct {
  int64_t n, k, leads, entries;
  bool circular, tracks_failure, maximise;
} profile_rules;

/* The undominated arrangements of one multiset of components. Each item is a
 * profile, then one byte for the kind of component in each slot. */
typedef struct {
  wide *items;
  int64_t count, capacity;
} front;

static inline bool at_least(const profile_rules *r, const wide a,
                            const wide b) {
  return r->maximise ? !wide_less(a, b) : !wide_less(b, a);
}

void profile_empty(const profile_rules *r, wide *v);
/* Appends a component, after which the arc has `length` of them. */
void profile_extend(const profile_rules *r, wide *v, tails component,
                    int64_t length);

/* The mixture that an arc of these components makes of the other arc's profile.
 * Returns the chance of the event that does not depend on that profile. */
wide profile_weights(const profile_rules *r, const tails *components,
                     int64_t length, wide *weights);

/* Drops the items that `item`, of `stride` wides, dominates. True if it is
 * dominated itself. */
bool front_prune(host *h, const profile_rules *r, front *f, const wide *item,
                 int64_t stride);
void front_append(host *h, front *f, const wide *item, int64_t stride);

#endif
