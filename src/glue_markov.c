/* R's entry to the Markov chains. */
#include "glue_markov.h"

repair_order repair_order_field(SEXP args, const int64_t components) {
  const bool is_ranked = !Rf_isNull(field(args, "priority"));
  return (repair_order){
      count_field(args, "repairers"),
      is_ranked ? doubles_field(args, "priority", components) : NULL,
      flag_field(args, "key_first"), flag_field(args, "interrupt")};
}

repair_model repair_model_field(host *h, SEXP args) {
  const model m = model_field(h, args);
  return (repair_model){m,
                        doubles_field(args, "failure", m.n),
                        doubles_field(args, "repair", m.n),
                        repair_order_field(args, m.n),
                        number_field(args, "max_steps"),
                        flag_field(args, "suspend")};
}

/* A jump's rate is `rate` times exp(`log_share`), which may underflow. */
markov_chain chain_field(host *h, SEXP args) {
  markov_chain chain = {0};
  const int64_t count = Rf_xlength(field(args, "from"));
  const int *from = integers_field(args, "from", count);
  const int *to = integers_field(args, "to", count);
  const double *rate = doubles_field(args, "rate", count);
  const recycled log_share = recycled_field(args, "log_share");
  for (int64_t i = 0; i < count; i++)
    chain_add(h, &chain, from[i] - 1, to[i] - 1,
              wide_scale(wide_exp(*recycled_at(log_share, i)), rate[i]));
  SEXP down = typed_field(args, "down", LGLSXP);
  chain.states = XLENGTH(down);
  const double *start = doubles_field(args, "start", chain.states);
  chain.down = host_alloc(h, chain.states, sizeof *chain.down);
  chain.start = zero_vector(h, chain.states + 1);
  for (int64_t i = 0; i < chain.states; i++) {
    chain.down[i] = LOGICAL_RO(down)[i];
    chain.start[i] = wide_of(start[i]);
  }
  chain_finish(h, &chain);
  return chain;
}

/* The logit and the log hazard at `times`, or in the long run if there are
 * none. */
SEXP solve_chain_routine(host *h, SEXP args) {
  const markov_chain chain = chain_field(h, args);
  const bool long_run = Rf_isNull(field(args, "times"));
  const int64_t count = long_run ? 1 : XLENGTH(field(args, "times"));
  const double most = number_field(args, "max_steps");
  occupancy *at = host_alloc(h, count, sizeof *at);
  wide *limit = zero_vector(h, chain.states + 1);
  if ((long_run ? chain_long_run(h, &chain, flag_field(args, "restarts"), most,
                                 limit)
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

/* The chance of each state, at each of the `times`, which may be infinite. */
SEXP chain_states_routine(host *h, SEXP args) {
  const markov_chain chain = chain_field(h, args);
  const recycled times = recycled_field(args, "times");
  const double most = number_field(args, "max_steps");
  double *chances = host_alloc(h, chain.states * times.length, sizeof *chances);
  for (int64_t j = 0; j < times.length; j++) {
    void *mark = host_mark(h);
    wide *v = zero_vector(h, chain.states + 1);
    if (chain_states_at(h, &chain, times.x[j], most, v) != STATUS_OK)
      return R_NilValue;
    for (int64_t i = 0; i < chain.states; i++)
      chances[j * chain.states + i] = wide_double(v[i]);
    host_release(h, mark);
  }
  return copy_doubles(chances, chain.states * times.length);
}
