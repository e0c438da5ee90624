/* R's entry to the reliability of a system, for a batch of scenarios. */
#include "glue.h"
#include "support/parallel.h"

/* NULL for a value outside [0, 1], and FALSE if the engine refuses. */
SEXP system_answers_routine(host *h, SEXP args) {
  const model m = model_field(h, args);
  int64_t rows = 0;
  const component_view s = components_field(args, m.n, &rows);
  SEXP answer = PROTECT(Rf_allocVector(REALSXP, (R_xlen_t)rows));
  const status outcome = model_answers(h, &m, s, rows, question_field(args),
                                       NA_REAL, REAL(answer));
  UNPROTECT(1);
  if (outcome == STATUS_LIMIT) return Rf_ScalarLogical(FALSE);
  return outcome == STATUS_OK ? answer : R_NilValue;
}

typedef struct {
  point_list points;
  question asked;
  double missing; /* the answer for a point with an NA */
  double *answer; /* one per point */
} iid_batch;

static void answer_iid(void *data, const int thread, const int64_t i, host *h) {
  (void)thread;
  (void)h;
  const iid_batch *b = data;
  consecutive c;
  tails component;
  b->answer[i] = b->missing;
  if (!point_at(&b->points, i, &c, &component)) return;
  const tails t = iid_tails(c, component);
  b->answer[i] = tails_answer(tails_dual(t, b->points.dual), b->asked);
}

SEXP iid_answers_routine(host *h, SEXP args) {
  const point_list points = points_field(args);
  SEXP answer = PROTECT(Rf_allocVector(REALSXP, (R_xlen_t)points.count));
  iid_batch b = {points, question_field(args), NA_REAL, REAL(answer)};
  parallel_for(h, points.count, 2000, answer_iid, &b);
  UNPROTECT(1);
  return answer;
}
