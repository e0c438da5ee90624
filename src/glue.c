/* Runs a routine with a host, and moves values between R's lists and C. */
#include "glue.h"

#include <string.h>

enum { DEFAULT_THREADS = 2, MOST_THREADS = 1024 };

/* One call from R, as R_ExecWithCleanup() passes it on. */
typedef struct {
  host h;
  routine_body *body;
  SEXP args; /* the named list from R */
} invocation;

/* Evaluates `call` in the package's namespace. */
static SEXP call_package(SEXP call) {
  PROTECT(call);
  SEXP name = PROTECT(Rf_mkString("conseck"));
  SEXP value = Rf_eval(call, PROTECT(R_FindNamespace(name)));
  UNPROTECT(3);
  return value;
}

static void raise_out_of_memory(void) {
  call_package(Rf_lang1(Rf_install("abort_out_of_memory")));
}

/* The option conseck.<name>. R checks a value that the user has set. */
static double option_or(const char *option, const double unset) {
  if (Rf_isNull(Rf_GetOption1(Rf_install(option)))) return unset;
  SEXP name = PROTECT(Rf_mkString(option + strlen("conseck.")));
  SEXP value =
      PROTECT(call_package(Rf_lang2(Rf_install("conseck_option"), name)));
  const double number = Rf_asReal(value);
  UNPROTECT(2);
  return number;
}

static SEXP run(void *data) {
  invocation *call = data;
  return call->body(&call->h, call->args);
}

static void clean_up(void *data) { host_free_all(data); }

SEXP with_host(routine_body *body, SEXP args) {
  const double threads = option_or("conseck.threads", DEFAULT_THREADS);
  const host h = {.poll = R_CheckUserInterrupt,
                  .out_of_memory = raise_out_of_memory,
                  .threads = (int)fmin(threads, MOST_THREADS),
                  .tuned = option_or("conseck.simd", 1) != 0 &&
                           tuned_path_available()};
  invocation call = {h, body, args};
  return R_ExecWithCleanup(run, &call, clean_up, &call.h);
}

SEXP field(SEXP list, const char *name) {
  SEXP names = Rf_getAttrib(list, R_NamesSymbol);
  if (TYPEOF(list) != VECSXP || TYPEOF(names) != STRSXP) return R_NilValue;
  const SEXP *labels = STRING_PTR_RO(names);
  for (R_xlen_t i = 0, count = XLENGTH(list); i < count; i++) {
    const char *label = CHAR(labels[i]);
    if (label[0] == name[0] && strcmp(label, name) == 0)
      return VECTOR_ELT(list, i);
  }
  return R_NilValue;
}

SEXP typed_field(SEXP list, const char *name, const SEXPTYPE type) {
  SEXP value = field(list, name);
  if ((SEXPTYPE)TYPEOF(value) != type)
    Rf_error("internal: `%s` has the wrong type", name);
  return value;
}

static SEXP with_length(SEXP value, const char *name, const int64_t length) {
  if (Rf_xlength(value) != length)
    Rf_error("internal: `%s` has the wrong length", name);
  return value;
}

double number_field(SEXP list, const char *name) {
  return Rf_asReal(with_length(field(list, name), name, 1));
}

int64_t count_field(SEXP list, const char *name) {
  const double value = number_field(list, name);
  if (!(value >= 0)) Rf_error("internal: `%s` is not a count", name);
  return (int64_t)fmin(value, 0x1p62);
}

bool flag_field(SEXP list, const char *name) {
  return count_field(list, name) != 0;
}

const double *doubles_field(SEXP list, const char *name, const int64_t length) {
  return REAL_RO(with_length(typed_field(list, name, REALSXP), name, length));
}

const int *integers_field(SEXP list, const char *name, const int64_t length) {
  return INTEGER_RO(with_length(typed_field(list, name, INTSXP), name, length));
}

recycled recycled_field(SEXP list, const char *name) {
  SEXP value = typed_field(list, name, REALSXP);
  return (recycled){REAL_RO(value), XLENGTH(value)};
}

SEXP new_list(const char **names) { return Rf_mkNamed(VECSXP, names); }

double *add_doubles(SEXP list, const int slot, const int64_t length) {
  SET_VECTOR_ELT(list, slot, Rf_allocVector(REALSXP, (R_xlen_t)length));
  return REAL(VECTOR_ELT(list, slot));
}

int *add_integers(SEXP list, const int slot, const int64_t length) {
  SET_VECTOR_ELT(list, slot, Rf_allocVector(INTSXP, (R_xlen_t)length));
  return INTEGER(VECTOR_ELT(list, slot));
}

SEXP copy_doubles(const double *values, const int64_t length) {
  SEXP copy = Rf_allocVector(REALSXP, (R_xlen_t)length);
  for (int64_t i = 0; i < length; i++) REAL(copy)[i] = values[i];
  return copy;
}

int *add_flags(SEXP list, const int slot, const int64_t length) {
  SET_VECTOR_ELT(list, slot, Rf_allocVector(LGLSXP, (R_xlen_t)length));
  return LOGICAL(VECTOR_ELT(list, slot));
}

int32_t size_field(SEXP list, const char *name) {
  return (int32_t)smaller(count_field(list, name), INT32_MAX);
}

question question_field(SEXP args) {
  return (question){flag_field(args, "fails"),
                    (answer_scale)count_field(args, "scale")};
}

given_as given_field(SEXP args) { return (given_as)count_field(args, "given"); }

component_view components_field(SEXP args, const int64_t n, int64_t *rows) {
  *rows = count_field(args, "rows");
  const bool alike = flag_field(args, "alike");
  return (component_view){doubles_field(args, "x", *rows * (alike ? 1 : n)),
                          alike ? 0 : (ptrdiff_t)*rows, given_field(args)};
}

point_list points_field(SEXP args) {
  return (point_list){recycled_field(args, "n"), recycled_field(args, "k"),
                      recycled_field(args, "x"), count_field(args, "count"),
                      given_field(args),         flag_field(args, "circular"),
                      flag_field(args, "dual")};
}

bool point_at(const point_list *points, const int64_t i, consecutive *c,
              tails *component) {
  const double n = *recycled_at(points->n, i), k = *recycled_at(points->k, i);
  const component_view s = {recycled_at(points->x, i), 0, points->given};
  if (isnan(n) || isnan(k) || isnan(*s.x)) return false;
  *c = (consecutive){(int64_t)n, (int64_t)k, points->circular};
  *component = tails_dual(component_at(s, 0), points->dual);
  return true;
}
