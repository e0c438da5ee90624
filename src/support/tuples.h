/* A set of integer tuples, numbered 0, 1, ... in the order of arrival. */
#ifndef CONSECK_TUPLES_H
#define CONSECK_TUPLES_H

#include "host.h"

/* With the hash beside it, a probe seldom has to fetch the tuple. */
typedef struct {
  uint32_t hash;
  int32_t place; /* the tuple's number plus 1, or 0 if the slot is empty */
} tuple_slot;

/* Starts as all zeros. */
typedef struct {
  int32_t *words;    /* the tuples, end to end */
  tuple_slot *slots; /* the hash table */
  int64_t *starts;   /* by tuple: where it begins in `words` */
  int64_t count;     /* of tuples */
  int64_t word_capacity, start_capacity, slot_count;
} tuple_set;

/* The tuple's number; equal to the old count if it is new. */
int32_t tuples_add(host *h, tuple_set *set, const int32_t *tuple,
                   int64_t length);

/* Valid until the next addition. */
static inline const int32_t *tuples_at(const tuple_set *set, const int64_t i) {
  return set->words + set->starts[i];
}

static inline int64_t tuples_length(const tuple_set *set, const int64_t i) {
  return set->starts[i + 1] - set->starts[i];
}

static inline int64_t tuples_words(const tuple_set *set) {
  return set->count == 0 ? 0 : set->starts[set->count];
}

void tuples_free(host *h, tuple_set *set);

#endif
