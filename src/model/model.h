/* A system as the rest of the C code sees it, and the questions it answers. */
#ifndef CONSECK_MODEL_H
#define CONSECK_MODEL_H

#include "../consecutive/consecutive.h"

typedef struct {
  chain c;
  bool dual; /* a G system */
} model;

/* Scratch memory for one thread. */
typedef struct {
  sweep_space sweep;
} model_space;

model_space model_space_new(host *h, const model *m, bool many_scenarios);

/* Elementary steps in one evaluation with unequal components. */
double model_cost(const model *m);

/* Evaluates the `count` <= LANES scenarios at s.x[0], s.x[1], ... */
void model_tails(host *h, const model *m, source s, int count, question asked,
                 const model_space *space, tails *result, status *outcome);

/* Answers for each of `rows` adjacent scenarios; `missing` where one has NA. */
status model_answers(host *h, const model *m, source s, int64_t rows,
                     question asked, double missing, double *answer);

#endif
