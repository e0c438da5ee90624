/* The breadth-first search that every rule shares. */
#include "explore.h"

/* States are numbered by 32-bit integers. */
#define MOST_NUMBERED_STATES 1e9

explorer explorer_new(host *h, const int64_t width, const double most_states,
                      const double most_steps) {
  return (explorer){.h = h,
                    .most_states = fmin(most_states, MOST_NUMBERED_STATES),
                    .most_steps = most_steps,
                    .words = host_alloc(h, width, sizeof(int32_t))};
}

void explorer_follow(explorer *e, const model *m, const bool absorbs) {
  e->absorbs = absorbs;
  e->t = tracker_new(e->h, m);
  e->critical = host_alloc(e->h, m->n, sizeof(bool));
}

static bool follows_system(const explorer *e) { return e->t.m != NULL; }

bool explorer_ends(explorer *e, const int32_t component, const double rate) {
  if (!e->critical[component]) return false;
  e->absorbed = wide_add(e->absorbed, wide_of(rate));
  return true;
}

void explorer_jump(explorer *e, const int32_t *to, const int64_t length,
                   const double rate) {
  const int64_t hashing_steps = 4 * length + 100;
  chain_add(e->h, &e->chain, e->number,
            tuples_add(e->h, &e->states, to, length), wide_of(rate));
  e->t.steps += (double)hashing_steps;
  host_tick(e->h, hashing_steps);
}

void explorer_swap(explorer *e, const int32_t old, const int32_t word,
                   const double rate, int32_t *scratch) {
  int64_t length = 0;
  for (int64_t i = 0; i < e->length; i++)
    if (e->words[i] != old) scratch[length++] = e->words[i];
  if (word >= 0) {
    int64_t place = length++;
    for (; place > 0 && scratch[place - 1] > word; place--)
      scratch[place] = scratch[place - 1];
    scratch[place] = word;
  }
  explorer_jump(e, scratch, length, rate);
}

static void flip_words(explorer *e) {
  if (!follows_system(e)) return;
  for (int64_t i = 0; i < e->length; i++) {
    const int32_t word = e->words[i];
    const int32_t component = e->flips == NULL ? word : e->flips[word];
    if (component != NO_COMPONENT) tracker_flip(e->h, &e->t, component);
  }
}

status explore(explorer *e, jump_rule *add_jumps, void *data) {
  markov_chain *chain = &e->chain;
  int64_t capacity = 0;
  if (e->states.count == 0) tuples_add(e->h, &e->states, e->words, 0);
  for (; e->number < e->states.count; e->number++) {
    e->length = tuples_length(&e->states, e->number);
    for (int64_t i = 0; i < e->length; i++)
      e->words[i] = tuples_at(&e->states, e->number)[i];
    flip_words(e);
    chain->down =
        host_reserve(e->h, chain->down, &capacity, e->number + 1, sizeof(bool));
    chain->down[e->number] = follows_system(e) && !tracker_works(e->h, &e->t);
    if (e->absorbs) tracker_critical(e->h, &e->t, e->critical);
    e->absorbed = WIDE_ZERO;
    add_jumps(e, data);
    chain_add(e->h, chain, e->number, ABSORBED, e->absorbed);
    flip_words(e);
    if ((double)e->states.count > e->most_states || !explorer_has_steps(e))
      return STATUS_LIMIT;
  }
  chain->states = e->states.count;
  return STATUS_OK;
}
