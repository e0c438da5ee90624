/* R's entry to a line of senders whose reaches are random. */
#include "automaton/relay_stops.h"
#include "glue.h"

SEXP relay_stops_routine(host *h, SEXP args) {
  const recycled chances = recycled_field(args, "chances");
  const int64_t n = count_field(args, "n"),
                reaches = count_field(args, "reaches");
  SEXP stops = PROTECT(Rf_allocVector(REALSXP, (R_xlen_t)n + 1));
  relay_stops(h, (reach_table){chances.x, chances.length / reaches, reaches}, n,
              REAL(stops));
  UNPROTECT(1);
  return stops;
}
