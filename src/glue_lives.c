/* R's entry to the curves of many Weibull lives at once. */
#include "glue.h"
#include "life/weibull.h"

SEXP weibull_logits_routine(host *h, SEXP args) {
  const recycled shape = recycled_field(args, "shape");
  const recycled times = recycled_field(args, "times");
  SEXP logits =
      PROTECT(Rf_allocVector(REALSXP, (R_xlen_t)(shape.length * times.length)));
  const weibull_lives lives = {
      shape.x, doubles_field(args, "scale", shape.length),
      doubles_field(args, "location", shape.length), shape.length};
  weibull_logits(h, lives, times.x, times.length, REAL(logits));
  UNPROTECT(1);
  return logits;
}
