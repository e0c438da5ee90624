/* The routines that R can call. The body of each is `<name>_routine`, in
 * glue_<topic>.c. */
#ifndef CONSECK_ROUTINES_H
#define CONSECK_ROUTINES_H

#define ROUTINES(X)                                                            \
  X(add_distributions)                                                         \
  X(are_plain_names)                                                           \
  X(assign)                                                                    \
  X(best_design)                                                               \
  X(best_set)                                                                  \
  X(bound_catalog)                                                             \
  X(bound_side)                                                                \
  X(bound_values)                                                              \
  X(breed)                                                                     \
  X(build_bdd)                                                                 \
  X(cache_position)                                                            \
  X(chain_states)                                                              \
  X(cheapest_matching)                                                         \
  X(coherent_bdd)                                                              \
  X(convolve)                                                                  \
  X(curve_values)                                                              \
  X(edge_order)                                                                \
  X(endless_wait)                                                              \
  X(explore_failures)                                                          \
  X(explore_product)                                                           \
  X(explore_repairs)                                                           \
  X(explore_standby)                                                           \
  X(failure_counts)                                                            \
  X(first_failures)                                                            \
  X(first_outside)                                                             \
  X(gate_table)                                                                \
  X(heaviest_cuts)                                                             \
  X(iid_answers)                                                               \
  X(importance)                                                                \
  X(joint_importance)                                                          \
  X(lagged_sums)                                                               \
  X(log_birnbaum)                                                              \
  X(long_run_tallies)                                                          \
  X(minimal_sets)                                                              \
  X(neighbour_logits)                                                          \
  X(network_plan)                                                              \
  X(no_set_logs)                                                               \
  X(note_process)                                                              \
  X(occurrences)                                                               \
  X(pattern_table)                                                             \
  X(plain_iid)                                                                 \
  X(plain_longest)                                                             \
  X(plain_system)                                                              \
  X(processor_use)                                                             \
  X(regenerative_estimate)                                                     \
  X(relay_stops)                                                               \
  X(reliability_polynomial)                                                    \
  X(renewal_values)                                                            \
  X(run_free_floor)                                                            \
  X(same_gates)                                                                \
  X(shock_bdd)                                                                 \
  X(solve_chain)                                                               \
  X(solve_renewal)                                                             \
  X(stretch_logits)                                                            \
  X(system_answers)                                                            \
  X(system_hazards)                                                            \
  X(tested_logits)                                                             \
  X(unequal_bounds)                                                            \
  X(wait_moments)                                                              \
  X(waiting)                                                                   \
  X(weibull_logits)                                                            \
  X(window_sum_logit)                                                          \
  X(working_shares)

#endif
