/* R's entry to the published bounds and their error norms. */
#include "bounds/bounds.h"
#include "glue.h"

static double or_missing(const double x) { return isnan(x) ? NA_REAL : x; }

static const bound_value undefined = {NAN, NAN, 0, false};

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

SEXP bound_values_routine(host *h, SEXP args) {
  const point_list points = points_field(args);
  const int64_t width = count_field(args, "width"), rows = points.count * width;
  const int *chosen = integers_field(args, "chosen", width);
  const bool corrected = flag_field(args, "corrected");
  const char *names[] = {
      "value", "exact",         "rel_error",           "applicable",
      "holds", "unreliability", "exact_unreliability", ""};
  SEXP result = PROTECT(new_list(names));
  double *value = add_doubles(result, 0, rows);
  double *exact = add_doubles(result, 1, rows);
  double *error = add_doubles(result, 2, rows);
  int *applicable = add_flags(result, 3, rows);
  int *holds = add_flags(result, 4, rows);
  double *fails = add_doubles(result, 5, rows);
  double *exact_fails = add_doubles(result, 6, rows);
  for (int64_t i = 0, row = 0; i < points.count; i++) {
    consecutive c = {1, 1, false};
    tails component = SURELY_WORKS;
    const bool known = point_at(&points, i, &c, &component);
    const bound_point b = bound_point_new(c, component, corrected);
    const tails f = iid_tails(c, component);
    const tails truth = tails_dual(f, points.dual);
    for (int64_t j = 0; j < width; j++, row++) {
      const bound_entry *entry = &bound_registry[chosen[j] - 1];
      const bound_value v =
          known && c.k <= c.n ? bound_evaluate(entry, &b) : undefined;
      const bound_value shown = bound_dual(v, points.dual);
      value[row] = or_missing(shown.works);
      fails[row] = or_missing(shown.fails);
      exact[row] = known ? tails_answer(truth, ASK_WORKS) : NA_REAL;
      exact_fails[row] = known ? tails_answer(truth, ASK_FAILS) : NA_REAL;
      error[row] = or_missing(bound_error(shown, truth));
      applicable[row] = known ? v.applicable : NA_LOGICAL;
      holds[row] = isnan(v.works) ? NA_LOGICAL
                                  : bound_holds(v, f, bound_is_lower(entry));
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
        v = (bound_value){1, 0, 1, true};
      else if (best)
        index[i] =
            1 + bound_best(&b, c.circular, lower, points.dual ? 'G' : 'F', &v);
      else
        v = daus_beiu(&b, lower ? -1 : 1, order[i]);
    }
    v = bound_dual(v, points.dual);
    works[i] = v.applicable ? v.works : NA_REAL;
    fails[i] = v.applicable ? v.fails : NA_REAL;
    host_tick(h, 5000 + 2 * smaller(c.k, 100000));
  }
  UNPROTECT(1);
  return result;
}

SEXP error_norm_routine(host *h, SEXP args) {
  (void)h;
  const recycled approx = recycled_field(args, "approx");
  return Rf_ScalarReal(or_missing(
      error_norm(approx.x, doubles_field(args, "exact", approx.length),
                 approx.length, (norm_kind)count_field(args, "kind"))));
}
