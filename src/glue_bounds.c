/* R's entry to the published bounds. */
#include "bounds/bounds.h"
#include "bounds/set_product.h"
#include "bounds/unequal.h"
#include "glue.h"

static double or_missing(const double x) { return isnan(x) ? NA_REAL : x; }

static const bound_value undefined = {NAN, NAN, 0, 0, false};

SEXP bound_catalog_routine(host *h, SEXP args) {
  (void)h;
  (void)args;
  const char *names[] = {"bound",
                         "authors",
                         "year",
                         "title",
                         "journal",
                         "thesis_equation",
                         "article_equation",
                         "formula",
                         "condition",
                         "correction",
                         "first",
                         "approximation",
                         ""};
  enum { TEXTS = 11 };
  SEXP result = PROTECT(new_list(names));
  for (int j = 0; j < TEXTS; j++)
    SET_VECTOR_ELT(result, j, Rf_allocVector(STRSXP, bound_count));
  int *approximation = add_flags(result, TEXTS, bound_count);
  for (int i = 0; i < bound_count; i++) {
    const bound_entry *row = &bound_registry[i], *first = row;
    while (first->formula == NULL || first->value != row->value) first--;
    const char *text[TEXTS] = {row->label,
                               row->source->authors,
                               row->source->year,
                               row->source->title,
                               row->source->journal,
                               row->thesis_equation,
                               row->article_equation,
                               first->formula,
                               first->condition,
                               first->correction,
                               first == row ? NULL : first->label};
    for (int j = 0; j < TEXTS; j++)
      SET_STRING_ELT(VECTOR_ELT(result, j), i,
                     text[j] == NULL ? NA_STRING : Rf_mkChar(text[j]));
    approximation[i] = first->approximation;
  }
  UNPROTECT(1);
  return result;
}

/* The columns of consecutive_bounds() that C fills. */
typedef struct {
  double *value, *exact, *error, *fails, *exact_fails;
  int *applicable, *holds, *below_rounding;
} bound_columns;

/* One system of the table, as an F system. */
typedef struct {
  bound_point b;
  tails exact;
  bool known, dual; /* it has no NA; it stands for a G system */
} table_point;

static void fill_row(const bound_columns *to, const int64_t row,
                     const table_point *at, const bound_value v,
                     const bool lower, bound_remainder *remainder) {
  const bound_value shown = bound_dual(v, at->dual);
  const tails truth = tails_dual(at->exact, at->dual);
  const bound_verdict verdict =
      bound_judge(&at->b, v, at->exact, lower, at->dual, remainder);
  to->value[row] = or_missing(shown.works);
  to->fails[row] = or_missing(shown.fails);
  to->exact[row] = at->known ? tails_answer(truth, ASK_WORKS) : NA_REAL;
  to->exact_fails[row] = at->known ? tails_answer(truth, ASK_FAILS) : NA_REAL;
  to->error[row] = or_missing(verdict.error);
  to->applicable[row] = at->known ? v.applicable : NA_LOGICAL;
  to->holds[row] = isnan(v.works) ? NA_LOGICAL : verdict.holds;
  to->below_rounding[row] = verdict.below_rounding;
}

/* For each point, a row for each `chosen` entry of the registry, and then one
 * for each of the user's own bounds, whose numbers R has computed. */
SEXP bound_values_routine(host *h, SEXP args) {
  const point_list points = points_field(args);
  const int64_t published = Rf_xlength(field(args, "chosen"));
  const int64_t own = Rf_xlength(field(args, "own_is_lower"));
  const int64_t width = published + own, rows = points.count * width;
  const int *chosen = integers_field(args, "chosen", published);
  const int *is_lower = integers_field(args, "own_is_lower", own);
  /* Each number is followed by whether it is an unreliability. */
  const double *number =
      doubles_field(args, "own_numbers", 2 * own * points.count);
  const bool corrected = flag_field(args, "corrected");
  const char *names[] = {
      "value", "exact",         "rel_error",           "applicable",
      "holds", "unreliability", "exact_unreliability", "below_rounding",
      ""};
  SEXP result = PROTECT(new_list(names));
  const bound_columns to = {.value = add_doubles(result, 0, rows),
                            .exact = add_doubles(result, 1, rows),
                            .error = add_doubles(result, 2, rows),
                            .applicable = add_flags(result, 3, rows),
                            .holds = add_flags(result, 4, rows),
                            .fails = add_doubles(result, 5, rows),
                            .exact_fails = add_doubles(result, 6, rows),
                            .below_rounding = add_flags(result, 7, rows)};
  for (int64_t i = 0, row = 0; i < points.count; i++) {
    consecutive c = {1, 1, false};
    tails component = SURELY_WORKS;
    const bool known = point_at(&points, i, &c, &component);
    const table_point at = {bound_point_new(c, component, corrected),
                            iid_tails(c, component), known, points.dual};
    for (int64_t j = 0; j < published; j++, row++) {
      const bound_entry *entry = &bound_registry[chosen[j] - 1];
      const bound_value v =
          known && c.k <= c.n ? bound_evaluate(entry, &at.b) : undefined;
      fill_row(&to, row, &at, v, bound_is_lower(entry), entry->remainder);
    }
    for (int64_t j = 0; j < own; j++, row++, number += 2) {
      const bound_value v = bound_of_number(number[0], number[1] != 0, at.b.n);
      fill_row(&to, row, &at, bound_dual(v, at.dual),
               (is_lower[j] != 0) != at.dual, NULL);
    }
    host_tick(h, 200 * width + 2 * smaller(c.k, 100000));
  }
  UNPROTECT(1);
  return result;
}

