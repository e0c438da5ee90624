/* The limit of a chain by Grassmann, Taksar and Heyman's elimination, on sparse
 * rows. It is exact, and needs no test of convergence.
 *
 * Taking a state out turns each way through it into a direct jump. Its pivot is
 * the sum of the rates that leave it, so nothing is subtracted. The state with
 * the fewest such ways goes first, which keeps the rows short.
 *
 * A state with no way out is the last of a closed class, and stays. An extra
 * source state jumps to the start. In the end it jumps only to those last
 * states, in proportion to the chances of ending in their classes. */
#include "elimination.h"

enum { MOST_ENTRIES = 40000000 }; /* about a gigabyte */

typedef struct {
  int32_t state;
  wide rate;
} entry;

typedef struct {
  entry *row;       /* the jumps to states that are still there */
  int32_t *sources; /* those that jump here, or did before they went */
  int64_t length, capacity, source_count, source_capacity;
  int64_t inflows;     /* the sources that are still there */
  int64_t first_share; /* where its shares begin, once it has gone */
  int32_t place;       /* in the row that is being updated, plus 1 */
  bool is_gone;
} vertex;

typedef struct {
  int64_t ways;
  int32_t state;
} candidate;

struct elimination {
  vertex *states;  /* the source is last */
  candidate *heap; /* entries whose `ways` are out of date are passed over */
  int32_t *order;  /* in which the states went */
  entry *shares;   /* rate into a state over the rate out of it, by source */
  int64_t count, gone, entries;
  double credit; /* the steps that were given, and not yet used */
  int64_t heap_size, heap_capacity, share_count, share_capacity;
};

static int64_t ways_through(const vertex *v) { return v->length * v->inflows; }

static void offer(host *h, elimination *e, const int32_t state) {
  if (state == e->count) return;
  const candidate c = {ways_through(&e->states[state]), state};
  e->heap = host_reserve(h, e->heap, &e->heap_capacity, e->heap_size + 1,
                         sizeof *e->heap);
  int64_t at = e->heap_size++;
  for (; at > 0 && e->heap[(at - 1) / 2].ways > c.ways; at = (at - 1) / 2)
    e->heap[at] = e->heap[(at - 1) / 2];
  e->heap[at] = c;
}

static void drop_cheapest(elimination *e) {
  const candidate last = e->heap[--e->heap_size];
  int64_t at = 0;
  for (int64_t child = 1; child < e->heap_size; child = 2 * at + 1) {
    child += child + 1 < e->heap_size &&
             e->heap[child + 1].ways < e->heap[child].ways;
    if (e->heap[child].ways >= last.ways) break;
    e->heap[at] = e->heap[child];
    at = child;
  }
  e->heap[at] = last;
}

/* Grows from two items, since most rows stay that short. */
static void *with_room(host *h, void *items, int64_t *capacity,
                       const int64_t used, const size_t size) {
  if (used < *capacity) return items;
  *capacity = larger(2, 2 * used);
  return host_resize(h, items, *capacity, size);
}

/* The places of the row of `from` must be marked. */
ALWAYS_INLINE void add_rate(host *h, elimination *e, const int32_t from,
                            const int32_t to, const wide rate) {
  vertex *a = &e->states[from], *b = &e->states[to];
  if (b->place > 0) {
    a->row[b->place - 1].rate = wide_add(a->row[b->place - 1].rate, rate);
  } else if (from != to) {
    a->row = with_room(h, a->row, &a->capacity, a->length, sizeof *a->row);
    a->row[a->length++] = (entry){to, rate};
    b->place = (int32_t)a->length;
    b->sources = with_room(h, b->sources, &b->source_capacity, b->source_count,
                           sizeof *b->sources);
    b->sources[b->source_count++] = from;
    b->inflows++;
    e->entries++;
  }
}

static void mark_places(elimination *e, const vertex *v, const bool marked) {
  for (int32_t j = 0; j < v->length; j++)
    e->states[v->row[j].state].place = marked ? j + 1 : 0;
}

