/* The Birnbaum-importance genetic algorithm of Gokdere and Gural (2018).
 * Numbers in brackets are the paper's steps. */
#include <string.h>

#include "methods.h"

typedef struct {
  int *genes;    /* `size` arrangements of `count` ranks, end to end */
  double *score; /* by member */
  int size, count;
} population;

static int *member(const population *pool, const int i) {
  return pool->genes + (ptrdiff_t)i * pool->count;
}

static population population_new(host *h, const int size, const int count) {
  return (population){host_alloc(h, (int64_t)size * count, sizeof(int)),
                      host_alloc(h, size, sizeof(double)), size, count};
}

static void copy_member(const population *to, const int i,
                        const population *from, const int j) {
  memcpy(member(to, i), member(from, j), (size_t)to->count * sizeof(int));
  to->score[i] = from->score[j];
}

static int extreme(const population *pool, const double sign) {
  int found = 0;
  for (int i = 1; i < pool->size; i++)
    if (sign * pool->score[i] > sign * pool->score[found]) found = i;
  return found;
}

void matched_crossover(int *child, const int *other, const int count,
                       const int from, const int to) {
  for (int i = from; i <= to; i++)
    for (int j = 0; j < count && child[i] != other[i]; j++)
      if (child[j] == other[i]) swap_ints(child, i, j);
}

/* [7, 8] Running totals of the scaled fitness a f + b; false if it has
 * converged. Scaling makes any f that is affine in R select alike, so f is R or
 * -Q, whichever is the smaller, relative to its largest size. */
static bool scale_fitness(const population *pool, const biga_settings settings,
                          double *total) {
  const tails best = tails_of_logit(pool->score[extreme(pool, 1)]);
  const tails worst = tails_of_logit(pool->score[extreme(pool, -1)]);
  const bool rare = wide_less(worst.fails, best.works);
  double low = INFINITY, high = 0, mean = 0;
  for (int i = 0; i < pool->size; i++) {
    const tails t = tails_of_logit(pool->score[i]);
    total[i] = rare ? 2 - wide_ratio(t.fails, worst.fails)
                    : wide_ratio(t.works, best.works);
    low = fmin(low, total[i]);
    high = fmax(high, total[i]);
    mean += total[i] / pool->size;
  }
  const double spread = (mean - low) * settings.scaling + (high - mean);
  if (!(spread > settings.tolerance)) return false;
  const double a = (settings.scaling - 1) * mean / spread;
  for (int i = 0; i < pool->size; i++)
    total[i] = a * (total[i] - mean) + mean + (i > 0 ? total[i - 1] : 0);
  return true;
}

