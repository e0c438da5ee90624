/* What follows from a model's Birnbaum terms, and from its counts of states. */
#ifndef CONSECK_IMPORTANCE_H
#define CONSECK_IMPORTANCE_H

#include "model.h"

/* Arrays with a value for each component. A ratio 0 / 0 gets `undefined`. */
typedef struct {
  double *birnbaum, *improvement, *criticality;
  double *raw, *rrw; /* the risk achievement and risk reduction worths */
  double undefined;
} importance_table;

/* For one valid scenario of a coherent system. */
status importance_measures(host *h, const model *m, component_view s,
                           const importance_table *table);

/* The same for a diagram with negation, where the first three may be negative.
 */
status signed_measures(host *h, const model *m, component_view s,
                       const importance_table *table);

/* For each of `rows` scenarios, the log of the system's hazard, or NaN where it
 * has none. The components' `log_hazards` are laid out like s.x. */
status system_log_hazards(host *h, const model *m, component_view s,
                          int64_t rows, const double *log_hazards,
                          double *result);

/* The logs of the Birnbaum importances, with a row for each scenario. */
status log_birnbaum(host *h, const model *m, component_view s, int64_t rows,
                    double *result);

/* Given that j = 0..n components have failed, all sets being equally likely:
 * the logs of the chances that the system works, that it has failed, and that
 * the j-th failure stopped it; and the last of these as it is. */
typedef struct {
  double *log_works, *log_fails, *log_stops, *stops;
} failure_table;

status chances_by_failures(host *h, const model *m, double most_steps,
                           const failure_table *table);

#endif
