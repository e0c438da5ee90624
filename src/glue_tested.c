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

SEXP lagged_sums_routine(host *h, SEXP args) {
  const recycled weights = recycled_field(args, "weights");
  const recycled by_lag = recycled_field(args, "by_lag");
  const R_xlen_t count = XLENGTH(typed_field(args, "last", INTSXP));
  const lagged_terms terms = {weights.x, by_lag.x, weights.length,
                              by_lag.length};
  SEXP logs = PROTECT(Rf_allocVector(REALSXP, count));
  lagged_sums(h, terms, integers_field(args, "oldest", count),
              integers_field(args, "last", count), count, REAL(logs));
  UNPROTECT(1);
  return logs;
}
