/* Questions beyond reliability, handed to the kernels of the model's kind. */
#include "model.h"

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
  if (!model_is_consecutive(m))
    return bdd_state_counts(h, &m->d, NULL, m->n + 1, limit, counts);
  consecutive_state_counts(h, m->c, counts);
  for (int64_t j = 0; m->dual && 2 * j <= m->n; j++) {
    const tails mirror = tails_swap(counts[j]);
    counts[j] = tails_swap(counts[m->n - j]);
    counts[m->n - j] = mirror;
  }
  return STATUS_OK;
}

/* Counts pairs of a state and the component that failed last in it. */
wide stopping_share(const tails *counts, const int64_t n, const int64_t j) {
  const wide ahead = wide_of((double)(n - j + 1)), behind = wide_of((double)j);
  const wide worked = wide_mul(counts[j - 1].works, ahead);
  const wide fails = wide_mul(counts[j].fails, behind);
  const wide works = wide_mul(counts[j].works, behind);
  const wide stops =
      wide_less(worked, fails)
          ? wide_sub(worked, works)
          : wide_sub(fails, wide_mul(counts[j - 1].fails, ahead));
  return wide_div(stops, wide_add(works, fails));
}
