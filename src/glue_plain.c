/* Short cuts for the small calls that people put in loops, where R's checks
 * would cost far more than the answer. Each routine makes the same checks, and
 * returns NULL for anything but plain, valid input. R then takes the long way,
 * which handles names and tables and words the errors. */
#include <Rversion.h>
#include <string.h>

#include "glue.h"

/* R 4.5 added the public way to ask, and withdraws the older one. */
#if R_VERSION < R_Version(4, 5, 0)
#define ANY_ATTRIB(x) (ATTRIB(x) != R_NilValue)
#endif

static bool is_bare(SEXP x, const int type) {
  return TYPEOF(x) == type && !ANY_ATTRIB(x);
}

/* NaN unless x is one number. */
static double bare_number(SEXP x) {
  const bool is_number = is_bare(x, REALSXP) || is_bare(x, INTSXP);
  return is_number && XLENGTH(x) == 1 ? Rf_asReal(x) : NAN;
}

static bool read_flag(SEXP x, bool *flag) {
  if (!is_bare(x, LGLSXP) || XLENGTH(x) != 1) return false;
  *flag = LOGICAL_RO(x)[0] != 0;
  return LOGICAL_RO(x)[0] != NA_LOGICAL;
}

static bool has_strings(SEXP x, const char *const *strings, const int count) {
  if (!is_bare(x, STRSXP) || XLENGTH(x) != count) return false;
  for (int i = 0; i < count; i++)
    if (strcmp(CHAR(STRING_ELT(x, i)), strings[i]) != 0) return false;
  return true;
}

static bool read_choice(SEXP x, const char *first, const char *second,
                        bool *is_second) {
  *is_second = has_strings(x, &second, 1);
  return *is_second || has_strings(x, &first, 1);
}

static bool read_model(const double n, const double k, SEXP type, SEXP layout,
                       model *m) {
  if (!(k >= 1 && k <= n && n <= 0x1p53 && n == floor(n) && k == floor(k)))
    return false;
  *m = (model){.n = (int64_t)n, .c = {(int64_t)n, (int64_t)k, false}};
  return read_choice(type, "F", "G", &m->dual) &&
         read_choice(layout, "linear", "circular", &m->c.circular);
}

/* `args` starts with x, whether that is q, `fails` and `log`. */
static SEXP answer(host *h, const model *m, SEXP args, const bool other_tail) {
  SEXP x = VECTOR_ELT(args, 0);
  bool is_q = false, fails = false, in_logs = false;
  if (!is_bare(x, REALSXP) || !read_flag(VECTOR_ELT(args, 1), &is_q) ||
      !read_flag(VECTOR_ELT(args, 2), &fails) ||
      !read_flag(VECTOR_ELT(args, 3), &in_logs))
    return R_NilValue;
  const component_view s = {REAL_RO(x), XLENGTH(x) > 1,
                            is_q ? GIVEN_Q : GIVEN_P};
  const question asked = {fails != other_tail, (answer_scale)in_logs};
  double value = NAN;
  const status outcome = model_answers(h, m, s, 1, asked, NAN, &value);
  return outcome == STATUS_OK && !isnan(value) ? Rf_ScalarReal(value)
                                               : R_NilValue;
}

/* The arguments of answer(), then n, k - `added`, type and layout. */
static SEXP iid_answer(host *h, SEXP args, const double added,
                       const bool other_tail) {
  const double k = bare_number(VECTOR_ELT(args, 5));
  model m;
  const bool is_plain =
      Rf_xlength(VECTOR_ELT(args, 0)) == 1 && k == floor(k) &&
      read_model(bare_number(VECTOR_ELT(args, 4)), k + added,
                 VECTOR_ELT(args, 6), VECTOR_ELT(args, 7), &m);
  return is_plain ? answer(h, &m, args, other_tail) : R_NilValue;
}

SEXP plain_iid_routine(host *h, SEXP args) {
  return iid_answer(h, args, 0, false);
}

/* The longest run is at most q if a system with k = q + 1 works. */
SEXP plain_longest_routine(host *h, SEXP args) {
  return iid_answer(h, args, 1, true);
}

/* The arguments of answer(), then a consecutive system without names. */
SEXP plain_system_routine(host *h, SEXP args) {
  const char *const fields[] = {"n", "k", "type", "layout", "components"};
  const char *const classes[] = {"consecutive_system", "row_system",
                                 "conseck_system"};
  SEXP system = VECTOR_ELT(args, 4);
  if (TYPEOF(system) != VECSXP ||
      !has_strings(Rf_getAttrib(system, R_ClassSymbol), classes, 3) ||
      !has_strings(Rf_getAttrib(system, R_NamesSymbol), fields, 5))
    return R_NilValue;
  SEXP n = VECTOR_ELT(system, 0), k = VECTOR_ELT(system, 1);
  const int64_t given = Rf_xlength(VECTOR_ELT(args, 0));
  model m;
  const bool is_plain =
      TYPEOF(n) == REALSXP && TYPEOF(k) == REALSXP &&
      Rf_isNull(VECTOR_ELT(system, 4)) &&
      read_model(bare_number(n), bare_number(k), VECTOR_ELT(system, 2),
                 VECTOR_ELT(system, 3), &m) &&
      (given == 1 || given == m.n);
  return is_plain ? answer(h, &m, args, false) : R_NilValue;
}
