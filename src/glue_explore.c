/* R's entry to the explorer of states. */
#include <string.h>

#include "glue.h"
#include "markov/explore.h"

static explorer explorer_field(host *h, SEXP args, const model *m) {
  explorer e = explorer_new(h, m->n, number_field(args, "max_states"),
                            number_field(args, "max_steps"));
  explorer_follow(&e, m, flag_field(args, "absorbing"));
  return e;
}

/* The jumps, and if it is `labelled` the number of words in each state, and all
 * those words. */
static SEXP explored_list(const explorer *e, const bool labelled) {
  const markov_chain *chain = &e->chain;
  const char *names[] = {"from", "to", "rate", "down", "sizes", "members", ""};
  SEXP result = PROTECT(new_list(names));
  int *from = add_integers(result, 0, chain->count);
  int *to = add_integers(result, 1, chain->count);
  double *rate = add_doubles(result, 2, chain->count);
  for (int64_t i = 0; i < chain->count; i++) {
    from[i] = chain->jumps[i].from + 1;
    to[i] = chain->jumps[i].to + 1;
    rate[i] = wide_double(chain->jumps[i].rate);
  }
  int *down = add_flags(result, 3, chain->states);
  for (int64_t i = 0; i < chain->states; i++) down[i] = chain->down[i];
  int *sizes = add_integers(result, 4, labelled ? chain->states : 0);
  int *members =
      add_integers(result, 5, labelled ? tuples_words(&e->states) : 0);
  for (int64_t i = 0; labelled && i < chain->states; i++) {
    sizes[i] = (int)tuples_length(&e->states, i);
    for (int j = 0; j < sizes[i]; j++)
      *members++ = tuples_at(&e->states, i)[j] + 1;
  }
  UNPROTECT(1);
  return result;
}

SEXP explore_repairs_routine(host *h, SEXP args) {
  const repair_model w = repair_model_field(h, args);
  explorer e = explorer_field(h, args, &w.m);
  if (explore_repairs(&e, &w) != STATUS_OK) return R_NilValue;
  return explored_list(&e, flag_field(args, "labelled"));
}

/* Each column of `starts` has the state of every part at one possible start. */
SEXP explore_product_routine(host *h, SEXP args) {
  const model m = model_field(h, args);
  explorer e = explorer_field(h, args, &m);
  const markov_chain parts = chain_field(h, field(args, "parts"));
  const int *first = integers_field(args, "first", m.n + 1);
  const int64_t count = XLENGTH(field(args, "starts"));
  const int *starts = integers_field(args, "starts", count);
  for (const int *start = starts; start < starts + count; start += m.n) {
    int64_t length = 0;
    for (int64_t c = 0; c < m.n; c++)
      if (start[c] != first[c]) e.words[length++] = start[c];
    tuples_add(h, &e.states, e.words, length);
  }
  if (explore_product(&e, &parts, first) != STATUS_OK) return R_NilValue;
  return explored_list(&e, false);
}

static void rates_from_r(void *function, const bool *failed,
                         const int64_t count, const int64_t components,
                         double *rates) {
  SEXP states = PROTECT(Rf_allocMatrix(LGLSXP, (int)count, (int)components));
  int *flags = LOGICAL(states);
  for (int64_t i = 0; i < count * components; i++) flags[i] = failed[i];
  SEXP call = PROTECT(Rf_lang2(function, states));
  SEXP result = PROTECT(Rf_eval(call, R_BaseEnv));
  memcpy(rates, doubles_field(result, "rates", count * components),
         (size_t)(count * components) * sizeof *rates);
  UNPROTECT(3);
}

SEXP explore_failures_routine(host *h, SEXP args) {
  const model m = model_field(h, args);
  explorer e = explorer_field(h, args, &m);
  if (explore_failures(&e, rates_from_r, field(args, "rates_of")) != STATUS_OK)
    return R_NilValue;
  return explored_list(&e, false);
}

/* The kinds count from 0. */
SEXP explore_standby_routine(host *h, SEXP args) {
  const int64_t n = XLENGTH(field(args, "start"));
  explorer e = explorer_new(h, n, number_field(args, "max_states"), INFINITY);
  tuples_add(h, &e.states, integers_field(args, "start", n), n);
  const standby_rule group = {
      count_field(args, "active"),         doubles_field(args, "running", n),
      doubles_field(args, "waiting", n),   integers_field(args, "in_use", n),
      number_field(args, "switch_chance"), number_field(args, "switch_rate")};
  if (explore_standby(&e, group) != STATUS_OK) return R_NilValue;
  return explored_list(&e, false);
}
