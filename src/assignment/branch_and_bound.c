/* Branch and bound for any system. Slots are filled in turn, and the bound
 * gives every open slot the best component left. */
#include "methods.h"

/* The path from the root of the search tree to its present node. */
typedef struct {
  solver *s;
  const int *same_as; /* by slot: an earlier, interchangeable slot, or -1 */
  int *ranks;         /* by slot, for the slots filled so far */
  bool *used;         /* by rank */
} tree;

/* The next rank below `ranks[depth]` worth trying there, or -1. */
static int next_rank(const tree *t, const int depth) {
  const assignment_problem *problem = t->s->problem;
  const int lowest = t->same_as[depth] < 0 ? 0 : t->ranks[t->same_as[depth]];
  for (int rank = t->ranks[depth] - 1; rank >= lowest; rank--) {
    /* Equal components are used in the order of their ranks. */
    const bool waits = rank > 0 &&
                       problem->value[rank] == problem->value[rank - 1] &&
                       !t->used[rank - 1];
    if (!t->used[rank] && !waits) return rank;
  }
  return -1;
}

/* Gives the table's best case the best chances of the components left. */
static void set_best_case(const tree *t) {
  const assignment_problem *problem = t->s->problem;
  const value_table *table = problem->table;
  const int64_t n = problem->m.n, columns = table->weights ? table->times : n;
  const double sign = table->given == GIVEN_P ? 1 : -1;
  for (double *x = table->chances; x < table->chances + columns * (n + 1);
       x += n + 1) {
    x[n] = sign < 0;
    for (int rank = 0; rank < problem->count; rank++) {
      const double own = x[(int64_t)problem->value[rank]];
      if (!t->used[rank] && sign * own > sign * x[n]) x[n] = own;
    }
  }
}

static double bound(const tree *t, const int depth) {
  const assignment_problem *problem = t->s->problem;
  const int count = problem->count;
  int top = count - 1;
  while (top > 0 && t->used[top]) top--;
  if (problem->table != NULL) set_best_case(t);
  for (int slot = 0; slot < count; slot++) {
    if (slot > depth) t->ranks[slot] = top;
    *scorer_slot(&t->s->scorer, slot) = slot > depth && problem->table != NULL
                                            ? (double)problem->m.n
                                            : problem->value[t->ranks[slot]];
  }
  double score;
  score_lanes(t->s->h, &t->s->scorer, 1, &score);
  return score;
}

status prove_by_branching(solver *s, const int *same_as,
                          const double most_steps) {
  const int count = s->problem->count;
  const tree t = {s, same_as, host_alloc(s->h, count, sizeof(int)),
                  host_alloc(s->h, count, sizeof(bool))};
  const double cost = s->problem->table ? score_cost(s->problem)
                                        : 4 * model_cost(&s->problem->m) + 100;
  t.ranks[0] = count;
  for (int64_t depth = 0, visits = 0; depth >= 0; visits++) {
    const double done = (double)visits * cost / most_steps;
    if (done > 1) return STATUS_LIMIT;
    if (visits % 256 == 0 && !budget_in_time(s->b, done)) break;
    if (t.ranks[depth] < count) t.used[t.ranks[depth]] = false;
    const int rank = t.ranks[depth] = next_rank(&t, (int)depth);
    if (rank < 0) {
      depth--;
      continue;
    }
    t.used[rank] = true;
    if (!budget_spend(s->b, 1)) break;
    const double score = bound(&t, (int)depth);
    if (!improves(score, s->best->score)) continue;
    /* With one slot left the bound is an arrangement. */
    if (depth >= count - 2)
      incumbent_offer(s->h, s->problem, s->best, t.ranks, score,
                      s->b->evaluations);
    else
      t.ranks[++depth] = count;
  }
  return STATUS_OK;
}
