/* R's entry to the methods that arrange components. */
#include <string.h>

#include "assignment/floors.h"
#include "assignment/methods.h"
#include "glue.h"

static void show_arranging(const double done) {
  show_progress("Arranging", done);
}

static status run_method(solver *s, SEXP args, biga_outcome *bred) {
  const char *method = CHAR(Rf_asChar(field(args, "method")));
  const recycled seeds = recycled_field(args, "seeds");
  const int count = s->problem->count;
  if (strcmp(method, "bita") == 0) {
    bita(s, (int)count_field(args, "stages"));
  } else if (strcmp(method, "swaps") == 0) {
    bita_from_start(s);
  } else if (strcmp(method, "biga") == 0) {
    const biga_settings settings = {
        (int)count_field(args, "population"), number_field(args, "generations"),
        number_field(args, "crossover"),      number_field(args, "mutation"),
        number_field(args, "scaling"),        number_field(args, "tolerance"),
        flag_field(args, "birnbaum")};
    *bred = biga(s, settings, (generator){(uint64_t)seeds.x[0]});
  } else if (strcmp(method, "anneal") == 0) {
    anneal(s, seeds.x, (int)seeds.length);
  } else if (strcmp(method, "exact") == 0) {
    return flag_field(args, "by_subsets")
               ? prove_consecutive(s, count_field(args, "max_states"),
                                   count_field(args, "graded_sets"))
               : prove_by_branching(s, integers_field(args, "same_as", count),
                                    number_field(args, "max_steps"));
  }
  return s->outcome;
}

static const value_table *table_of_values(host *h, SEXP list, const int64_t n) {
  if (Rf_isNull(list)) return NULL;
  const int64_t times = Rf_xlength(field(list, "weights"));
  const int64_t columns = times > 0 ? times : n;
  const double *given = doubles_field(list, "chances", n * columns);
  value_table *table = host_alloc(h, 1, sizeof *table);
  *table = (value_table){
      host_alloc(h, (n + 1) * columns, sizeof(double)), given_field(list),
      times > 0 ? doubles_field(list, "weights", times) : NULL,
      larger(times, 1), times > 0 ? count_field(list, "typical") - 1 : 0};
  for (int64_t j = 0; j < columns; j++)
    memcpy(table->chances + j * (n + 1), given + j * n,
           (size_t)n * sizeof *given);
  return table;
}

SEXP cheapest_matching_routine(host *h, SEXP args) {
  const int n = size_field(args, "n");
  SEXP column = PROTECT(Rf_allocVector(INTSXP, n));
  memset(INTEGER(column), 0, (size_t)n * sizeof(int));
  cheapest_matching(h, doubles_field(args, "cost", (int64_t)n * n), n,
                    INTEGER(column));
  UNPROTECT(1);
  return column;
}

SEXP run_free_floor_routine(host *h, SEXP args) {
  const recycled p = recycled_field(args, "p");
  const weighted_types types = {
      p.x, doubles_field(args, "log_weight", p.length), (int)p.length};
  return Rf_ScalarReal(run_free_floor(h, count_field(args, "n"),
                                      size_field(args, "k"), types,
                                      size_field(args, "points")));
}

/* Improves on the arrangement `start`. Any other method only scores it. */
SEXP assign_routine(host *h, SEXP args) {
  const model m = model_field(h, args);
  const int count = (int)Rf_xlength(field(args, "slots"));
  const assignment_problem problem = {
      m,
      {doubles_field(args, "x", m.n), 1, given_field(args)},
      integers_field(args, "slots", count),
      doubles_field(args, "value", count),
      count,
      table_of_values(h, field(args, "table"), m.n)};
  budget b = {.most_evaluations = number_field(args, "evaluations"),
              .started = clock_seconds(),
              .seconds = number_field(args, "seconds"),
              .show = flag_field(args, "progress") ? show_arranging : NULL};
  incumbent best = incumbent_new(h, &problem);
  solver s = solver_new(h, &problem, &b, &best);
  const int *start = integers_field(args, "start", count);
  incumbent_offer(h, &problem, &best, start,
                  score_arrangement(h, &s.scorer, start), 0);
  show_progress(NULL, 0);
  biga_outcome bred = {.stopped = ""};
  const status outcome = run_method(&s, args, &bred);
  show_progress(NULL, 0);
  if (outcome != STATUS_OK) return R_NilValue;

  const char *names[] = {
      "ranks",  "evaluations", "out_of_time",        "history",
      "census", "stopped",     "out_of_evaluations", ""};
  SEXP result = PROTECT(new_list(names));
  int *ranks = add_integers(result, 0, count);
  for (int slot = 0; slot < count; slot++) ranks[slot] = best.ranks[slot];
  *add_doubles(result, 1, 1) = b.evaluations;
  *add_flags(result, 2, 1) = b.out_of_time;
  SET_VECTOR_ELT(result, 3,
                 copy_doubles((double *)best.history, 2 * best.steps));
  SET_VECTOR_ELT(result, 4,
                 copy_doubles((double *)bred.census, CENSUS_SIZE * bred.count));
  SET_VECTOR_ELT(result, 5, Rf_mkString(bred.stopped));
  *add_flags(result, 6, 1) = b.out_of_evaluations;
  UNPROTECT(1);
  return result;
}

/* The genetic operators on their own: a crossover at the positions `cuts`, or
 * a mutation there if there is no `other` parent. */
SEXP breed_routine(host *h, SEXP args) {
  (void)h;
  SEXP child = PROTECT(Rf_duplicate(typed_field(args, "parent", INTSXP)));
  const int count = LENGTH(child), *cuts = integers_field(args, "cuts", 2);
  if (Rf_isNull(field(args, "other")))
    swap_ints(INTEGER(child), cuts[0] - 1, cuts[1] - 1);
  else
    matched_crossover(INTEGER(child), integers_field(args, "other", count),
                      count, cuts[0] - 1, cuts[1] - 1);
  UNPROTECT(1);
  return child;
}
