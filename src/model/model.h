/* A system as the rest of the C code sees it, and the questions it answers. */
#ifndef CONSECK_MODEL_H
#define CONSECK_MODEL_H

#include "../bdd/bdd.h"
#include "../consecutive/consecutive.h"

/* Either a consecutive system `c`, or a diagram `d`. */
typedef struct {
  int64_t n;
  consecutive c;
  bool dual; /* `c` is a G system */
  bdd d;
  int64_t limit; /* on nodes */
} model;

static inline bool model_is_consecutive(const model *m) {
  return m->d.nodes == NULL;
}

/* Scratch memory for one thread. */
typedef struct {
  recursion_space recursion;
  tails *nodes;
} model_space;

model_space model_space_new(host *h, const model *m, bool many_scenarios);

/* Elementary steps in one evaluation with unequal components. */
double model_cost(const model *m);

/* Evaluates the `count` <= LANES scenarios at s.x[0], s.x[1], ... */
void model_tails(host *h, const model *m, component_view s, int count,
                 question asked, const model_space *space, tails *result,
                 status *outcome);

/* One scenario of a very long line. False if that does not apply. */
bool long_line_tails(host *h, const model *m, component_view s, tiny_need need,
                     tails *result);

/* Answers for each of `rows` adjacent scenarios; `missing` where one has NA. */
status model_answers(host *h, const model *m, component_view s, int64_t rows,
                     question asked, double missing, double *answer);

/* The Birnbaum terms of each component. The input must be valid. */
status model_birnbaum(host *h, const model *m, component_view s,
                      birnbaum_terms *result);

/* counts[j], for j = 0..n: the working and failed states with j failures. */
status model_counts(host *h, const model *m, double limit, tails *counts);

/* The chance that the j-th failure, of n in random order, stops the system. */
wide stopping_share(const tails *counts, int64_t n, int64_t j);

#endif