elimination *elimination_new(host *h, const markov_chain *chain) {
  elimination *e = host_alloc(h, 1, sizeof *e);
  const int32_t count = (int32_t)chain->states;
  e->count = count;
  e->states = host_alloc(h, count + 1, sizeof *e->states);
  e->order = host_alloc(h, count, sizeof *e->order);
  const jump *j = chain->jumps;
  for (int32_t i = 0; i < count; i++) {
    for (; j < chain->jumps + chain->count && j->from == i; j++)
      add_rate(h, e, i, j->to, j->rate);
    mark_places(e, &e->states[i], false);
    host_tick(h, 100);
  }
  for (int32_t i = 0; i < count; i++)
    if (!wide_is_zero(chain->start[i]))
      add_rate(h, e, count, i, chain->start[i]);
  mark_places(e, &e->states[count], false);
  for (int32_t i = 0; i < count; i++) offer(h, e, i);
  return e;
}

/* Returns the steps taken. */
static int64_t take_out(host *h, elimination *e, const int32_t state) {
  vertex *v = &e->states[state];
  int64_t steps = 100;
  wide out = WIDE_ZERO;
  for (int64_t j = 0; j < v->length; j++) out = wide_add(out, v->row[j].rate);
  v->is_gone = true;
  v->first_share = e->share_count;
  e->order[e->gone++] = state;
  e->shares = host_reserve(h, e->shares, &e->share_capacity,
                           e->share_count + v->inflows, sizeof *e->shares);
  for (int64_t i = 0; i < v->source_count; i++) {
    const int32_t from = v->sources[i];
    vertex *before = &e->states[from];
    if (before->is_gone) continue;
    entry *into = before->row;
    while (into->state != state) into++;
    const wide share = wide_div(into->rate, out);
    *into = before->row[--before->length];
    if (from < e->count) e->shares[e->share_count++] = (entry){from, share};
    mark_places(e, before, true);
    for (int64_t j = 0; j < v->length; j++)
      add_rate(h, e, from, v->row[j].state, wide_mul(share, v->row[j].rate));
    mark_places(e, before, false);
    offer(h, e, from);
    steps += 30 + before->length + 3 * v->length;
    host_tick(h, 30 + before->length + 3 * v->length);
  }
  for (int64_t j = 0; j < v->length; j++) {
    e->states[v->row[j].state].inflows--;
    offer(h, e, v->row[j].state);
  }
  host_free(h, v->row);
  host_free(h, v->sources);
  return steps;
}

/* Gives each last state the weight 1, and puts the others back in turn. */
static void put_back(host *h, const elimination *e, wide *v) {
  int32_t *class_of = host_alloc(h, e->count, sizeof *class_of);
  wide *total = zero_vector(h, 2 * e->count), *chance = total + e->count;
  for (int32_t i = 0; i < e->count; i++) {
    class_of[i] = i;
    total[i] = v[i] = e->states[i].is_gone ? WIDE_ZERO : WIDE_ONE;
  }
  for (int64_t turn = e->gone - 1, end = e->share_count; turn >= 0; turn--) {
    const int32_t i = e->order[turn];
    for (; end > e->states[i].first_share; end--) {
      const entry share = e->shares[end - 1];
      if (wide_is_zero(v[share.state])) continue;
      v[i] = wide_add_mul(v[i], v[share.state], share.rate);
      class_of[i] = class_of[share.state];
    }
    total[class_of[i]] = wide_add(total[class_of[i]], v[i]);
  }
  const vertex *source = &e->states[e->count];
  for (int64_t j = 0; j < source->length; j++)
    chance[source->row[j].state] = source->row[j].rate;
  for (int32_t i = 0; i < e->count; i++)
    if (!wide_is_zero(v[i]))
      v[i] = wide_mul(wide_div(v[i], total[class_of[i]]), chance[class_of[i]]);
}

/* Taking out a state seldom gets cheaper, so the rest costs about this or more.
 */
static double steps_ahead(const elimination *e) {
  return (double)e->heap[0].ways * (double)(e->count - e->gone);
}

/* It waits while its credit could not finish the work, so that a hopeless
 * elimination fills no memory. */
progress eliminate_for(host *h, elimination *e, const double steps, wide *v) {
  e->credit += steps;
  while (e->heap_size > 0) {
    if (e->entries > MOST_ENTRIES) return GAVE_UP;
    const candidate c = e->heap[0];
    const vertex *next = &e->states[c.state];
    const bool is_current =
        !next->is_gone && next->length > 0 && c.ways == ways_through(next);
    if (is_current && steps_ahead(e) > e->credit) return UNFINISHED;
    drop_cheapest(e);
    if (is_current) e->credit -= (double)take_out(h, e, c.state);
  }
  put_back(h, e, v);
  return FINISHED;
}
