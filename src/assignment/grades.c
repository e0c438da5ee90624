/* The bound of grades.h. */
#include "grades.h"

#include <string.h>

static double log_works(solver *s, const int *ranks) {
  return tails_log(
      tails_dual(tails_of_logit(score_arrangement(s->h, &s->scorer, ranks)),
                 s->problem->m.dual));
}

/* By kind j > 0: what it adds to log R of the F line, in place of kind j - 1.
 * That is averaged over a slot of each in the best arrangement so far. */
static void measure_advantages(const proof_state *proof, double *advantage) {
  solver *s = proof->s;
  int *ranks = proof->ranks;
  memcpy(ranks, s->best->ranks, (size_t)s->problem->count * sizeof *ranks);
  for (int slot = 0; slot < s->problem->count; slot++)
    s->slot_of[ranks[slot]] = slot;
  for (int j = 1; j < proof->kinds; j++) {
    const int rank = proof->first_rank[j];
    const int low = s->slot_of[rank - 1], high = s->slot_of[rank];
    ranks[low] = rank;
    const double both_high = log_works(s, ranks);
    ranks[low] = ranks[high] = rank - 1;
    const double gain = (both_high - log_works(s, ranks)) / 2;
    advantage[j] = isfinite(gain) ? gain : 0;
    ranks[high] = rank;
  }
}

/* The number of components of the kinds from `first` to before `end`. */
static int members(const proof_state *proof, const int first, const int end) {
  return proof->first_rank[end] - proof->first_rank[first];
}

/* The scale of the error if those kinds form one grade. */
static double grade_error(const proof_state *proof, const double *advantage,
                          const int first, const int end) {
  double sum = 0;
  for (int j = first + 1; j < end; j++) sum += fabs(advantage[j]);
  return sum * fabs(tails_logit(proof->kind[first]) -
                    tails_logit(proof->kind[end - 1]));
}

/* Merges neighbouring grades, the most harmless pair first. Grade g starts at
 * kind start[g]. Returns their number. */
static int merge_grades(const proof_state *proof, const double *advantage,
                        const int64_t most_sets, int *start) {
  int grades = proof->kinds;
  for (int g = 0; g <= grades; g++) start[g] = g;
  for (int64_t sets = proof->sets; sets > most_sets && grades > 1; grades--) {
    int best = 0;
    double least = INFINITY;
    for (int g = 0; g + 1 < grades; g++) {
      const double error =
          grade_error(proof, advantage, start[g], start[g + 2]);
      if (error < least) best = g;
      least = fmin(least, error);
    }
    const int a = members(proof, start[best], start[best + 1]),
              b = members(proof, start[best + 1], start[best + 2]);
    sets = sets / (a + 1) / (b + 1) * (a + b + 1);
    for (int g = best + 1; g < grades; g++) start[g] = start[g + 1];
  }
  return grades;
}

/* Gives the kinds from `first` to before `end` one digit, and their handicaps.
 */
static void add_grade(proof_state *graded, const double *advantage,
                      const int first, const int end) {
  double level[MOST_KINDS], lowest = level[first] = 0;
  for (int j = first + 1; j < end; j++) {
    level[j] = level[j - 1] + advantage[j];
    lowest = fmin(lowest, level[j]);
  }
  const int64_t place = graded->sets;
  graded->sets *= members(graded, first, end) + 1;
  for (int j = first; j < end; j++) {
    graded->place[j] = place;
    graded->next_place[j] = graded->sets;
    graded->handicap[j] = (tails){wide_exp(lowest - level[j]),
                                  wide_of(-expm1(lowest - level[j]))};
  }
}

static proof_state graded_proof(const proof_state *proof,
                                const int64_t most_sets) {
  double advantage[MOST_KINDS] = {0};
  int start[MOST_KINDS + 1];
  measure_advantages(proof, advantage);
  const int grades = merge_grades(proof, advantage, most_sets, start);
  proof_state graded = *proof;
  graded.candidates = (front_candidates){.slack = 1e-8};
  graded.stride = proof->rules.entries;
  graded.handicap =
      host_alloc(proof->s->h, proof->kinds, sizeof *graded.handicap);
  graded.sets = 1;
  for (int g = 0; g < grades; g++)
    add_grade(&graded, advantage, start[g], start[g + 1]);
  count_members(&graded);
  return graded;
}

/* A bound need not be exact, so the slack rises until a front is small enough.
 * False if that leaves no useful bound. */
static bool build_small_front(proof_state *graded, const arc *rest,
                              const int64_t set) {
  enum { LARGEST_FRONT = 1500 };
  pareto_front *f = &rest->fronts[set];
  for (double *slack = &graded->candidates.slack; *slack < 0.01; *slack *= 3) {
    f->count = 0;
    if (!may_go_on(graded, 0) || !build_sharp_front(graded, rest, set, f))
      return false;
    if (f->count <= LARGEST_FRONT) return hold_front(graded, f);
  }
  return false;
}

const graded_bound *bound_beyond(proof_state *proof, const arc *a,
                                 const int64_t most_sets) {
  host *h = proof->s->h;
  const int64_t n = proof->rules.n;
  /* For measure_advantages(). */
  if (!budget_spend(proof->s->b, 2 * (proof->kinds - 1))) return NULL;
  void *mark = host_mark(h);
  graded_bound *bound = host_alloc(h, 1, sizeof *bound);
  bound->graded = graded_proof(proof, most_sets);
  bound->rest = (arc){n, n - 1 - a->first, -a->step, proof->s->problem->count,
                      host_alloc(h, bound->graded.sets, sizeof(pareto_front))};
  build_front(&bound->graded, &bound->rest, 0, bound->rest.fronts);
  for (int64_t set = 1; set < bound->graded.sets - 1; set++)
    if (!build_small_front(&bound->graded, &bound->rest, set)) {
      host_release(h, mark);
      return NULL;
    }
  proof->held = bound->graded.held;
  return bound;
}

void drop_hopeless(proof_state *proof, const arc *a, const graded_bound *bound,
                   const int64_t set, pareto_front *f) {
  const profile_rules *r = &proof->rules;
  const int size = proof->sizes[set];
  int64_t rest = 0;
  wide to_beat = proof->to_beat;
  for (int j = 0; j < proof->kinds; j++)
    for (int i = copies(proof, proof->sets - 1 - set, j); i > 0; i--) {
      rest += bound->graded.place[j];
      to_beat = with_handicap(r, to_beat, bound->graded.handicap[j]);
    }
  /* Each slot of the rest may have lost the slack, and rounding errors. */
  const double lost = bound->graded.candidates.slack + 1e-14;
  to_beat = wide_scale(to_beat, pow(r->maximise ? 1 + lost : 1 - lost,
                                    size - bound->rest.slots));
  filter_load(proof->s->h, r, &proof->filter, &bound->rest.fronts[rest],
              bound->graded.stride);
  /* The fixed components after the arc's last slot are part of the rest. */
  const int64_t length = slot_index(proof, a, size) + 1;
  int64_t kept = 0;
  for (int64_t i = 0; i < f->count; i++) {
    wide *item = f->items + i * proof->stride;
    const wide certain = item_weights(proof, a, item, length);
    if (filter_pass(r, &proof->filter, proof->weights, certain, to_beat) > 0)
      memmove(f->items + kept++ * proof->stride, item,
              (size_t)proof->stride * sizeof *item);
  }
  host_tick(proof->s->h, f->count * bound->rest.fronts[rest].count);
  f->count = kept;
}
