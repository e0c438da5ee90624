/* The optimum of a consecutive system, by meeting in the middle. Two arcs grow
 * from position 0 and from position n - 1. For each multiset of components only
 * the undominated arrangements of an arc are kept, and the optimum is the best
 * pair from complementary multisets. */
#include <string.h>

#include "methods.h"
#include "screen.h"

enum { MOST_KINDS = 64 };

typedef struct {
  int64_t length, first, step; /* its positions are first + i step */
  int slots;
  front *fronts; /* by multiset, with slots - 1 members once grown */
} arc;

typedef struct {
  solver *s;
  profile_rules rules;
  /* A multiset is a number whose digit j counts the components of kind j. */
  int kinds, first_rank[MOST_KINDS + 1];
  int64_t place[MOST_KINDS + 1], stride, held, most_held;
  tails kind[MOST_KINDS], *components;
  int *slot_at, *ranks; /* slot_at is -1 for a fixed position */
  unsigned char *sizes; /* of each multiset */
  wide *item, *weights, record;
  screen left_screen;
} proof;

static int copies(const proof *p, const int64_t set, const int kind) {
  return (int)(set % p->place[kind + 1] / p->place[kind]);
}

static unsigned char *kinds_of(const proof *p, wide *item) {
  return (unsigned char *)(item + p->rules.entries);
}

static tails fixed_at(const proof *p, const int64_t position) {
  return tails_dual(source_at(p->s->z->fixed, position), p->s->z->m.dual);
}

/* Appends the fixed components from `i` on. Returns the next slot's index. */
static int64_t pass_fixed(const proof *p, const arc *a, int64_t i, wide *item) {
  for (; i < a->length && p->slot_at[a->first + i * a->step] < 0; i++)
    if (item != NULL)
      profile_extend(&p->rules, item, fixed_at(p, a->first + i * a->step),
                     i + 1);
  return i;
}

/* A ring's last fronts are used once, and too few of their items are dominated
 * to pay for the comparisons. */
static void build_front(const proof *p, const arc *a, const int64_t set,
                        front *out) {
  const int size = p->sizes[set];
  const bool keep_all = p->rules.circular && size == a->slots;
  out->count = 0;
  if (size == 0) {
    profile_empty(&p->rules, p->item);
    pass_fixed(p, a, 0, p->item);
    front_append(p->s->h, out, p->item, p->stride);
    return;
  }
  int64_t at = -1;
  for (int i = 0; i < size; i++) at = pass_fixed(p, a, at + 1, NULL);
  for (int j = 0; j < p->kinds; j++) {
    if (copies(p, set, j) == 0) continue;
    const front *shorter = &a->fronts[set - p->place[j]];
    for (int64_t i = 0; i < shorter->count; i++) {
      memcpy(p->item, shorter->items + i * p->stride,
             (size_t)p->stride * sizeof(wide));
      profile_extend(&p->rules, p->item, p->kind[j], at + 1);
      pass_fixed(p, a, at + 1, p->item);
      kinds_of(p, p->item)[size - 1] = (unsigned char)j;
      if (keep_all || !front_prune(p->s->h, &p->rules, out, p->item, p->stride))
        front_append(p->s->h, out, p->item, p->stride);
    }
    p->s->b->evaluations += (double)shorter->count;
  }
}

/* The last slot is left for later, so that the largest fronts are not kept. */
static status grow(proof *p, arc *a) {
  host *h = p->s->h;
  const int64_t sets = p->place[p->kinds];
  a->fronts = host_alloc(h, sets, sizeof *a->fronts);
  for (int size = 0; size < a->slots; size++) {
    for (int64_t set = 0; set < sets; set++) {
      if (p->sizes[set] != size) continue;
      front *f = &a->fronts[set];
      build_front(p, a, set, f);
      f->items = host_resize(h, f->items, f->count * p->stride, sizeof(wide));
      if ((p->held += f->count * p->stride) > p->most_held) return STATUS_LIMIT;
      if (!budget_in_time(p->s->b, 0)) return STATUS_OK;
    }
    for (int64_t set = 0; set < sets; set++) {
      if (p->sizes[set] != size - 1) continue;
      p->held -= a->fronts[set].count * p->stride;
      host_free(h, a->fronts[set].items);
    }
    host_tick(h, sets);
  }
  return STATUS_OK;
}

static wide mix(const proof *p, wide sum, const wide *profile) {
  for (int64_t i = 0; i < p->rules.entries; i++)
    sum = wide_add_mul(sum, p->weights[i], profile[i]);
  return sum;
}

static void offer_pair(proof *p, const arc *arcs, wide *const *items) {
  int next_rank[MOST_KINDS];
  memcpy(next_rank, p->first_rank, sizeof next_rank);
  for (int side = 0; side < 2; side++) {
    const unsigned char *kind = kinds_of(p, items[side]);
    for (int64_t i = 0; i < arcs[side].length; i++) {
      const int slot = p->slot_at[arcs[side].first + i * arcs[side].step];
      if (slot >= 0) p->ranks[slot] = next_rank[*kind++]++;
    }
  }
  solver *s = p->s;
  record_offer(s->h, s->z, s->best, p->ranks,
               bench_score(s->h, &s->workbench, p->ranks), s->b->evaluations);
}

