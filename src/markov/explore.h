/* Lists the states of a Markov chain breadth first, with the jumps between
 * them.
 *
 * A state is a tuple of words, and the empty tuple is the usual start. A rule
 * says what the words mean, and which jumps leave a state. If the explorer
 * follows a system, it tells the rule which components are down or critical. */
#ifndef CONSECK_EXPLORE_H
#define CONSECK_EXPLORE_H

#include "../support/tuples.h"
#include "repair_queue.h"

enum { NO_COMPONENT = -1 };

typedef struct {
  host *h;
  tuple_set states;
  markov_chain chain;
  bool absorbs; /* the chain ends when the system first fails */
  double most_states, most_steps;
  /* By word: the component that it turns between working and failed, or
   * NO_COMPONENT. If NULL, the words are the failed components. */
  const int32_t *flips;
  /* The present state, whose jumps the rule is asked for. */
  int32_t number;
  int32_t *words;
  int64_t length;
  tracker t;
  bool *critical; /* by component; all false unless it `absorbs` */
  wide absorbed;
} explorer;

/* For states of at most `width` words. None is down. */
explorer explorer_new(host *h, int64_t width, double most_states,
                      double most_steps);

/* Lets the system `m` say which states are down. */
void explorer_follow(explorer *e, const model *m, bool absorbs);

/* Explores from the `states` that are there, or else from the empty tuple. */
typedef void jump_rule(explorer *e, void *data);
status explore(explorer *e, jump_rule *add_jumps, void *data);

static inline bool explorer_has_steps(const explorer *e) {
  return e->t.steps <= e->most_steps;
}

/* Whether the failure of `component` ends the chain. If so, it is recorded. */
bool explorer_ends(explorer *e, int32_t component, double rate);

void explorer_jump(explorer *e, const int32_t *to, int64_t length, double rate);

/* The same, to the present state without the word `old` and with `word`, for a
 * rule that keeps its words sorted. A negative word is none. */
void explorer_swap(explorer *e, int32_t old, int32_t word, double rate,
                   int32_t *scratch);

/* ---- The rules, in explore_rules.c ---- */

/* Shared repairers. A state is the line of a repair_queue. */
status explore_repairs(explorer *e, const repair_model *w);

/* Each component follows its own chain, independently. The chains of all are
 * given as one, in which component c has the states from `first[c]` up to
 * `first[c + 1]`. A word is any such state but a component's first. */
status explore_product(explorer *e, const markov_chain *parts,
                       const int *first);

/* Nothing is repaired, and the rates depend on which components have failed.
 * `rates_of` is asked for many states at once. Its arrays have a row for each
 * of `count` states and a column for each component, in R's order. */
typedef void failure_rates(void *data, const bool *failed, int64_t count,
                           int64_t components, double *rates);
status explore_failures(explorer *e, failure_rates *rates_of, void *data);

/* A standby group of exponential units. A word is a kind of unit. A state has
 * the kinds that run, sorted, and then the living spares in their order. */
typedef struct {
  int64_t active;
  const double *running, *waiting; /* by kind: its failure rates */
  const int *in_use; /* by kind: the first kind that has its running rate */
  double switch_chance, switch_rate;
} standby_rule;

/* From the one state that is there. It follows no system. */
status explore_standby(explorer *e, standby_rule group);

#endif
