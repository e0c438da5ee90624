/* A hash table with open addressing, over tuples that are stored end to end. */
#include "tuples.h"

#include <string.h>

static uint32_t hash_of(const int32_t *tuple, const int64_t length) {
  uint64_t hash = (uint64_t)length;
  for (int64_t i = 0; i < length; i++)
    hash =
        (hash ^ (uint32_t)tuple[i] ^ hash >> 29) * UINT64_C(0x9E3779B97F4A7C15);
  return (uint32_t)(hash >> 32);
}

/* The slot that holds `tuple`, or the empty one where it belongs. A NULL tuple
 * is known to be new. */
static tuple_slot *find_slot(const tuple_set *set, const uint32_t hash,
                             const int32_t *tuple, const int64_t length) {
  for (int64_t at = hash;; at++) {
    tuple_slot *slot = &set->slots[at & (set->slot_count - 1)];
    if (slot->place == 0 || (slot->hash == hash && tuple != NULL &&
                             tuples_length(set, slot->place - 1) == length &&
                             memcmp(tuples_at(set, slot->place - 1), tuple,
                                    (size_t)length * sizeof *tuple) == 0))
      return slot;
  }
}

static void grow_slots(host *h, tuple_set *set) {
  tuple_slot *old = set->slots;
  const int64_t old_count = set->slot_count;
  set->slot_count = larger(64, 2 * old_count);
  set->slots = host_alloc(h, set->slot_count, sizeof *set->slots);
  for (int64_t i = 0; i < old_count; i++) {
    if (old[i].place != 0) *find_slot(set, old[i].hash, NULL, 0) = old[i];
    host_tick(h, 10);
  }
  host_free(h, old);
}

int32_t tuples_add(host *h, tuple_set *set, const int32_t *tuple,
                   const int64_t length) {
  if (set->count >= INT32_MAX - 2) h->out_of_memory();
  if (2 * set->count >= set->slot_count) grow_slots(h, set);
  host_tick(h, 20 + length);
  const uint32_t hash = hash_of(tuple, length);
  tuple_slot *slot = find_slot(set, hash, tuple, length);
  if (slot->place != 0) return slot->place - 1;
  const int64_t used = tuples_words(set);
  set->words = host_reserve(h, set->words, &set->word_capacity, used + length,
                            sizeof *set->words);
  set->starts = host_reserve(h, set->starts, &set->start_capacity,
                             set->count + 2, sizeof *set->starts);
  memcpy(set->words + used, tuple, (size_t)length * sizeof *tuple);
  set->starts[++set->count] = used + length;
  *slot = (tuple_slot){hash, (int32_t)set->count};
  return slot->place - 1;
}

void tuples_free(host *h, tuple_set *set) {
  host_free(h, set->words);
  host_free(h, set->slots);
  host_free(h, set->starts);
  *set = (tuple_set){0};
}
