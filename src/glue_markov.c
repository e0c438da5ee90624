#include "glue.h"
#include "markov/queue.h"

static workshop workshop_field(SEXP args) {
  const model m = model_field(args);
  return (workshop){m,
                    doubles_field(args, "failure", m.n),
                    doubles_field(args, "repair", m.n),
                    count_field(args, "repairers"),
                    number_field(args, "max_states"),
                    number_field(args, "max_steps")};
}

/* A chain is given by its jumps, or as a workshop. */
static status process_field(host *h, SEXP args, process *p) {
  if (Rf_isNull(field(args, "from"))) {
    const workshop w = workshop_field(args);
    tuple_set queues = {0};
    const status outcome =
        queue_process(h, &w, flag_field(args, "absorbing"), &queues, p);
    tuples_free(h, &queues);
    return outcome;
  }
  const int64_t count = Rf_xlength(field(args, "from"));
  const int *from = integers_field(args, "from", count);
  const int *to = integers_field(args, "to", count);
  const double *log_rate = doubles_field(args, "log_rate", count);
  for (int64_t i = 0; i < count; i++)
    process_add(h, p, from[i] - 1, to[i] - 1, wide_exp(log_rate[i]));
  SEXP down = typed_field(args, "down", LGLSXP);
  p->states = XLENGTH(down);
  p->down = host_alloc(h, p->states, sizeof *p->down);
  for (int64_t i = 0; i < p->states; i++) p->down[i] = LOGICAL_RO(down)[i];
  process_finish(h, p);
  return STATUS_OK;
}

/* The logit and the log hazard at `times`, or in the long run if there are
 * none. FALSE if the chain is too large to build. */
SEXP solve_chain_routine(host *h, SEXP args) {
  process p = {0};
  if (process_field(h, args, &p) != STATUS_OK) return Rf_ScalarLogical(FALSE);
  const bool long_run = Rf_isNull(field(args, "times"));
  const int64_t count = long_run ? 1 : XLENGTH(field(args, "times"));
  const double most = number_field(args, "max_steps");
  occupancy *at = host_alloc(h, count, sizeof *at);
  if ((long_run ? process_long_run(h, &p, most, at)
                : process_at(h, &p, doubles_field(args, "times", count), count,
                             most, at)) != STATUS_OK)
    return R_NilValue;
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
  const workshop w = workshop_field(args);
  tuple_set queues = {0};
  process p = {0};
  if (queue_process(h, &w, false, &queues, &p) != STATUS_OK) return R_NilValue;
  const char *names[] = {"from", "to", "rate", "down", "sizes", "members", ""};
  SEXP result = PROTECT(new_list(names));
  int *from = add_integers(result, 0, p.count);
  int *to = add_integers(result, 1, p.count);
  double *rate = add_doubles(result, 2, p.count);
  for (int64_t i = 0; i < p.count; i++) {
    from[i] = p.jumps[i].from + 1;
    to[i] = p.jumps[i].to + 1;
    rate[i] = wide_double(p.jumps[i].rate);
  }
  int *down = add_flags(result, 3, p.states);
  int *sizes = add_integers(result, 4, p.states);
  int *members = add_integers(result, 5, tuples_words(&queues));
  for (int64_t i = 0; i < p.states; i++) {
    down[i] = p.down[i];
    sizes[i] = (int)tuples_length(&queues, i);
    for (int j = 0; j < sizes[i]; j++)
      *members++ = tuples_at(&queues, i)[j] + 1;
  }
  UNPROTECT(1);
  return result;
}

SEXP simulate_queue_routine(host *h, SEXP args) {
  const workshop w = workshop_field(args);
  const int64_t count = count_field(args, "count");
  const generator g = {(uint64_t)count_field(args, "seed")};
  SEXP times = PROTECT(Rf_allocVector(REALSXP, (R_xlen_t)count));
  const status outcome = simulate_queue(h, &w, g, count, REAL(times));
  UNPROTECT(1);
  return outcome == STATUS_OK ? times : R_NilValue;
}
