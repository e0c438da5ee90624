#include "tuples.h"

#include <string.h>

/* The slot that holds `tuple`, or the empty one where it belongs. */
static int32_t *find_slot(const tuple_set *set, const int32_t *tuple,
                          const int64_t length) {
  uint64_t hash = (uint64_t)length;
  for (int64_t i = 0; i < length; i++)
    hash =
        (hash ^ (uint32_t)tuple[i] ^ hash >> 29) * UINT64_C(0x9E3779B97F4A7C15);
  for (hash >>= 24;; hash++) {
    int32_t *slot = &set->slots[hash & (uint64_t)(set->slot_count - 1)];
    if (*slot == 0 || (tuples_length(set, *slot - 1) == length &&
                       memcmp(tuples_at(set, *slot - 1), tuple,
                              (size_t)length * sizeof *tuple) == 0))
      return slot;
  }
}

int32_t tuples_add(host *h, tuple_set *set, const int32_t *tuple,
                   const int64_t length) {
  if (set->count >= INT32_MAX - 2) h->out_of_memory();
  if (2 * set->count >= set->slot_count) {
    host_free(h, set->slots);
    set->slot_count = larger(64, 2 * set->slot_count);
    set->slots = host_alloc(h, set->slot_count, sizeof *set->slots);
    for (int32_t i = 0; i < set->count; i++) {
      *find_slot(set, tuples_at(set, i), tuples_length(set, i)) = i + 1;
      host_tick(h, 20);
    }
  }
  host_tick(h, 20 + length);
  int32_t *slot = find_slot(set, tuple, length);
  if (*slot != 0) return *slot - 1;
  const int64_t used = tuples_words(set);
  set->words = host_reserve(h, set->words, &set->word_capacity, used + length,
                            sizeof *set->words);
  set->starts = host_reserve(h, set->starts, &set->start_capacity,
                             set->count + 2, sizeof *set->starts);
  memcpy(set->words + used, tuple, (size_t)length * sizeof *tuple);
  set->starts[++set->count] = used + length;
  *slot = (int32_t)set->count;
  return *slot - 1;
}

void tuples_free(host *h, tuple_set *set) {
  host_free(h, set->words);
  host_free(h, set->slots);
  host_free(h, set->starts);
  *set = (tuple_set){0};
}
