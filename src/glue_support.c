/* R's entry to fast checks of arguments, and to the use of the processor. */
#include "assignment/problem.h"
#include "glue.h"
#include "support/parallel.h"

/* The position of the first value that is not NA and not in [low, high] (or
 * not whole, if asked), or 0. */
SEXP first_outside_routine(host *h, SEXP args) {
  const recycled values = recycled_field(args, "x");
  const double low = number_field(args, "low");
  const double high = number_field(args, "high");
  const bool whole = flag_field(args, "whole");
  for (int64_t i = 0; i < values.length; i++) {
    const double x = values.x[i];
    if (x < low || x > high ||
        (whole && fabs(x) < 0x1p53 && x != (double)(int64_t)x))
      return Rf_ScalarReal((double)i + 1);
    host_tick(h, 1);
  }
  return Rf_ScalarReal(0);
}

static bool is_plain_name(const char *name) {
  const char *end = name;
  while (*end > ' ' && *end <= '~') end++;
  const bool has_exponent =
      end - name > 4 && end[-4] == 'e' && (end[-3] == '+' || end[-3] == '-');
  return *end == '\0' && end > name && end[-1] != '.' && !has_exponent;
}

/* Whether all `names` are ASCII, without spaces, a final full stop or an
 * exponent. */
SEXP are_plain_names_routine(host *h, SEXP args) {
  (void)h;
  SEXP names = typed_field(args, "names", STRSXP);
  for (R_xlen_t i = 0; i < XLENGTH(names); i++)
    if (!is_plain_name(CHAR(STRING_ELT(names, i))))
      return Rf_ScalarLogical(FALSE);
  return Rf_ScalarLogical(TRUE);
}

SEXP note_process_routine(host *h, SEXP args) {
  (void)h;
  parallel_note_process(flag_field(args, "forked"));
  return R_NilValue;
}

SEXP processor_use_routine(host *h, SEXP args) {
  (void)args;
  const char *names[] = {"threads", "simd", ""};
  SEXP result = PROTECT(new_list(names));
  *add_integers(result, 0, 1) = parallel_threads(h, INT32_MAX, 1);
  *add_flags(result, 1, 1) = h->tuned;
  UNPROTECT(1);
  return result;
}

void show_progress(const char *task, const double done) {
  static double started, last_shown; /* only ever touched by R's own thread */
  const double elapsed = clock_seconds() - started;
  if (task == NULL) {
    if (last_shown > 0) REprintf("\r%40s\r", "");
    started = clock_seconds();
    last_shown = 0;
  } else if (elapsed >= 2 && elapsed - last_shown >= 0.5) {
    last_shown = elapsed;
    REprintf("\r%s: %3.0f%% after %.0f s", task, 100 * fmin(done, 1), elapsed);
  }
}
