/* The Birnbaum-importance two-stage heuristic (BITA), after Yao, Zhu and Kuo.
 *
 * Stage 1 starts with the worst component in every slot, and gives the best
 * component left to the open slot of highest Birnbaum importance, until all are
 * placed. Its mirror starts from the best and places the worst. Stage 2 swaps
 * two components where the weaker one stands in the more important slot, if
 * that helps. Components from a table have no one order, so any swap is tried.
 */
#include <string.h>

#include "methods.h"

solver solver_new(host *h, const assignment_problem *problem, budget *b,
                  incumbent *best) {
  return (solver){h,
                  problem,
                  b,
                  best,
                  scorer_new(h, problem),
                  host_alloc(h, problem->m.n, sizeof(birnbaum_terms)),
                  host_alloc(h, problem->count, sizeof(int)),
                  STATUS_OK};
}

/* Ranks the positions for the values in lane 0. False if work must stop. For
 * the MTTF, that is at one typical time. */
static bool measure_importance(solver *s) {
  const component_view lane = scorer_view(
      &s->scorer, 1, s->problem->table ? s->problem->table->typical : 0);
  s->b->evaluations++;
  if (s->outcome == STATUS_OK)
    s->outcome = model_birnbaum(s->h, &s->problem->m, lane, s->terms);
  return s->outcome == STATUS_OK &&
         budget_in_time(s->b, s->b->evaluations / s->b->most_evaluations);
}

ALWAYS_INLINE wide importance_at(const solver *s, const int slot) {
  return s->terms[s->problem->slots[slot]].critical;
}

/* The index of the most important of open[first], open[first + stride], ..., or
 * of the least important. This scan is the quadratic part of stage 1. */
static int extreme_slot(const solver *s, const int *open, const int first,
                        const int stride, const bool most) {
  int pick = first;
  wide extreme = importance_at(s, open[first]);
  for (int i = first + stride; i < s->problem->count; i += stride) {
    const wide other = importance_at(s, open[i]);
    if (most ? wide_less(extreme, other) : wide_less(other, extreme)) {
      pick = i;
      extreme = other;
    }
  }
  return pick;
}

/* On a long row, a change alters the importances far from it only by a common
 * factor. So they are kept relative to the chance that no run occurs, and are
 * measured again only within `reach`, on a piece of the row twice as wide. */
static int64_t local_reach(const model *m) {
  enum { RUNS_IN_REACH = 6, SHORTEST_ROW = 500, FEWEST_REACHES = 16 };
  const int64_t reach = RUNS_IN_REACH * model_run_length(m);
  return m->n >= SHORTEST_ROW && m->n >= FEWEST_REACHES * reach ? reach : 0;
}

typedef struct {
  double *x;
  birnbaum_terms *terms;
  model_space space;
} piece;

static bool measure_near(solver *s, const piece *near, const int64_t centre) {
  const model *whole = &s->problem->m;
  const int64_t n = whole->n, reach = local_reach(whole);
  const bool circular = whole->c.circular;
  const int64_t first = circular ? centre - 2 * reach
                                 : larger(centre - 2 * reach, 0),
                end = circular ? centre + 2 * reach + 1
                               : smaller(centre + 2 * reach + 1, n);
  const model m = {.engine = &consecutive_engine,
                   .n = end - first,
                   .c = {end - first, whole->c.k, false},
                   .dual = whole->dual};
  for (int64_t i = first; i < end; i++)
    near->x[i - first] = s->scorer.x[(i + n) % n * LANES];
  const component_view view = {near->x, 1, s->problem->fixed.given};
  tails t;
  model_tails(s->h, &m, view, 1, (question){false, SCALE_LOGIT}, &near->space,
              &t, &s->outcome);
  if (s->outcome == STATUS_OK)
    s->outcome = model_birnbaum(s->h, &m, view, near->terms);
  if (s->outcome != STATUS_OK) return false;
  const wide no_run = m.dual ? t.fails : t.works;
  for (int64_t i = larger(centre - reach, first);
       i <= centre + reach && i < end; i++)
    s->terms[(i + n) % n].critical =
        wide_is_zero(no_run)
            ? WIDE_ZERO
            : wide_div(near->terms[i - first].critical, no_run);
  return budget_in_time(s->b, s->b->evaluations / s->b->most_evaluations);
}

static bool measure_piecewise(solver *s, const piece *near) {
  const int64_t n = s->problem->m.n, reach = local_reach(&s->problem->m);
  for (int64_t centre = 0; centre < n + reach; centre += reach)
    if (!measure_near(s, near, smaller(centre, n - 1))) return false;
  return true;
}

/* Takes at most `stages` evaluations. With none it fills the slots in order. */
static void construct(solver *s, int *ranks, const int stages,
                      const bool from_worst) {
  const int count = s->problem->count;
  const int per_stage = (count - 1) / (int)larger(stages, 1) + 1;
  int *open = s->slot_of;
  for (int slot = 0; slot < count; slot++) {
    open[slot] = slot;
    *scorer_slot(&s->scorer, slot) =
        s->problem->value[from_worst ? 0 : count - 1];
  }
  bool informed = stages > 0;
  const int64_t reach = per_stage == 1 && s->problem->table == NULL
                            ? local_reach(&s->problem->m)
                            : 0;
  const piece near = {host_alloc(s->h, 4 * reach + 1, sizeof(double)),
                      host_alloc(s->h, 4 * reach + 1, sizeof(birnbaum_terms)),
                      s->scorer.space};
  for (int placed = 0; placed < count; placed++) {
    if (informed && reach > 0) {
      s->b->evaluations++;
      host_tick(s->h, count);
      informed =
          placed == 0
              ? measure_piecewise(s, &near)
              : measure_near(s, &near, s->problem->slots[open[placed - 1]]);
    } else if (informed && placed % per_stage == 0) {
      informed = measure_importance(s);
    }
    /* With many to a stage, each takes the best of its own share of slots. */
    const int pick = informed
                         ? extreme_slot(s, open, placed, per_stage, from_worst)
                         : placed;
    swap_ints(open, placed, pick);
    ranks[open[placed]] = from_worst ? count - 1 - placed : placed;
    *scorer_slot(&s->scorer, open[placed]) =
        s->problem->value[ranks[open[placed]]];
  }
}

