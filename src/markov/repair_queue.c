/* Lists the states of a repairable system, breadth first from the one in which
 * all work, with the rates of the jumps between them. */
#include "repair_queue.h"

#include <string.h>

typedef struct {
  host *h;
  const repair_model *w;
  tuple_set *queues; /* the states so far */
  markov_chain *chain;
  tracker t;             /* the system in the present state */
  int32_t *queue, *next; /* the present state, and one that follows it */
  bool *critical; /* by component; all false unless the chain is absorbing */
  int64_t length; /* of `queue` */
  int32_t state;  /* its number */
} builder;

/* Jumps to `next`, in which only the last of those in repair can be out of
 * order. */
static void add_jump(builder *b, const int64_t length, const double rate) {
  int32_t *next = b->next;
  for (int64_t i = smaller(length, b->w->repairers) - 1;
       i > 0 && next[i] < next[i - 1]; i--) {
    const int32_t moved = next[i];
    next[i] = next[i - 1];
    next[i - 1] = moved;
  }
  chain_add(b->h, b->chain, b->state, tuples_add(b->h, b->queues, next, length),
            wide_of(rate));
  b->t.steps += (double)(4 * length + 100);
  host_tick(b->h, 4 * length + 100);
}

static void add_failures(builder *b, const bool absorbing) {
  wide absorbed = WIDE_ZERO;
  if (absorbing) tracker_critical(b->h, &b->t, b->critical);
  for (int32_t i = 0; i < b->w->m.n && b->t.steps <= b->w->most_steps; i++) {
    const double rate = b->w->failure[i];
    if (b->t.failed[i] || rate == 0) continue;
    if (b->critical[i]) {
      absorbed = wide_add(absorbed, wide_of(rate));
      continue;
    }
    memcpy(b->next, b->queue, (size_t)b->length * sizeof *b->next);
    b->next[b->length] = i;
    add_jump(b, b->length + 1, rate);
  }
  chain_add(b->h, b->chain, b->state, ABSORBED, absorbed);
}

static void add_repairs(builder *b) {
  for (int64_t done = 0; done < smaller(b->length, b->w->repairers); done++) {
    const double rate = b->w->repair[b->queue[done]];
    if (rate == 0) continue;
    for (int64_t i = 0; i < b->length - 1; i++)
      b->next[i] = b->queue[i + (i >= done)];
    add_jump(b, b->length - 1, rate);
  }
}

static void flip_queue(builder *b) {
  for (int64_t i = 0; i < b->length; i++)
    tracker_flip(b->h, &b->t, b->queue[i]);
}

status queue_chain(host *h, const repair_model *w, const bool absorbing,
                   tuple_set *queues, markov_chain *chain) {
  builder b = {.h = h,
               .w = w,
               .queues = queues,
               .chain = chain,
               .t = tracker_new(h, &w->m),
               .critical = host_alloc(h, w->m.n, sizeof(bool)),
               .queue = host_alloc(h, w->m.n, sizeof(int32_t)),
               .next = host_alloc(h, w->m.n, sizeof(int32_t))};
  int64_t capacity = 0;
  tuples_add(h, queues, b.queue, 0);
  for (; b.state < queues->count; b.state++) {
    b.length = tuples_length(queues, b.state);
    for (int64_t i = 0; i < b.length; i++)
      b.queue[i] = tuples_at(queues, b.state)[i];
    flip_queue(&b);
    chain->down =
        host_reserve(h, chain->down, &capacity, b.state + 1, sizeof(bool));
    chain->down[b.state] = !tracker_works(h, &b.t);
    if (!chain->down[b.state] || !w->suspends) add_failures(&b, absorbing);
    add_repairs(&b);
    flip_queue(&b);
    if ((double)queues->count > fmin(w->most_states, 1e9) ||
        b.t.steps > w->most_steps)
      return STATUS_LIMIT;
  }
  chain->states = queues->count;
  chain_finish(h, chain);
  return STATUS_OK;
}
