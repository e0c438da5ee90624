/* Chooses one stack of units for each component of a coherent system, within
 * budgets on several resources.
 *
 * The components are taken in the order of the system's BDD. A cut is the set
 * of nodes that the first components can lead to. The loss of a design is its
 * unreliability, or minus its reliability where that is the smaller. Where that
 * would underflow, the log of the same tail takes its place, and all chances
 * are logs. A stack is the units that stand in parallel for one component. */
#ifndef CONSECK_REDUNDANCY_H
#define CONSECK_REDUNDANCY_H

#include "../bdd/bdd.h"

/* The stacks that are worth considering for one component, the best first. */
typedef struct {
  double *p, *q;
  double *use; /* by stack and resource */
  int *counts; /* by stack and type */
  int64_t count;
} stack_list;

typedef struct {
  const double *p, *q, *use; /* by type; `use` also by resource */
  int32_t count;
} unit_types;

/* Those that no other beats in reliability and in every resource, and that use
 * at most `room`. Refuses more than `limit`. */
status list_stacks(host *h, unit_types types, int32_t resources,
                   const double *room, double most_units, bool mixing,
                   int64_t limit, stack_list *result);

/* Entries 0 and 1 of every cut are the terminals. */
typedef struct {
  int32_t width;
  int32_t *low, *high; /* by entry: where it leads in the next cut */
  const stack_list *stacks;
} stage;

typedef struct {
  bool by_fails; /* it follows the unreliability, not the reliability */
  bool in_logs;
} loss_kind;

/* The log of e^a + e^b. */
static inline double log_of_sum(const double a, const double b) {
  const double high = a > b ? a : b, low = a > b ? b : a;
  return low == -INFINITY ? high : high + log1p(exp(low - high));
}

typedef struct {
  loss_kind loss;
  stage *stages; /* one more than there are components */
  int32_t n, resources;
  int32_t root;        /* its entry in the first cut */
  const double *least; /* by stage and resource: the least that a stack uses */
  const double *slack; /* by resource: the budget, less all of those */
  double ends[2];      /* the loss at each terminal */
} design_problem;

/* Floors on the loss from the components of a stage on: for each stage and each
 * share of the slack that is left, vectors with one entry for each in its cut.
 */
typedef struct {
  double *weights; /* by resource: the shares that one unit of it is worth */
  int32_t shares, most; /* the last share, and the most vectors for one */
  int64_t most_stacks;  /* of one component, that it tells apart */
  double **vectors;     /* by stage: room for `most` for each share */
  int32_t **counts;     /* by stage and share */
  double candidates;    /* the steps of making all vectors that it chose from */
} floor_table;

/* The steps of making one vector for a stage. */
static inline double vector_steps(const stage *s) {
  enum { OVERHEAD = 4 };
  return (double)s->width + OVERHEAD;
}

/* `emphasis` weights the resources, which are merged into one. No design that
 * matters fails with a chance above `most_fails`. */
floor_table floor_table_new(host *h, const design_problem *d,
                            const double *emphasis, int32_t shares,
                            int32_t most, int64_t most_stacks,
                            double most_fails);

/* No completion has a smaller loss, given the chance of each entry of the cut
 * and the slack that is `left`. */
double table_floor(const design_problem *d, const floor_table *table,
                   int32_t stage, const double *mass, const double *left);

typedef struct {
  double goal; /* a loss that is good enough, or minus infinity for the least */
  double most_steps;  /* after which no sharper table is made */
  double table_steps; /* for one table, which is made coarser to fit */
  int64_t most_entries;
  void (*show)(double done); /* may be NULL */
} design_settings;

typedef struct {
  int *choice; /* by component: its stack, if one was `found` */
  bool found, is_proven;
  double floor; /* on the loss */
} design_result;

/* `stacks` are by component. */
status best_design(host *h, const bdd *d, const stack_list *const *stacks,
                   int32_t resources, const double *budget, loss_kind loss,
                   design_settings settings, design_result *result);

#endif
