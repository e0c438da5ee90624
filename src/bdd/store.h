/* A store of reduced ordered BDDs that share their nodes. It also holds
 * zero-suppressed diagrams (ZDDs), which stand for families of sets. */
#ifndef CONSECK_STORE_H
#define CONSECK_STORE_H

#include "../support/host.h"

typedef int32_t node_id;

/* Also the empty family of sets, and the family of the empty set. */
enum { NODE_FAILS, NODE_WORKS };

#define TERMINAL_LEVEL INT32_MAX

/* `low` is taken when the component at `level` has failed. */
typedef struct {
  int32_t level;
  node_id low, high;
} node;

typedef struct {
  node_id f, g, h; /* the arguments of an operation */
  node_id result;
} memo;

typedef struct apply_frame apply_frame;

/* Past either limit a store is `full`, and its results mean nothing. */
typedef struct {
  host *h;
  node *nodes;             /* children come before their parents */
  node_id *slots;          /* the unique table, with 0 for an empty slot */
  memo *memos;             /* the computed table */
  apply_frame *stack;      /* of the operation under way */
  int64_t count, capacity; /* of nodes */
  int64_t slot_count, stack_capacity;
  int64_t limit; /* on nodes */
  int64_t steps; /* of all operations so far */
  int64_t most_steps;
  int32_t
      joined; /* the inputs that the latest series or parallel gate took in */
  int32_t levels; /* of its BDDs, or 0 if not known */
  bool full;
} bdd_store;

bdd_store store_new(host *h, int64_t limit);

void store_free(bdd_store *f);
/* Frees the nodes that no root needs, and renumbers the rest and the roots. */
void store_collect(bdd_store *f, node_id *roots, int32_t count);

node_id bdd_node(bdd_store *f, int32_t level, node_id low, node_id high);
/* The function "if `test` then `yes` else `no`". */
node_id bdd_ite(bdd_store *f, node_id test, node_id yes, node_id no);

/* a and b in series, or else in parallel. */
node_id bdd_join(bdd_store *f, node_id a, node_id b, bool series);

/* Families of sets, as zero-suppressed diagrams. */
node_id zdd_node(bdd_store *f, int32_t level, node_id low, node_id high);
node_id zdd_difference(bdd_store *f, node_id family, node_id removed);

#endif
