/* A system as the rest of the C code sees it, and the questions it answers. */
#ifndef CONSECK_MODEL_H
#define CONSECK_MODEL_H

#include "../bdd/bdd.h"
#include "../consecutive/consecutive.h"

typedef struct model model;

/* What every engine answers, for one valid scenario. Working and failed have
 * been exchanged in `s` if the model is dual. Whatever it allocates is freed
 * afterwards. */
typedef struct {
  status (*both_tails)(host *h, const model *m, component_view s,
                       tails *result);
  status (*birnbaum)(host *h, const model *m, component_view s,
                     birnbaum_terms *result);
} engine;

/* These two know the system's structure, not only its probabilities. So they
 * also serve in threads, searches, counts and simulations. The others are in
 * engines.h. */
extern const engine consecutive_engine, diagram_engine;

struct model {
  const engine *engine;
  int64_t n;
  bool
      dual; /* the engine solves the system with working and failed exchanged */
  consecutive c;    /* for the consecutive engine */
  bdd d;            /* for the diagram engine */
  const void *data; /* for any other */
  int64_t limit;    /* on nodes and states */
};

static inline bool model_is_consecutive(const model *m) {
  return m->engine == &consecutive_engine;
}

/* One valid scenario, by any engine. */
status model_both_tails(host *h, const model *m, component_view s,
                        tails *result);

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
