/* The state of a proof by meeting in the middle (meet_in_middle.c), and the
 * Pareto fronts of its two arcs. */
#ifndef CONSECK_ARC_FRONTS_H
#define CONSECK_ARC_FRONTS_H

#include "methods.h"
#include "pair_filter.h"
#include "sharp_front.h"

enum { MOST_KINDS = 64 };

typedef struct {
  int64_t length, first,
      step;             /* its positions are first + i step, i < length */
  int slots;            /* how many of those positions are free */
  pareto_front *fronts; /* by multiset */
} arc;

/* A multiset is numbered in mixed radix: its digit j counts the components of
 * kind j. The kinds of one grade (grades.h) share a digit. */
typedef struct {
  solver *s;
  profile_rules rules;
  int kinds;                      /* of components */
  int first_rank[MOST_KINDS + 1]; /* by kind: the rank of its first component */
  int64_t place[MOST_KINDS];      /* by kind: the place value of its digit */
  int64_t next_place[MOST_KINDS]; /* by kind: that of the next digit */
  int64_t sets;                   /* the number of multisets */
  tails *handicap; /* by kind, where there are grades; otherwise NULL */
  int64_t stride;  /* the size of one item of a front, in wide numbers */
  int64_t held, most_held; /* wide numbers in all fronts, and their limit */
  tails *kind;       /* by position and kind: its chances, as for an F system */
  tails *components; /* scratch: the right arc, from its far end */
  int *slot_at;      /* by position: its slot, or -1 if it is fixed */
  int *ranks;        /* scratch: a whole arrangement */
  unsigned char *sizes; /* by multiset: its number of members */
  wide *item;           /* scratch: one item of a front */
  wide *weights; /* what the right arc makes of each entry of a left profile */
  wide to_beat;  /* the chance of the tracked event in the best arrangement */
  pair_filter filter;
  front_candidates candidates;
} proof_state;

static inline int copies(const proof_state *proof, const int64_t set,
                         const int kind) {
  return (int)(set % proof->next_place[kind] / proof->place[kind]);
}

static inline unsigned char *kinds_of(const proof_state *proof, wide *item) {
  return (unsigned char *)(item + proof->rules.entries);
}

static inline tails tails_in(const assignment_problem *problem,
                             const double value, const int64_t position) {
  const double x = chance_of(problem, value, position, 0);
  return tails_dual(
      component_at((component_view){&x, 0, problem->fixed.given}, 0),
      problem->m.dual);
}

static inline tails fixed_at(const proof_state *proof, const int64_t position) {
  const assignment_problem *problem = proof->s->problem;
  return tails_in(problem, problem->fixed.x[position], position);
}

/* By kind, the chances in a position. */
static inline const tails *kinds_at(const proof_state *proof,
                                    const int64_t position) {
  return proof->kind + (proof->s->problem->table ? position * proof->kinds : 0);
}

/* Whether the budget lets the proof go on. `done` is its share behind us. */
static inline bool may_go_on(const proof_state *proof, const double done) {
  return budget_in_time(proof->s->b, done) && !proof->s->b->out_of_evaluations;
}

/* Fills proof->sizes. */
void count_members(proof_state *proof);

/* profile_weights() of an item's first `length` positions, into proof->weights.
 */
wide item_weights(const proof_state *proof, const arc *a, wide *item,
                  int64_t length);

/* The index in the arc of its slot number `size`, counted from 1. */
int64_t slot_index(const proof_state *proof, const arc *a, int size);

/* The front of `set`, from the arc's fronts with one component less. It is
 * incomplete if the evaluations run out. */
void build_front(proof_state *proof, const arc *a, int64_t set,
                 pareto_front *out);

/* The same if `set` has members and `out` has none. False where the sharper
 * test of sharp_front.h does not apply. */
bool build_sharp_front(proof_state *proof, const arc *a, int64_t set,
                       pareto_front *out);

/* Trims a front's memory, and counts it. False once past the limit. */
bool hold_front(proof_state *proof, pareto_front *f);

#endif