/* [9] */
static int select_parent(generator *g, const double *total, const int size) {
  const double target = random_unit(g) * total[size - 1];
  int low = 0;
  for (int high = size - 1; low < high;) {
    const int middle = low + (high - low) / 2;
    if (total[middle] < target)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

/* [9 to 11] */
static void breed(host *h, generator *g, const biga_settings settings,
                  const population *old, const double *total,
                  const population *young) {
  for (int i = 0; i < old->size; i += 2) {
    int parent[2], cut[2];
    for (int c = 0; c < 2; c++) {
      parent[c] = select_parent(g, total, old->size);
      cut[c] = random_below(g, old->count);
    }
    if (cut[0] > cut[1]) swap_ints(cut, 0, 1);
    const bool cross = random_unit(g) < settings.crossover;
    for (int c = 0; c < 2 && i + c < old->size; c++) {
      copy_member(young, i + c, old, parent[c]);
      int *child = member(young, i + c);
      if (cross)
        matched_crossover(child, member(old, parent[1 - c]), old->count, cut[0],
                          cut[1]);
      if (random_unit(g) >= settings.mutation) continue;
      const int a = random_below(g, old->count);
      swap_ints(child, a,
                (a + 1 + random_below(g, old->count - 1)) % old->count);
    }
    host_tick(h, (int64_t)old->count * (cut[1] - cut[0] + 1));
  }
}

/* The evaluations that each child's swaps may use. They are spread as if for
 * PACE generations, whatever the limit is, so that a longer run begins exactly
 * like a shorter one and can only end better. Each child gets at least
 * enough for one sweep, so a small budget buys fewer generations. */
static double child_share(const budget *b, const int64_t generation,
                          const population *pool) {
  enum { PACE = 100, FEWEST_LEFT = 10 };
  const int64_t left = larger(PACE - generation, FEWEST_LEFT);
  return fmax(budget_left(b) / (double)(left * pool->size), pool->count);
}

/* [12, 13] The budget must cover the children's scores. */
static void score_children(solver *s, const biga_settings settings,
                           const int64_t generation, const population *young) {
  budget *b = s->b;
  const double share = child_share(b, generation, young);
  b->evaluations += young->size;
  for (int i = 0; i < young->size; i++) {
    int *child = member(young, i);
    young->score[i] = score_arrangement(s->h, &s->scorer, child);
    if (settings.birnbaum)
      young->score[i] =
          birnbaum_swaps(s, child, young->score[i],
                         fmin(b->evaluations + share, b->most_evaluations));
  }
}

/* The score of the members' mean reliability, or of their mean MTTF. */
static double mean_score(const assignment_problem *problem,
                         const population *pool) {
  tails sum = {WIDE_ZERO, WIDE_ZERO};
  for (int i = 0; i < pool->size; i++) {
    const tails t = is_for_mean(problem)
                        ? (tails){wide_exp(pool->score[i]), WIDE_ONE}
                        : tails_of_logit(pool->score[i]);
    sum = (tails){wide_add(sum.works, t.works), wide_add(sum.fails, t.fails)};
  }
  return tails_logit(sum);
}

static void take_census(const solver *s, const population *pool,
                        biga_outcome *outcome) {
  outcome->census = host_reserve(s->h, outcome->census, &outcome->capacity,
                                 outcome->count + 1, sizeof *outcome->census);
  double *row = outcome->census[outcome->count++];
  row[CENSUS_EVALUATIONS] = s->b->evaluations;
  row[CENSUS_BEST] = pool->score[extreme(pool, 1)];
  row[CENSUS_WORST] = pool->score[extreme(pool, -1)];
  row[CENSUS_MEAN] = fmin(fmax(mean_score(s->problem, pool), row[CENSUS_WORST]),
                          row[CENSUS_BEST]);
}

/* [3, 4] It is smaller than `size` if the budget covers no more. */
static population first_population(solver *s, generator *g, const int size) {
  const population pool = population_new(
      s->h, (int)fmin(size, budget_left(s->b) + 1), s->problem->count);
  memcpy(pool.genes, s->best->ranks, (size_t)pool.count * sizeof(int));
  pool.score[0] = s->best->score;
  for (int i = 1; i < pool.size; i++, s->b->evaluations++) {
    copy_member(&pool, i, &pool, 0);
    shuffle(g, member(&pool, i), pool.count);
    pool.score[i] = score_arrangement(s->h, &s->scorer, member(&pool, i));
  }
  return pool;
}

/* [5] The limit that ends the run after this generation, or NULL. */
static const char *limit_reached(const solver *s, const biga_settings settings,
                                 const int64_t generation) {
  budget *b = s->b;
  if ((double)generation >= settings.generations) return "generations";
  if (budget_left(b) < settings.population) return "evaluations";
  const bool goes_on = budget_in_time(b, b->evaluations / b->most_evaluations);
  return goes_on && s->outcome == STATUS_OK ? NULL : "time_limit";
}

biga_outcome biga(solver *s, const biga_settings settings, generator g) {
  population old = first_population(s, &g, settings.population);
  population young = population_new(s->h, old.size, old.count);
  double *total = host_alloc(s->h, old.size, sizeof *total);
  biga_outcome outcome = {0};
  for (int64_t generation = 0;; generation++) {
    const int elite = extreme(&old, 1); /* [6] */
    incumbent_offer(s->h, s->problem, s->best, member(&old, elite),
                    old.score[elite], s->b->evaluations);
    take_census(s, &old, &outcome);
    outcome.stopped = limit_reached(s, settings, generation);
    if (outcome.stopped == NULL && !scale_fitness(&old, settings, total))
      outcome.stopped = "converged";
    if (outcome.stopped != NULL) return outcome;
    breed(s->h, &g, settings, &old, total, &young);
    score_children(s, settings, generation, &young);
    copy_member(&young, extreme(&young, -1), &old, elite); /* [14] */
    const population spare = old;
    old = young;
    young = spare;
  }
}
