/* Evaluates batches of scenarios on threads, with the kernels of the model's
 * kind. */
#include "model.h"

#include "../support/parallel.h"

model_space model_space_new(host *h, const model *m,
                            const bool many_scenarios) {
  if (!model_is_consecutive(m))
    return (model_space){.nodes = host_alloc(h, m->d.count + 4, sizeof(tails))};
  return (model_space){recursion_space_new(h, m->c, many_scenarios), NULL};
}

double model_cost(const model *m) {
  if (!model_is_consecutive(m)) return 2.0 * m->d.count + 5.0 * m->d.levels;
  return (double)m->c.n * (m->c.circular ? (double)m->c.k : 1);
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
  const tiny_need need = need_of(asked, m->dual);
  component_view lane = components_dual(s, m->dual);
  if (!model_is_consecutive(m)) {
    for (int l = 0; l < count; l++, lane.x++)
      if ((outcome[l] = components_check(lane, m->n)) == STATUS_OK)
        result[l] = bdd_tails(h, &m->d, lane, space->nodes);
  } else if (count == LANES && s.stride != 0) {
    unequal_tails_lanes(h, m->c, lane, need, &space->recursion, result,
                        outcome);
  } else {
    for (int l = 0; l < count; l++, lane.x++) {
      if (s.stride != 0)
        outcome[l] =
            unequal_tails(h, m->c, lane, need, &space->recursion, &result[l]);
      else if ((outcome[l] = components_check(lane, 1)) == STATUS_OK)
        result[l] = iid_tails(m->c, component_at(lane, 0));
    }
  }
  for (int l = 0; m->dual && l < count; l++)
    if (outcome[l] == STATUS_OK) result[l] = tails_swap(result[l]);
}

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
  if (!model_is_consecutive(m) && m->engine != &diagram_engine)
    return answers_in_turn(h, m, s, rows, asked, missing, answer);
  tails whole;
  if (rows == 1 && model_is_consecutive(m) &&
      long_line_tails(h, m->c, components_dual(s, m->dual),
                      need_of(asked, m->dual), &whole)) {
    *answer = tails_answer(tails_dual(whole, m->dual), asked);
    return STATUS_OK;
  }
  const int64_t tiles = (rows + LANES - 1) / LANES;
  const bool closed_form = s.stride == 0 && model_is_consecutive(m);
  const double cost = LANES * (closed_form ? 200 : model_cost(m) + 10);
  const int threads = parallel_threads(h, tiles, cost);
  model_space *spaces = host_alloc(h, threads, sizeof *spaces);
  for (int t = 0; t < threads && !closed_form; t++)
    spaces[t] = model_space_new(h, m, rows >= LANES);
  batch b = {m,       s,      rows,   asked,
             missing, answer, spaces, host_alloc(h, threads, sizeof(bool))};
  parallel_for(h, tiles, cost, answer_tile, &b);
  for (int t = 0; t < threads; t++)
    if (b.invalid[t]) return STATUS_INVALID;
  return STATUS_OK;
}