static void swap_in_lane(const solver *s, const int worse, const int better,
                         const int lane) {
  double *a = scorer_slot(&s->scorer, s->slot_of[worse]) + lane;
  double *b = scorer_slot(&s->scorer, s->slot_of[better]) + lane;
  const double kept = *a;
  *a = *b;
  *b = kept;
}

/* Scores the next contradicting pairs of ranks `gap` apart, one in each lane,
 * and keeps the first swap that helps. Returns the rank to go on from. */
static int try_swaps(solver *s, int *ranks, int rank, const int gap,
                     const double allowed, double *score) {
  const int width = (int)fmin(model_lanes(&s->problem->m), allowed);
  int worse[LANES], used = 0;
  double scores[LANES];
  for (; used < width && rank + gap < s->problem->count; rank++)
    if (s->problem->value[rank] != s->problem->value[rank + gap] &&
        (s->problem->table != NULL ||
         wide_less(importance_at(s, s->slot_of[rank + gap]),
                   importance_at(s, s->slot_of[rank]))))
      worse[used++] = rank;
  for (int l = 0; l < used; l++) swap_in_lane(s, worse[l], worse[l] + gap, l);
  if (used > 2)
    score_lanes_near(s->h, &s->scorer, *score, scores);
  else
    score_lanes(s->h, &s->scorer, used, scores);
  s->b->evaluations += used;
  for (int l = 0; l < used; l++) swap_in_lane(s, worse[l], worse[l] + gap, l);
  for (int l = 0; l < used; l++) {
    if (!improves(scores[l], *score)) continue;
    const int better = worse[l] + gap;
    for (int lane = 0; lane < LANES; lane++)
      swap_in_lane(s, worse[l], better, lane);
    swap_ints(ranks, s->slot_of[worse[l]], s->slot_of[better]);
    swap_ints(s->slot_of, worse[l], better);
    *score = scores[l];
    return worse[l] + 1;
  }
  return rank;
}

/* Whether `needed` more evaluations keep the count within `until`. */
static bool has_room(budget *b, const double needed, const double until) {
  const bool fits = b->evaluations + needed <= until;
  if (!fits) b->out_of_evaluations = true;
  return fits;
}

double birnbaum_swaps(solver *s, int *ranks, double score, const double until) {
  const int count = s->problem->count;
  budget *b = s->b;
  for (int slot = 0; slot < count; slot++) s->slot_of[ranks[slot]] = slot;
  scorer_load(&s->scorer, ranks);
  /* Near ranks first. The importances are renewed after each sweep that helps,
   * so the last sweeps of all gaps see the true ones. */
  bool moved = true;
  for (int gap = 1, idle = 0; idle < count - 1; idle++) {
    if (!moved)
      gap = gap % (count - 1) + 1;
    else if (!has_room(b, 2, until) || !measure_importance(s))
      break;
    const double before = score;
    for (int rank = 0; rank + gap < count;) {
      if (!has_room(b, 1, until) ||
          !budget_in_time(b, b->evaluations / b->most_evaluations))
        return score;
      rank = try_swaps(s, ranks, rank, gap, until - b->evaluations, &score);
    }
    host_tick(s->h, 4 * (int64_t)count);
    moved = score != before;
    if (moved) idle = -1;
  }
  return score;
}

/* The first arrangement may take half of the evaluations, and its mirror the
 * rest. Too few for two rankings and two scores all go to the first. */
void bita(solver *s, const int stages) {
  enum { FEWEST_FOR_BOTH = 4 };
  budget *b = s->b;
  int *ranks = host_alloc(s->h, s->problem->count, sizeof *ranks);
  for (int mirror = 0; mirror < 2; mirror++) {
    if (!has_room(b, 1, b->most_evaluations)) break;
    const double until = mirror || b->most_evaluations < FEWEST_FOR_BOTH
                             ? b->most_evaluations
                             : floor(b->most_evaluations / 2);
    construct(s, ranks, (int)fmin(stages, until - b->evaluations - 1), !mirror);
    b->evaluations++;
    const double score = birnbaum_swaps(
        s, ranks, score_arrangement(s->h, &s->scorer, ranks), until);
    incumbent_offer(s->h, s->problem, s->best, ranks, score, b->evaluations);
  }
}

void bita_from_start(solver *s) {
  int *ranks = host_alloc(s->h, s->problem->count, sizeof *ranks);
  memcpy(ranks, s->best->ranks, (size_t)s->problem->count * sizeof *ranks);
  const double score =
      birnbaum_swaps(s, ranks, s->best->score, s->b->most_evaluations);
  incumbent_offer(s->h, s->problem, s->best, ranks, score, s->b->evaluations);
}
