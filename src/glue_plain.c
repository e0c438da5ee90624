/* Short cuts for the small calls that people put in loops, where R's checks
 * would cost far more than the answer. A system must be one that R has checked
 * before. Each routine returns NULL for anything but plain, valid input. R then
 * takes the long way, which handles tables and misspelt names, and words the
 * errors. */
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
  *m = (model){.engine = &consecutive_engine,
               .n = (int64_t)n,
               .c = {(int64_t)n, (int64_t)k, false}};
  return read_choice(type, "F", "G", &m->dual) &&
         read_choice(layout, "linear", "circular", &m->c.circular);
}

/* One number or one for each component, and what is asked of them. */
typedef struct {
  SEXP x;
  bool is_q, fails, in_logs;
} request;

/* `args` starts with the fields of a request. */
static bool read_request(SEXP args, request *r) {
  r->x = VECTOR_ELT(args, 0);
  return read_flag(VECTOR_ELT(args, 1), &r->is_q) &&
         read_flag(VECTOR_ELT(args, 2), &r->fails) &&
         read_flag(VECTOR_ELT(args, 3), &r->in_logs);
}

/* `values` are those of x, in the order of the components. */
static SEXP answer(host *h, const model *m, const request r,
                   const double *values) {
  if (values == NULL) return R_NilValue;
  const component_view s = {values, XLENGTH(r.x) > 1,
                            r.is_q ? GIVEN_Q : GIVEN_P};
  const question asked = {r.fails, (answer_scale)r.in_logs};
  double value = NAN;
  const status outcome = model_answers(h, m, s, 1, asked, NAN, &value);
  return outcome == STATUS_OK && !isnan(value) ? Rf_ScalarReal(value)
                                               : R_NilValue;
}

/* A request, then n, k - `added`, type and layout. */
static SEXP iid_answer(host *h, SEXP args, const double added,
                       const bool other_tail) {
  const double k = bare_number(VECTOR_ELT(args, 5));
  model m;
  request r = {0};
  const bool is_plain =
      read_request(args, &r) && is_bare(r.x, REALSXP) && XLENGTH(r.x) == 1 &&
      k == floor(k) &&
      read_model(bare_number(VECTOR_ELT(args, 4)), k + added,
                 VECTOR_ELT(args, 6), VECTOR_ELT(args, 7), &m);
  r.fails = r.fails != other_tail;
  return is_plain ? answer(h, &m, r, REAL_RO(r.x)) : R_NilValue;
}

SEXP plain_iid_routine(host *h, SEXP args) {
  return iid_answer(h, args, 0, false);
}

/* The longest run is at most q if a system with k = q + 1 works. */
SEXP plain_longest_routine(host *h, SEXP args) {
  return iid_answer(h, args, 1, true);
}

/* The values of x in the order of the n `components`, or NULL if that takes
 * more than an exact match. Components without names go by position. */
static const double *in_system_order(host *h, SEXP x, SEXP components,
                                     const int64_t n) {
  if (is_bare(x, REALSXP))
    return XLENGTH(x) == 1 || XLENGTH(x) == n ? REAL_RO(x) : NULL;
  if (TYPEOF(x) != REALSXP || Rf_isObject(x) || Rf_isArray(x) ||
      XLENGTH(x) != n || n > INT32_MAX)
    return NULL;
  SEXP names = Rf_getAttrib(x, R_NamesSymbol);
  if (Rf_isNull(names)) return NULL;
  if (Rf_isNull(components)) return REAL_RO(x);
  double *values = host_alloc(h, n, sizeof *values);
  PROTECT(names);
  const int *found = INTEGER_RO(PROTECT(Rf_match(names, components, 0)));
  int64_t placed = 0;
  for (; placed < n && found[placed] > 0; placed++)
    values[placed] = REAL_RO(x)[found[placed] - 1];
  UNPROTECT(2);
  return placed == n ? values : NULL;
}

/* The arguments are a list of one element, which is p unless it is named q;
 * `fails` and `log`; and a system with the cache. If R has offered that system,
 * the cache has its `model` and the `names` that it matches. */
SEXP plain_system_routine(host *h, SEXP args) {
  SEXP offer = cached_fact(VECTOR_ELT(args, 4), VECTOR_ELT(args, 3), "plain");
  SEXP given = VECTOR_ELT(args, 0), name = Rf_getAttrib(given, R_NamesSymbol);
  request r = {.x = VECTOR_ELT(given, 0)};
  const bool is_plain =
      !Rf_isNull(offer) && read_flag(VECTOR_ELT(args, 1), &r.fails) &&
      read_flag(VECTOR_ELT(args, 2), &r.in_logs) &&
      (Rf_isNull(name) || read_choice(name, "p", "q", &r.is_q));
  if (!is_plain) return R_NilValue;
  const model m = model_field(h, offer);
  return answer(h, &m, r, in_system_order(h, r.x, field(offer, "names"), m.n));
}
