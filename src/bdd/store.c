/* The two tables of a BDD package. The unique table makes equal nodes one node,
 * and the computed table remembers recent results of the operations. */
#include "store.h"

/* In place of a memo's third argument, these name other operations. */
enum { UNKNOWN = -1, IN_SERIES = -2, IN_PARALLEL = -3 };

enum { STEPS_PER_NODE = 8, DEEPEST_RECURSION = 3000 };

struct apply_frame {
  memo call; /* `result` holds the low branch, once it is known */
  int32_t level;
};

static uint64_t hash(const int32_t a, const int32_t b, const int32_t c) {
  return ((uint32_t)a * UINT64_C(0x9E3779B97F4A7C15) +
          (uint32_t)b * UINT64_C(0xC2B2AE3D27D4EB4F) +
          (uint32_t)c * UINT64_C(0xD6E8FEB86659FD93)) >>
         30;
}

static node_id *find_slot(const bdd_store *f, const node wanted) {
  for (uint64_t at = hash(wanted.level, wanted.low, wanted.high);; at++) {
    node_id *slot = &f->slots[at & (uint64_t)(f->slot_count - 1)];
    const node *u = &f->nodes[*slot];
    if (*slot == 0 || (u->level == wanted.level && u->low == wanted.low &&
                       u->high == wanted.high))
      return slot;
  }
}

/* For a node that is known to be new, so that no other need be read. */
static node_id *empty_slot(const bdd_store *f, const node fresh) {
  for (uint64_t at = hash(fresh.level, fresh.low, fresh.high);; at++) {
    node_id *slot = &f->slots[at & (uint64_t)(f->slot_count - 1)];
    if (*slot == 0) return slot;
  }
}

static memo *find_memo(const bdd_store *f, const memo call) {
  return &f->memos[hash(call.f, call.g, call.h) &
                   (uint64_t)(f->slot_count / 4 - 1)];
}

/* Sizes the tables for the present nodes. If `keep_memos`, those still hold. */
static void build_tables(bdd_store *f, const bool keep_memos) {
  memo *old = f->memos;
  const int64_t old_count = keep_memos ? f->slot_count / 4 : 0;
  host_free(f->h, f->slots);
  for (f->slot_count = 64; f->slot_count <= 3 * f->count;) f->slot_count *= 2;
  f->slots = host_alloc(f->h, f->slot_count, sizeof *f->slots);
  f->memos = host_alloc(f->h, f->slot_count / 4, sizeof *f->memos);
  for (int64_t i = 0; i < old_count; i++) *find_memo(f, old[i]) = old[i];
  host_free(f->h, old);
  for (node_id u = 2; u < f->count; u++) {
    *empty_slot(f, f->nodes[u]) = u;
    host_tick(f->h, 20);
  }
}

bdd_store store_new(host *h, const int64_t limit) {
  bdd_store f = {.h = h, .count = 2, .limit = smaller(limit, INT32_MAX - 4)};
  f.nodes = host_reserve(h, NULL, &f.capacity, 2, sizeof *f.nodes);
  f.nodes[NODE_FAILS] = (node){TERMINAL_LEVEL, NODE_FAILS, NODE_FAILS};
  f.nodes[NODE_WORKS] = (node){TERMINAL_LEVEL, NODE_WORKS, NODE_WORKS};
  f.most_steps = STEPS_PER_NODE * f.limit;
  build_tables(&f, false);
  return f;
}

void store_free(bdd_store *f) {
  host_free(f->h, f->nodes);
  host_free(f->h, f->slots);
  host_free(f->h, f->memos);
  host_free(f->h, f->stack);
  *f = (bdd_store){.h = f->h};
}

void store_collect(bdd_store *f, node_id *roots, const int32_t count) {
  /* First a mark on each node in use, then its new number. */
  node_id *renamed = host_alloc(f->h, f->count, sizeof *renamed), kept = 2;
  for (int32_t i = 0; i < count; i++) renamed[roots[i]] = 1;
  for (int64_t u = f->count - 1; u > NODE_WORKS; u--)
    if (renamed[u]) renamed[f->nodes[u].low] = renamed[f->nodes[u].high] = 1;
  renamed[NODE_FAILS] = NODE_FAILS;
  renamed[NODE_WORKS] = NODE_WORKS;
  for (int64_t u = 2; u < f->count; u++) {
    if (!renamed[u]) continue;
    const node old = f->nodes[u];
    f->nodes[kept] = (node){old.level, renamed[old.low], renamed[old.high]};
    renamed[u] = kept++;
  }
  for (int32_t i = 0; i < count; i++) roots[i] = renamed[roots[i]];
  host_free(f->h, renamed);
  f->count = kept;
  build_tables(f, false);
}

static node_id intern(bdd_store *f, const node wanted) {
  if (2 * f->count >= f->slot_count) build_tables(f, true);
  host_tick(f->h, 20);
  /* The newest node has no parent yet. */
  const bool is_new = larger(wanted.low, wanted.high) == f->count - 1;
  node_id *slot = is_new ? empty_slot(f, wanted) : find_slot(f, wanted);
  if (*slot != 0) return *slot;
  f->full = f->full || f->count - 2 >= f->limit;
  if (f->full) return NODE_FAILS;
  if (f->count == f->capacity)
    f->nodes =
        host_reserve(f->h, f->nodes, &f->capacity, f->count + 1, sizeof wanted);
  f->nodes[f->count] = wanted;
  return *slot = (node_id)f->count++;
}

node_id bdd_node(bdd_store *f, const int32_t level, const node_id low,
                 const node_id high) {
  return low == high ? low : intern(f, (node){level, low, high});
}

