/* A store of reduced ordered decision diagrams that share their nodes. */
#ifndef CONSECK_FOREST_H
#define CONSECK_FOREST_H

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
  node_id f, g, h, result;
} memo;

typedef struct apply_frame apply_frame;

/* Past its limit a forest is `full`, and its results mean nothing. */
typedef struct {
  host *h;
  node *nodes;
  node_id *slots;
  memo *memos;
  apply_frame *stack;
  int64_t count, capacity, slot_count, stack_capacity, limit, steps;
  bool full;
} forest;

forest forest_new(host *h, int64_t limit);

node_id forest_node(forest *f, int32_t level, node_id low, node_id high);
/* The function "if `test` then `yes` else `no`". */
node_id forest_choose(forest *f, node_id test, node_id yes, node_id no);

/* Families of sets, as zero-suppressed diagrams. */
node_id forest_family(forest *f, int32_t level, node_id low, node_id high);
node_id forest_without(forest *f, node_id family, node_id removed);

#endif
