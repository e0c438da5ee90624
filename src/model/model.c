/* Puts questions to a model's engine, exchanging working and failed on the way
 * in and out if it is dual. Batches of scenarios are shared among threads. */
#include "model.h"

#include "../support/parallel.h"

status model_both_tails(host *h, const model *m, const component_view s,
                        tails *result) {
  void *mark = host_mark(h);
  const status outcome =
      m->engine->both_tails(h, m, components_dual(s, m->dual), result);
  host_release(h, mark);
  if (outcome == STATUS_OK) *result = tails_dual(*result, m->dual);
  return outcome;
}

status model_birnbaum(host *h, const model *m, const component_view s,
                      birnbaum_terms *result) {
  if (m->engine->birnbaum == NULL) return STATUS_LIMIT;
  void *mark = host_mark(h);
  const status outcome =
      m->engine->birnbaum(h, m, components_dual(s, m->dual), result);
  host_release(h, mark);
  return outcome;
}

status model_counts(host *h, const model *m, const double limit,
                    tails *counts) {
  const status outcome = m->engine->counts(h, m, limit, counts);
  for (int64_t j = 0; m->dual && 2 * j <= m->n; j++) {
    const tails mirror = tails_swap(counts[j]);
    counts[j] = tails_swap(counts[m->n - j]);
    counts[m->n - j] = mirror;
  }
  return outcome;
}

/* What `asked` needs of the F system's failure probability. */
static tiny_need need_of(const question asked, const bool dual) {
  if (asked.scale == SCALE_LOGIT) return NEED_LOG;
  if (asked.fails != dual)
    return asked.scale == SCALE_LOG ? NEED_LOG : NEED_VALUE;
  return asked.scale == SCALE_LOG ? NEED_VALUE : NEED_NOTHING;
}

void model_tails(host *h, const model *m, const component_view s,
                 const int count, const question asked,
                 const model_space *space, tails *result, status *outcome) {
  m->engine->tile_tails(h, m, components_dual(s, m->dual), count,
                        need_of(asked, m->dual), space, result, outcome);
  for (int l = 0; m->dual && l < count; l++)
    if (outcome[l] == STATUS_OK) result[l] = tails_swap(result[l]);
}

/* The steps that turn a scenario's tails into its answer. */
enum { ANSWER_COST = 10 };

typedef struct {
  const model *m;
  component_view s;
  int64_t rows; /* scenarios, taken in tiles of LANES */
  question asked;
  double missing;            /* the answer for a scenario with an NA */
  double *answer;            /* one per scenario */
  const model_space *spaces; /* one per thread */
  bool *invalid;             /* by thread: it met a value outside [0, 1] */
} batch;

static void answer_tile(void *data, const int thread, const int64_t tile,
                        host *h) {
  const batch *b = data;
  const int64_t first = tile * LANES;
  const int count = (int)smaller(LANES, b->rows - first);
  tails result[LANES];
  status outcome[LANES];
  model_tails(h, b->m,
              (component_view){b->s.x + first, b->s.stride, b->s.given}, count,
              b->asked, &b->spaces[thread], result, outcome);
  for (int l = 0; l < count; l++) {
    if (outcome[l] == STATUS_INVALID) b->invalid[thread] = true;
    b->answer[first + l] = outcome[l] == STATUS_OK
                               ? tails_answer(result[l], b->asked)
                               : b->missing;
  }
}

static status answers_in_turn(host *h, const model *m, component_view s,
                              const int64_t rows, const question asked,
                              const double missing, double *answer) {
  for (int64_t row = 0; row < rows; row++, s.x++) {
    tails result;
    status outcome = components_check(s, m->n);
    if (outcome == STATUS_OK) outcome = model_both_tails(h, m, s, &result);
    if (outcome != STATUS_OK && outcome != STATUS_MISSING) return outcome;
    answer[row] = outcome == STATUS_OK ? tails_answer(result, asked) : missing;
  }
  return STATUS_OK;
}

status model_answers(host *h, const model *m, const component_view s,
                     const int64_t rows, const question asked,
                     const double missing, double *answer) {
  if (m->engine->tile_tails == NULL)
    return answers_in_turn(h, m, s, rows, asked, missing, answer);
  tails whole;
  if (rows == 1 && m->engine->long_tails != NULL &&
      m->engine->long_tails(h, m, components_dual(s, m->dual),
                            need_of(asked, m->dual), &whole)) {
    *answer = tails_answer(tails_dual(whole, m->dual), asked);
    return STATUS_OK;
  }
  const int64_t tiles = (rows + LANES - 1) / LANES;
  const bool alike = s.stride == 0;
  const double cost = LANES * (m->engine->cost(m, alike) + ANSWER_COST);
  const int threads = parallel_threads(h, tiles, cost);
  model_space *spaces = host_alloc(h, threads, sizeof *spaces);
  for (int t = 0; t < threads; t++)
    spaces[t] = m->engine->space_new(h, m, alike, rows >= LANES);
  batch b = {m,       s,      rows,   asked,
             missing, answer, spaces, host_alloc(h, threads, sizeof(bool))};
  parallel_for(h, tiles, cost, answer_tile, &b);
  for (int t = 0; t < threads; t++)
    if (b.invalid[t]) return STATUS_INVALID;
  return STATUS_OK;
}