/* One side of the best bounds, or of the Daus-Beiu bounds if `order` is given.
 */
SEXP bound_side_routine(host *h, SEXP args) {
  const point_list points = points_field(args);
  const bool lower = flag_field(args, "lower") != points.dual;
  const bool best = Rf_isNull(field(args, "order"));
  const double *order =
      best ? NULL : doubles_field(args, "order", points.count);
  const char *names[] = {"works", "fails", "index", ""};
  SEXP result = PROTECT(new_list(names));
  double *works = add_doubles(result, 0, points.count);
  double *fails = add_doubles(result, 1, points.count);
  int *index = add_integers(result, 2, points.count);
  for (int64_t i = 0; i < points.count; i++) {
    consecutive c = {1, 1, false};
    tails component = SURELY_WORKS;
    bound_value v = undefined;
    index[i] = NA_INTEGER;
    if (point_at(&points, i, &c, &component) && (best || !isnan(order[i]))) {
      const bound_point b = bound_point_new(c, component, true);
      if (c.k > c.n)
        v = (bound_value){1, 0, 1, 0, true};
      else if (best)
        index[i] =
            1 + bound_best(&b, c.circular, lower, points.dual ? 'G' : 'F', &v);
      else
        v = bound_round_outwards(&b, daus_beiu(&b, lower ? -1 : 1, order[i]),
                                 lower);
    }
    v = bound_dual(v, points.dual);
    works[i] = v.applicable ? v.works : NA_REAL;
    fails[i] = v.applicable ? v.fails : NA_REAL;
    host_tick(h, 5000 + 2 * smaller(c.k, 100000));
  }
  UNPROTECT(1);
  return result;
}

/* The unequal_bounds of each scenario. Those of a G system are its dual's. */
SEXP unequal_bounds_routine(host *h, SEXP args) {
  const model m = model_field(h, args);
  int64_t rows = 0;
  component_view s =
      components_dual(components_field(args, m.n, &rows), m.dual);
  const bool with_ring_path = flag_field(args, "with_ring_path");
  const char *names[] = {"all_windows", "best_path",   "worst_window",
                         "line_starts", "ring_starts", ""};
  enum { COLUMNS = 5 };
  SEXP result = PROTECT(new_list(names));
  double *columns[COLUMNS];
  for (int j = 0; j < COLUMNS; j++) columns[j] = add_doubles(result, j, rows);
  for (int64_t row = 0; row < rows; row++, s.x++) {
    unequal_bounds b = {NAN, NAN, NAN, NAN, NAN};
    if (components_check(s, m.n) == STATUS_OK)
      b = bounds_of_unequal(h, m.c, s, with_ring_path);
    const double logs[COLUMNS] = {b.all_windows, b.best_path, b.worst_window,
                                  b.line_starts, b.ring_starts};
    for (int j = 0; j < COLUMNS; j++) columns[j][row] = or_missing(logs[j]);
  }
  UNPROTECT(1);
  return result;
}

/* `logs` has a column of components for each scenario. NULL past the limits. */
SEXP no_set_logs_routine(host *h, SEXP args) {
  const model m = model_field(h, args);
  const int64_t rows = count_field(args, "rows");
  const double *logs = doubles_field(args, "logs", m.n * rows);
  const bdd sets = minimal_sets(h, &m.d, flag_field(args, "cuts"), m.limit);
  const double steps = SET_PRODUCT_PASSES * (double)sets.count * (double)rows;
  if (sets.nodes == NULL || steps > number_field(args, "max_steps"))
    return R_NilValue;
  double *products = host_alloc(h, rows, sizeof *products);
  for (int64_t row = 0; row < rows; row++)
    products[row] = log_of_no_set(h, &sets, logs + row * m.n);
  return copy_doubles(products, rows);
}
