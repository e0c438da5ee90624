/* R's entry to the Markov chains of repair and standby, and their simulation.
 */
#include "glue.h"
#include "markov/repair_queue.h"

static repair_model repair_model_field(SEXP args) {
  const model m = model_field(args);
  return (repair_model){m,
                        doubles_field(args, "failure", m.n),
                        doubles_field(args, "repair", m.n),
                        count_field(args, "repairers"),
                        number_field(args, "max_states"),
                        number_field(args, "max_steps"),
                        flag_field(args, "suspend")};
}

/* A chain is given by its jumps, or as a repair model. */
static status chain_field(host *h, SEXP args, markov_chain *chain) {
  if (Rf_isNull(field(args, "from"))) {
    const repair_model w = repair_model_field(args);
    tuple_set queues = {0};
    const status outcome =
        queue_chain(h, &w, flag_field(args, "absorbing"), &queues, chain);
    tuples_free(h, &queues);
    return outcome;
  }
  const int64_t count = Rf_xlength(field(args, "from"));
  const int *from = integers_field(args, "from", count);
  const int *to = integers_field(args, "to", count);
  const double *log_rate = doubles_field(args, "log_rate", count);
  for (int64_t i = 0; i < count; i++)
    chain_add(h, chain, from[i] - 1, to[i] - 1, wide_exp(log_rate[i]));
  SEXP down = typed_field(args, "down", LGLSXP);
  chain->states = XLENGTH(down);
  chain->down = host_alloc(h, chain->states, sizeof *chain->down);
  for (int64_t i = 0; i < chain->states; i++)
    chain->down[i] = LOGICAL_RO(down)[i];
  chain_finish(h, chain);
  return STATUS_OK;
}

/* The logit and the log hazard at `times`, or in the long run if there are
 * none. FALSE if the chain is too large to build. */
SEXP solve_chain_routine(host *h, SEXP args) {
  markov_chain chain = {0};
  if (chain_field(h, args, &chain) != STATUS_OK) return Rf_ScalarLogical(FALSE);
  const bool long_run = Rf_isNull(field(args, "times"));
  const int64_t count = long_run ? 1 : XLENGTH(field(args, "times"));
  const double most = number_field(args, "max_steps");
  occupancy *at = host_alloc(h, count, sizeof *at);
  wide *limit = zero_vector(h, chain.states + 1);
  if ((long_run ? chain_long_run(h, &chain, true, most, limit)
                : chain_at(h, &chain, doubles_field(args, "times", count),
                           count, most, at)) != STATUS_OK)
    return R_NilValue;
  if (long_run) *at = occupancy_of(&chain, limit);
  const char *names[] = {"logit", "log_hazard", ""};
  SEXP result = PROTECT(new_list(names));
  double *logit = add_doubles(result, 0, count);
  double *log_hazard = add_doubles(result, 1, count);
  for (int64_t i = 0; i < count; i++) {
    logit[i] = tails_logit(at[i].mass);
    log_hazard[i] = wide_log_ratio(at[i].flux, at[i].mass.works);
  }
  UNPROTECT(1);
  return result;
}

/* The jumps of the whole chain, and each state's queue. */
SEXP queue_chain_routine(host *h, SEXP args) {
  const repair_model w = repair_model_field(args);
  tuple_set queues = {0};
  markov_chain chain = {0};
  if (queue_chain(h, &w, false, &queues, &chain) != STATUS_OK)
    return R_NilValue;
  const char *names[] = {"from", "to", "rate", "down", "sizes", "members", ""};
  SEXP result = PROTECT(new_list(names));
  int *from = add_integers(result, 0, chain.count);
  int *to = add_integers(result, 1, chain.count);
  double *rate = add_doubles(result, 2, chain.count);
  for (int64_t i = 0; i < chain.count; i++) {
    from[i] = chain.jumps[i].from + 1;
    to[i] = chain.jumps[i].to + 1;
    rate[i] = wide_double(chain.jumps[i].rate);
  }
  int *down = add_flags(result, 3, chain.states);
  int *sizes = add_integers(result, 4, chain.states);
  int *members = add_integers(result, 5, tuples_words(&queues));
  for (int64_t i = 0; i < chain.states; i++) {
    down[i] = chain.down[i];
    sizes[i] = (int)tuples_length(&queues, i);
    for (int j = 0; j < sizes[i]; j++)
      *members++ = tuples_at(&queues, i)[j] + 1;
  }
  UNPROTECT(1);
  return result;
}

SEXP simulate_queue_routine(host *h, SEXP args) {
  const repair_model w = repair_model_field(args);
  const int64_t count = count_field(args, "count");
  const generator g = {(uint64_t)count_field(args, "seed")};
  SEXP times = PROTECT(Rf_allocVector(REALSXP, (R_xlen_t)count));
  const status outcome = simulate_queue(h, &w, g, count, REAL(times));
  UNPROTECT(1);
  return outcome == STATUS_OK ? times : R_NilValue;
}

static void show_simulation(const double done) {
  show_progress("Simulating", done);
}

SEXP estimate_availability_routine(host *h, SEXP args) {
  const repair_model w = repair_model_field(args);
  availability_estimate found;
  show_progress(NULL, 0);
  const status outcome = estimate_availability(
      h, &w, (generator){(uint64_t)count_field(args, "seed")},
      number_field(args, "precision"),
      flag_field(args, "progress") ? show_simulation : NULL, &found);
  show_progress(NULL, 0);
  if (outcome != STATUS_OK) return R_NilValue;
  return copy_doubles((double[]){found.up, found.down, found.std_error}, 3);
}
