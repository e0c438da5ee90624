/* Compares arrangements of an arc, a stretch of neighbouring positions in a
 * consecutive F system, without knowing the rest of the system.
 *
 * The rest matters only through the runs of failures that touch the arc. So the
 * arc is described by its profile: v(a, b) is the chance of the tracked event,
 * working or failing, when a failed components precede it and b follow it. On a
 * line the arc starts at an end, so a = 0. A ring has one more entry, for when
 * everything outside the arc has failed.
 *
 * The whole system's chance is a sum of these entries with non-negative
 * weights. An arrangement that another matches or beats in every entry is
 * therefore dominated, and is never needed. The others form a Pareto front. */
#ifndef CONSECK_DOMINANCE_H
#define CONSECK_DOMINANCE_H

#include "problem.h"

typedef struct {
  int64_t n, k;
  int64_t leads;   /* the values of a: 1 on a line, k on a ring */
  int64_t entries; /* of a profile; v(a, b) is entry a k + b */
  bool circular;
  bool tracks_failure; /* the event is failure, as that is the smaller tail */
  bool maximise;       /* a larger chance of the event is better */
} profile_rules;

/* The undominated arrangements of one multiset of components. Each item is a
 * profile, then one byte for the kind of component in each slot. */
typedef struct {
  wide *items;
  int64_t count, capacity;
} pareto_front;

static inline bool at_least(const profile_rules *r, const wide a,
                            const wide b) {
  return r->maximise ? !wide_less(a, b) : !wide_less(b, a);
}

/* The chance of the event with a further component in series. */
static inline wide with_handicap(const profile_rules *r, const wide chance,
                                 const tails handicap) {
  return wide_add_mul(r->tracks_failure ? handicap.fails : WIDE_ZERO,
                      handicap.works, chance);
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
bool front_prune(host *h, const profile_rules *r, pareto_front *f,
                 const wide *item, int64_t stride);
void front_append(host *h, pareto_front *f, const wide *item, int64_t stride);

#endif