/* Only the pairs that pass the screen are worked out in full. */
static void join(proof *p, const arc *arcs, const front *left,
                 const front *right) {
  const profile_rules *r = &p->rules;
  screen_load(p->s->h, r, &p->left_screen, left, p->stride);
  for (int64_t j = 0; j < right->count; j++) {
    wide *items[2] = {NULL, right->items + j * p->stride};
    const unsigned char *kind = kinds_of(p, items[1]);
    for (int64_t i = 0, at = r->n - 1; i < arcs[1].length; i++, at--)
      p->components[i] =
          p->slot_at[at] < 0 ? fixed_at(p, at) : p->kind[*kind++];
    const wide certain =
        profile_weights(r, p->components, arcs[1].length, p->weights);
    host_tick(p->s->h, 4 * r->n * r->entries);
    const int64_t passed =
        screen_pass(r, &p->left_screen, p->weights, certain, p->record);
    for (int64_t i = 0; i < passed; i++) {
      items[0] = left->items + p->left_screen.passed[i] * p->stride;
      const wide chance = mix(p, certain, items[0]);
      if (at_least(r, p->record, chance)) continue;
      p->record = chance;
      offer_pair(p, arcs, items);
    }
    p->s->b->evaluations += (double)left->count;
    host_tick(p->s->h, left->count * r->entries);
  }
}

static status list_multisets(proof *p, const int64_t most_states) {
  const problem *z = p->s->z;
  p->place[0] = 1;
  for (int rank = 0; rank < z->count; p->kinds++) {
    p->first_rank[p->kinds] = rank;
    p->kind[p->kinds] = tails_dual(
        source_at((source){z->value, 1, z->fixed.given}, rank), z->m.dual);
    const int first = rank;
    while (rank < z->count && z->value[rank] == z->value[first]) rank++;
    if (z->count > UINT8_MAX ||
        p->place[p->kinds] > most_states / (rank - first + 1))
      return STATUS_LIMIT;
    p->place[p->kinds + 1] = p->place[p->kinds] * (rank - first + 1);
  }
  p->sizes = host_alloc(p->s->h, p->place[p->kinds], sizeof *p->sizes);
  for (int j = 0; j < p->kinds; j++)
    for (int64_t set = p->place[j]; set < p->place[j + 1]; set++)
      p->sizes[set] = (unsigned char)(p->sizes[set - p->place[j]] + 1);
  return STATUS_OK;
}

static void prepare(proof *p) {
  host *h = p->s->h;
  const problem *z = p->s->z;
  const chain c = z->m.c;
  const tails known = tails_dual(tails_of_logit(p->s->best->score), z->m.dual);
  const bool rare = wide_less(known.fails, known.works);
  p->rules = (profile_rules){
      c.n,        c.k,  c.circular ? c.k : 1, c.circular ? c.k * c.k + 1 : c.k,
      c.circular, rare, rare == z->m.dual};
  p->record = rare ? known.fails : known.works;
  p->stride = p->rules.entries + z->count / (int)sizeof(wide) / 2 + 1;
  p->item = host_alloc(h, 2 * p->stride, sizeof(wide));
  p->weights = p->item + p->stride;
  p->components = host_alloc(h, c.n, sizeof *p->components);
  p->ranks = host_alloc(h, z->count, sizeof *p->ranks);
  p->slot_at = host_alloc(h, c.n, sizeof *p->slot_at);
  for (int64_t i = 0; i < c.n; i++) p->slot_at[i] = -1;
  for (int slot = 0; slot < z->count; slot++) p->slot_at[z->slots[slot]] = slot;
}

status exact_chain(solver *s, const int64_t most_states) {
  enum { WIDES_PER_STATE = 8 };
  const problem *z = s->z;
  const int64_t limit = smaller(most_states, INT64_C(1) << 40);
  proof p = {.s = s, .most_held = WIDES_PER_STATE * limit};
  if (list_multisets(&p, limit / 4) != STATUS_OK) return STATUS_LIMIT;
  prepare(&p);
  const int left_slots = (z->count + 1) / 2;
  const int64_t n = z->m.n, middle = z->slots[left_slots - 1] + 1;
  arc arcs[2] = {{middle, 0, 1, left_slots, NULL},
                 {n - middle, n - 1, -1, z->count - left_slots, NULL}};
  /* Two halves with nothing fixed are mirror images, and share their fronts. */
  const bool mirrored = z->count == n && n % 2 == 0;
  for (int side = 0; side < 2 - mirrored; side++)
    if (grow(&p, &arcs[side]) != STATUS_OK) return STATUS_LIMIT;
  if (mirrored) arcs[1].fronts = arcs[0].fronts;

  const int64_t all = p.place[p.kinds] - 1, last = mirrored ? all / 2 : all;
  /* A reflection can bring a best component into the longer, left arc. */
  const bool reflects =
      z->count == n ||
      (z->m.c.circular && z->count == n - 1 && z->slots[0] == 1);
  front left = {0}, right = {0};
  for (int64_t set = 0; set <= last; set++) {
    if (p.sizes[set] != left_slots) continue;
    if (reflects && !mirrored && copies(&p, set, p.kinds - 1) == 0) continue;
    if (!budget_in_time(s->b, (double)set / (double)last)) break;
    build_front(&p, &arcs[0], set, &left);
    build_front(&p, &arcs[1], all - set, &right);
    join(&p, arcs, &left, &right);
  }
  return STATUS_OK;
}
