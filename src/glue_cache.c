/* Finds an object in the cache of R/utils-cache.R. */
#include <string.h>

#include "glue.h"

/* The flags of R_compute_identical() that are identical()'s defaults. */
enum { AS_IDENTICAL = 16 };

/* Whether any of the package's options is set. One pass over R's list is
 * quicker than a search for each. */
static bool has_options_set(void) {
  static const char prefix[] = "conseck.";
  SEXP options = Rf_eval(Rf_install(".Options"), R_BaseEnv);
  for (; options != R_NilValue; options = CDR(options)) {
    const char *name = CHAR(PRINTNAME(TAG(options)));
    if (name[0] == prefix[0] && strncmp(name, prefix, sizeof prefix - 1) == 0)
      return true;
  }
  return false;
}

/* Whether the options are what they were when `entry` was made. */
static bool has_same_limits(SEXP entry) {
  SEXP limits = typed_field(entry, "limits", VECSXP);
  SEXP names = PROTECT(Rf_getAttrib(limits, R_NamesSymbol));
  const bool any_set = has_options_set();
  bool is_same = true;
  for (R_xlen_t i = 0; is_same && i < XLENGTH(limits); i++) {
    SEXP now = any_set ? Rf_GetOption1(Rf_installChar(STRING_ELT(names, i)))
                       : R_NilValue;
    is_same = R_compute_identical(now, VECTOR_ELT(limits, i), AS_IDENTICAL);
  }
  UNPROTECT(1);
  return is_same;
}

/* From 1, or 0 if `key` has no entry. */
static int position_in(SEXP cache, SEXP key) {
  for (int i = 0; i < Rf_length(cache); i++) {
    SEXP entry = VECTOR_ELT(cache, i);
    if (R_compute_identical(field(entry, "key"), key, AS_IDENTICAL) &&
        has_same_limits(entry))
      return i + 1;
  }
  return 0;
}

SEXP cached_fact(SEXP cache, SEXP key, const char *what) {
  const int at = position_in(cache, key);
  return at == 0 ? R_NilValue
                 : field(field(VECTOR_ELT(cache, at - 1), "facts"), what);
}

/* The arguments are the cache and a key. */
SEXP cache_position_routine(host *h, SEXP args) {
  (void)h;
  return Rf_ScalarInteger(
      position_in(VECTOR_ELT(args, 0), VECTOR_ELT(args, 1)));
}
