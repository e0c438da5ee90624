/* Unrolls an automaton into a BDD: forwards to list the states that each input
 * can reach, then backwards to give each state its node. */
#include "unroll.h"

#include <string.h>

#include "../support/tuples.h"

enum { WORDS_PER_NODE = 16 };

/* Two successors for each state: a verdict, or a state of the next layer. */
typedef struct {
  int32_t *next;
  int64_t *layer_start;
  int64_t capacity;
} layers;

static void unroll(bdd_store *f, const automaton m, const node_id *inputs,
                   const int32_t count, const bool dual, layers *all) {
  host *h = f->h;
  int32_t *state = host_alloc(h, m.longest, sizeof *state);
  tuple_set current = {0}, coming = {0};
  tuples_add(h, &current, state, m.start_length);
  int64_t words = 0;
  for (int32_t i = 0; i < count && !f->full; i++) {
    const int64_t first = all->layer_start[i];
    all->layer_start[i + 1] = first + current.count;
    all->next = host_reserve(h, all->next, &all->capacity,
                             2 * (first + current.count), sizeof *all->next);
    for (int64_t j = 0; j < 2 * current.count && !f->full; j++) {
      const int32_t length = (int32_t)tuples_length(&current, j / 2);
      memcpy(state, tuples_at(&current, j / 2), (size_t)length * sizeof *state);
      /* A constant input has only one branch. */
      int32_t next =
          inputs[i] == 1 - j % 2
              ? VERDICT_FAILS
              : m.step(m.rule, i, (j % 2 == 1) != dual, state, length);
      if (next >= 0 && m.hopeless != NULL &&
          m.hopeless(m.rule, state, count - 1 - i))
        next = VERDICT_FAILS;
      else if (next >= 0 && i + 1 < count)
        next = tuples_add(h, &coming, state, next);
      else if (next >= 0)
        next = m.closes != NULL && m.closes(m.rule, state, next)
                   ? VERDICT_WORKS
                   : VERDICT_FAILS;
      all->next[2 * first + j] = next;
      f->full = (f->steps += j % 2) > f->most_steps ||
                first + current.count + coming.count > f->limit ||
                words + tuples_words(&coming) > WORDS_PER_NODE * f->limit;
      host_tick(h, 4 * (int64_t)length + 10);
    }
    words += tuples_words(&coming) / 8;
    tuples_free(h, &current);
    current = coming;
    coming = (tuple_set){0};
  }
  tuples_free(h, &current);
  host_free(h, state);
}

node_id automaton_bdd(bdd_store *f, const automaton m, const node_id *inputs,
                      const int32_t count, const bool dual) {
  layers all = {NULL, host_alloc(f->h, (int64_t)count + 1, sizeof(int64_t)), 0};
  if (!f->full) unroll(f, m, inputs, count, dual, &all);
  /* A state's node replaces its first successor. */
  for (int32_t i = count - 1; i >= 0 && !f->full; i--)
    for (int64_t j = all.layer_start[i]; j < all.layer_start[i + 1] && !f->full;
         j++) {
      node_id child[2];
      for (int b = 0; b < 2; b++) {
        const int32_t next = all.next[2 * j + b];
        child[b] = next >= 0 ? all.next[2 * (all.layer_start[i + 1] + next)]
                             : (next == VERDICT_WORKS) != dual;
      }
      all.next[2 * j] = bdd_ite(f, inputs[i], child[1], child[0]);
    }
  const node_id root = f->full || all.next == NULL ? NODE_FAILS : all.next[0];
  host_free(f->h, all.next);
  host_free(f->h, all.layer_start);
  return root;
}
