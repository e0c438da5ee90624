/* R's entry to the availability of tested parts. */
#include "glue.h"
#include "life/tested.h"

SEXP tested_logits_routine(host *h, SEXP args) {
  const recycled times = recycled_field(args, "times");
  const recycled first = recycled_field(args, "first");
  const recycled rate = recycled_field(args, "rate");
  const test_series tests = {first.x,
                             doubles_field(args, "interval", first.length),
                             rate.length > 0 ? first.length / rate.length : 0,
                             number_field(args, "rounding")};
  SEXP logits =
      PROTECT(Rf_allocVector(REALSXP, (R_xlen_t)(rate.length * times.length)));
  tested_logits(h, (tested_parts){rate.x, tests, rate.length}, times.x,
                times.length, REAL(logits));
  UNPROTECT(1);
  return logits;
}
