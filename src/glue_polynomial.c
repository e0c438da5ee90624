/* R's entry to the reliability polynomial. */
#include <stdlib.h>

#include "bounds/polynomial.h"
#include "glue.h"

SEXP reliability_polynomial_routine(host *h, SEXP args) {
  const model m = model_field(h, args);
  const char *names[] = {"coefficient", "digits", "share", ""};
  SEXP result = PROTECT(new_list(names));
  double *rounded = add_doubles(result, 0, m.n + 1);
  SEXP digits = SET_VECTOR_ELT(result, 1, Rf_allocVector(STRSXP, m.n + 1));
  integer_array exact;
  if (reliability_polynomial(h, &m, flag_field(args, "in_q"),
                             number_field(args, "max_steps"), &exact,
                             add_doubles(result, 2, m.n + 1)) != STATUS_OK) {
    UNPROTECT(1);
    return R_NilValue;
  }
  char *room = host_alloc(h, LIMB_DIGITS * exact.width + 2, sizeof *room);
  for (int64_t i = 0; i <= m.n; i++) {
    const char *text = integer_text(integer_at(exact, i), exact.width, room);
    SET_STRING_ELT(digits, i, Rf_mkChar(text));
    rounded[i] = strtod(text, NULL);
  }
  UNPROTECT(1);
  return result;
}
