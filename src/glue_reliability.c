#include "glue.h"
#include "support/parallel.h"

SEXP system_answers_routine(host *h, SEXP args) {
  const model m = model_field(args);
  int64_t rows = 0;
  const source s = source_field(args, m.c.n, &rows);
  SEXP answer = PROTECT(Rf_allocVector(REALSXP, (R_xlen_t)rows));
  const status outcome = model_answers(h, &m, s, rows, question_field(args),
                                       NA_REAL, REAL(answer));
  UNPROTECT(1);
  return outcome == STATUS_OK ? answer : R_NilValue;
}

typedef struct {
  recycled n, k, x;
  given_as given;
  bool circular, dual;
  question asked;
  double missing, *answer;
} identical_batch;

static void answer_identical(void *data, const int thread, const int64_t i,
                             host *h) {
  (void)thread;
  (void)h;
  const identical_batch *b = data;
  const double n = *recycled_at(b->n, i), k = *recycled_at(b->k, i);
  const source s = {recycled_at(b->x, i), 0, b->given};
  if (isnan(n) || isnan(k) || isnan(*s.x)) {
    b->answer[i] = b->missing;
    return;
  }
  const chain c = {(int64_t)n, (int64_t)k, b->circular};
  const tails t = identical_tails(c, tails_dual(source_at(s, 0), b->dual));
  b->answer[i] = tails_answer(tails_dual(t, b->dual), b->asked);
}

SEXP identical_answers_routine(host *h, SEXP args) {
  const int64_t count = count_field(args, "count");
  SEXP answer = PROTECT(Rf_allocVector(REALSXP, (R_xlen_t)count));
  identical_batch b = {recycled_field(args, "n"),
                       recycled_field(args, "k"),
                       recycled_field(args, "x"),
                       given_field(args),
                       flag_field(args, "circular"),
                       flag_field(args, "dual"),
                       question_field(args),
                       NA_REAL,
                       REAL(answer)};
  parallel_for(h, count, 2000, answer_identical, &b);
  UNPROTECT(1);
  return answer;
}
