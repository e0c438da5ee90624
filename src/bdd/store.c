/* The two tables of a BDD package. The unique table makes equal nodes one node,
 * and the computed table remembers recent results of the operations. */
#include "store.h"

enum { UNKNOWN = -1, STEPS_PER_NODE = 4 };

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

static memo *find_memo(const bdd_store *f, const memo call) {
  return &f->memos[hash(call.f, call.g, call.h) &
                   (uint64_t)(f->slot_count / 4 - 1)];
}

static void grow_tables(bdd_store *f) {
  host_free(f->h, f->slots);
  host_free(f->h, f->memos);
  f->slot_count = larger(4096, 2 * f->slot_count);
  f->slots = host_alloc(f->h, f->slot_count, sizeof *f->slots);
  f->memos = host_alloc(f->h, f->slot_count / 4, sizeof *f->memos);
  for (node_id u = 2; u < f->count; u++) {
    *find_slot(f, f->nodes[u]) = u;
    host_tick(f->h, 20);
  }
}

bdd_store store_new(host *h, const int64_t limit) {
  bdd_store f = {.h = h, .count = 2, .limit = smaller(limit, INT32_MAX - 4)};
  f.nodes = host_reserve(h, NULL, &f.capacity, 2, sizeof *f.nodes);
  f.nodes[NODE_FAILS] = (node){TERMINAL_LEVEL, NODE_FAILS, NODE_FAILS};
  f.nodes[NODE_WORKS] = (node){TERMINAL_LEVEL, NODE_WORKS, NODE_WORKS};
  grow_tables(&f);
  return f;
}

static node_id intern(bdd_store *f, const node wanted) {
  if (2 * f->count >= f->slot_count) grow_tables(f);
  host_tick(f->h, 20);
  node_id *slot = find_slot(f, wanted);
  if (*slot != 0) return *slot;
  f->full = f->full || f->count - 2 >= f->limit;
  if (f->full) return NODE_FAILS;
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
      f->full = ++f->steps > STEPS_PER_NODE * f->limit;
      host_tick(f->h, 20);
    } else {
      for (; depth > 0 && f->stack[depth - 1].call.result != UNKNOWN; depth--) {
        const apply_frame *top = &f->stack[depth - 1];
        result = (top->call.h == UNKNOWN ? zdd_node : bdd_node)(
            f, top->level, top->call.result, result);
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

node_id zdd_difference(bdd_store *f, const node_id family,
                       const node_id removed) {
  return apply(f, (memo){family, removed, UNKNOWN, UNKNOWN});
}
