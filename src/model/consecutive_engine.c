/* The engine of a consecutive system. Its tracker keeps a count of the complete
 * runs up to date. */
#include "../consecutive/batch_tail.h"
#include "../consecutive/birnbaum.h"
#include "tracker.h"

/* About the steps of the closed form for identical components. */
enum { CLOSED_FORM_COST = 190 };

static status line_tails(host *h, const model *m, const component_view s,
                         tails *result) {
  if (s.stride == 0) {
    *result = iid_tails(m->c, component_at(s, 0));
    return STATUS_OK;
  }
  const recursion_space space = recursion_space_new(h, m->c, false);
  return unequal_tails(h, m->c, s, NEED_LOG, &space, result);
}

static status line_terms(host *h, const model *m, const component_view s,
                         birnbaum_terms *result) {
  consecutive_birnbaum(h, m->c, s, m->dual, result);
  return STATUS_OK;
}

static model_space line_space(host *h, const model *m, const bool alike,
                              const bool many_scenarios) {
  if (alike)
    return (model_space){.nodes = NULL}; /* the closed form needs none */
  return (model_space){.recursion =
                           recursion_space_new(h, m->c, many_scenarios)};
}

static double line_cost(const model *m, const bool alike) {
  if (alike) return CLOSED_FORM_COST;
  return (double)m->c.n * (m->c.circular ? (double)m->c.k : 1);
}

static void line_tile(host *h, const model *m, component_view s,
                      const int count, const tiny_need need,
                      const model_space *space, tails *result,
                      status *outcome) {
  if (count == LANES && s.stride != 0) {
    unequal_tails_lanes(h, m->c, s, need, &space->recursion, result, outcome);
    return;
  }
  for (int l = 0; l < count; l++, s.x++) {
    if (s.stride != 0)
      outcome[l] =
          unequal_tails(h, m->c, s, need, &space->recursion, &result[l]);
    else if ((outcome[l] = components_check(s, 1)) == STATUS_OK)
      result[l] = iid_tails(m->c, component_at(s, 0));
  }
}

static status line_counts(host *h, const model *m, const double limit,
                          tails *counts) {
  (void)limit;
  consecutive_state_counts(h, m->c, counts);
  return STATUS_OK;
}

/* The runs of a dual system are of working components, so all are complete. */
static void line_start(host *h, tracker *t) {
  (void)h;
  const consecutive c = t->m->c;
  if (t->m->dual) t->windows = c.circular ? c.n : c.n - c.k + 1;
}

/* The neighbours of i on one side that count towards a run, up to k - 1. */
static int64_t run_beside(const tracker *t, int64_t i, const int direction) {
  const consecutive c = t->m->c;
  int64_t length = 0;
  for (; length < c.k - 1; length++) {
    i += direction;
    if (c.circular && (i < 0 || i == c.n)) i -= direction * c.n;
    if (i < 0 || i == c.n || t->failed[i] == t->m->dual) break;
  }
  return length;
}

static void line_flip(host *h, tracker *t, const int64_t component) {
  const int64_t run =
      run_beside(t, component, -1) + 1 + run_beside(t, component, 1);
  const int64_t windows = larger(0, run - t->m->c.k + 1);
  t->windows += t->failed[component] != t->m->dual ? windows : -windows;
  tracker_spend(h, t, run + 10);
}

static bool line_works(host *h, tracker *t) {
  (void)h;
  return (t->windows > 0) == t->m->dual;
}

static void line_critical(host *h, tracker *t, bool *critical) {
  for (int64_t i = 0; i < t->m->n; i++) {
    critical[i] = false;
    if (t->failed[i]) continue;
    tracker_flip(h, t, i);
    critical[i] = !line_works(h, t);
    tracker_flip(h, t, i);
  }
}

static bool line_long_tails(host *h, const model *m, const component_view s,
                            const tiny_need need, tails *result) {
  return long_line_tails(h, m->c, s, need, result);
}

static bool line_plain_terms(host *h, const model *m, const component_view s,
                             double *critical, double *regardless,
                             double *scratch, wide *unit) {
  return long_line_birnbaum(h, m->c, s, m->dual, critical, regardless, scratch,
                            unit);
}

static bool line_rough_tail(const model *m, const component_view s,
                            const bool fails, const model_space *space,
                            double *result) {
  if (m->c.k > BATCH_LARGEST_K) return false;
  batch_tail(m->c, s, fails, space->recursion.tuned, result);
  return true;
}

static int64_t line_run_length(const model *m) { return m->c.k; }

const engine consecutive_engine = {.both_tails = line_tails,
                                   .birnbaum = line_terms,
                                   .space_new = line_space,
                                   .cost = line_cost,
                                   .tile_tails = line_tile,
                                   .counts = line_counts,
                                   .start = line_start,
                                   .flip = line_flip,
                                   .works = line_works,
                                   .critical = line_critical,
                                   .lanes = LANES,
                                   .long_tails = line_long_tails,
                                   .plain_birnbaum = line_plain_terms,
                                   .rough_tail = line_rough_tail,
                                   .run_length = line_run_length};
