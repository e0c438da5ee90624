/* A gate as a machine that reads its inputs in order. Its states, layer by
 * layer, become the nodes of a diagram. */
#ifndef CONSECK_MACHINE_H
#define CONSECK_MACHINE_H

#include "forest.h"

enum { MACHINE_FAILS = -1, MACHINE_WORKS = -2 };

/* Changes `state` for input i. Returns its new length, or a verdict. A machine
 * with no verdict after the last input fails. */
typedef int32_t machine_step(const void *rule, int32_t i, bool works,
                             int32_t *state, int32_t length);

typedef struct {
  machine_step *step;
  const void *rule;
  int32_t start_length, longest; /* it starts from zeros */
} machine;

node_id machine_diagram(forest *f, machine m, const node_id *inputs,
                        int32_t count, bool dual);

/* The G forms: k inputs work; k of some r in a row do; or m runs of k do. */
typedef struct {
  int32_t n, k, r, m;
  bool circular;
} row_rule;

machine threshold_machine(const row_rule *rule);
machine window_machine(const row_rule *rule);
machine runs_machine(const row_rule *rule);

/* Nodes are numbered from 1. Directed: the terminals are source and sink. */
typedef struct {
  const int *from, *to, *terminals;
  int32_t edges, nodes, terminal_count;
  bool directed;
} network;

/* Sets `f->full` if the frontier is too wide. */
machine network_machine(forest *f, const network *net);

#endif
