/* A gate as an automaton that reads its inputs in order. Its states, layer by
 * layer, become the nodes of a diagram. */
#ifndef CONSECK_AUTOMATON_H
#define CONSECK_AUTOMATON_H

#include "store.h"

enum { VERDICT_FAILS = -1, VERDICT_WORKS = -2 };

/* Changes `state` for input i. Returns its new length, or a verdict. An
 * automaton with no verdict after the last input fails. */
typedef int32_t automaton_step(const void *rule, int32_t i, bool works,
                               int32_t *state, int32_t length);

typedef struct {
  automaton_step *step;
  const void *rule;
  int32_t start_length, longest; /* it starts from zeros */
} automaton;

node_id automaton_bdd(bdd_store *f, automaton m, const node_id *inputs,
                      int32_t count, bool dual);

/* The G forms: k inputs work; k of some r in a row do; or m runs of k do. */
typedef struct {
  int32_t n, k, r, m;
  bool circular;
} row_rule;

automaton threshold_automaton(const row_rule *rule);
automaton window_automaton(const row_rule *rule);
automaton runs_automaton(const row_rule *rule);

/* Nodes are numbered from 1. Directed: the terminals are source and sink. */
typedef struct {
  const int *from, *to, *terminals;
  int32_t edges, nodes, terminal_count;
  bool directed;
} network;

/* Sets `f->full` if the frontier is too wide. */
automaton network_automaton(bdd_store *f, const network *net);

#endif