node_id zdd_node(bdd_store *f, const int32_t level, const node_id low,
                 const node_id high) {
  return high == NODE_FAILS ? low : intern(f, (node){level, low, high});
}

/* A call is a choice (f, g, h), or the difference of the families f and g if h
 * is UNKNOWN. Returns its result if that needs no descent. */
static node_id known_result(const bdd_store *f, const memo call) {
  if (call.h == UNKNOWN) {
    if (call.f == NODE_FAILS || call.f == call.g) return NODE_FAILS;
    if (call.g == NODE_FAILS) return call.f;
  } else {
    if (call.f == NODE_WORKS || call.g == call.h) return call.g;
    if (call.f == NODE_FAILS) return call.h;
    if (call.g == NODE_WORKS && call.h == NODE_FAILS) return call.f;
  }
  const memo *m = find_memo(f, call);
  return m->f == call.f && m->g == call.g && m->h == call.h ? m->result
                                                            : UNKNOWN;
}

static node_id branch_of(const bdd_store *f, const apply_frame *frame,
                         const node_id u, const bool high) {
  if (u == UNKNOWN) return u;
  if (f->nodes[u].level == frame->level)
    return high ? f->nodes[u].high : f->nodes[u].low;
  return high && frame->call.h == UNKNOWN ? NODE_FAILS : u;
}

static memo branch_call(const bdd_store *f, const apply_frame *frame) {
  const bool high = frame->call.result != UNKNOWN;
  return (memo){branch_of(f, frame, frame->call.f, high),
                branch_of(f, frame, frame->call.g, high),
                branch_of(f, frame, frame->call.h, high), UNKNOWN};
}

static int32_t top_level(const bdd_store *f, const memo call) {
  const int64_t level = smaller(f->nodes[call.f].level, f->nodes[call.g].level);
  return (int32_t)(call.h == UNKNOWN ? level
                                     : smaller(level, f->nodes[call.h].level));
}

/* Shannon expansion, on a stack of its own so that depth is no limit. */
static node_id apply(bdd_store *f, memo call) {
  int64_t depth = 0;
  while (!f->full) {
    node_id result = known_result(f, call);
    if (result == UNKNOWN) {
      f->stack = host_reserve(f->h, f->stack, &f->stack_capacity, depth + 1,
                              sizeof *f->stack);
      f->stack[depth++] = (apply_frame){call, top_level(f, call)};
      f->full = ++f->steps > f->most_steps;
      host_tick(f->h, 20);
    } else {
      for (; depth > 0 && f->stack[depth - 1].call.result != UNKNOWN; depth--) {
        const apply_frame *top = &f->stack[depth - 1];
        result = (top->call.h == UNKNOWN ? zdd_node : bdd_node)(
            f, top->level, top->call.result, result);
        if (f->full) return NODE_FAILS;
        *find_memo(f, top->call) =
            (memo){top->call.f, top->call.g, top->call.h, result};
      }
      if (depth == 0) return result;
      f->stack[depth - 1].call.result = result;
    }
    call = branch_call(f, &f->stack[depth - 1]);
  }
  return NODE_FAILS;
}

node_id bdd_ite(bdd_store *f, const node_id test, const node_id yes,
                const node_id no) {
  const node u = f->nodes[test];
  if (u.low == NODE_FAILS && u.high == NODE_WORKS &&
      u.level < f->nodes[yes].level && u.level < f->nodes[no].level)
    return bdd_node(f, u.level, no, yes);
  return apply(f, (memo){test, yes, no, UNKNOWN});
}

/* The same expansion for the two commonest operations, which is faster by
 * recursion. `decisive` is the terminal that settles the result. */
static node_id join(bdd_store *f, const node_id a, const node_id b,
                    const node_id decisive) {
  if (a == b || a == decisive || b == 1 - decisive) return a;
  if (b == decisive || a == 1 - decisive) return b;
  memo call = {a < b ? a : b, a < b ? b : a,
               decisive == NODE_FAILS ? IN_SERIES : IN_PARALLEL, 0};
  const memo *known = find_memo(f, call);
  const node u = f->nodes[a], v = f->nodes[b];
  if (known->f == call.f && known->g == call.g && known->h == call.h)
    return known->result;
  f->full = f->full || ++f->steps > f->most_steps;
  if (f->full) return NODE_FAILS;
  const bool splits_a = u.level <= v.level, splits_b = v.level <= u.level;
  const node_id low =
      join(f, splits_a ? u.low : a, splits_b ? v.low : b, decisive);
  const node_id high =
      join(f, splits_a ? u.high : a, splits_b ? v.high : b, decisive);
  if (splits_a && low == u.low && high == u.high)
    call.result = a;
  else if (splits_b && low == v.low && high == v.high)
    call.result = b;
  else if (!f->full)
    call.result = bdd_node(f, splits_a ? u.level : v.level, low, high);
  if (!f->full) *find_memo(f, call) = call;
  host_tick(f->h, 20);
  return call.result;
}

node_id bdd_join(bdd_store *f, const node_id a, const node_id b,
                 const bool series) {
  if (f->levels > 0 && f->levels <= DEEPEST_RECURSION)
    return join(f, a, b, series ? NODE_FAILS : NODE_WORKS);
  return series ? bdd_ite(f, a, b, NODE_FAILS) : bdd_ite(f, a, NODE_WORKS, b);
}

node_id zdd_difference(bdd_store *f, const node_id family,
                       const node_id removed) {
  return apply(f, (memo){family, removed, UNKNOWN, UNKNOWN});
}
