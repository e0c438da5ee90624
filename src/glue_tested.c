/* R's entry to the availability of tested parts. */
#include "glue.h"
#include "life/tested.h"

SEXP tested_logits_routine(host *h, SEXP args) {
  const recycled times = recycled_field(args, "times");
  const recycled first = recycled_field(args, "first");
  const test_series tests = {first.x,
                             doubles_field(args, "interval", first.length),
                             first.length, number_field(args, "rounding")};
  SEXP logits = PROTECT(Rf_allocVector(REALSXP, (R_xlen_t)times.length));
  tested_logits(h, number_field(args, "rate"), tests, times.x, times.length,
                REAL(logits));
  UNPROTECT(1);
  return logits;
}
