/* A system as the rest of the C code sees it, and the questions it answers. */
#ifndef CONSECK_MODEL_H
#define CONSECK_MODEL_H

#include "../bdd/bdd.h"
#include "../consecutive/consecutive.h"

typedef struct model model;
typedef struct tracker tracker;

/* Scratch memory for one thread. */
typedef struct {
  recursion_space recursion;
  tails *nodes;
} model_space;

/* The methods of an engine. Their scenarios and tails have working and failed
 * exchanged if the model is dual. The model_ or tracker_ function of the same
 * name says what each one does. */
typedef struct {
  /* Every engine answers these, for one valid scenario. Whatever it allocates
   * is freed afterwards. */
  status (*both_tails)(host *h, const model *m, component_view s,
                       tails *result);
  status (*birnbaum)(host *h, const model *m, component_view s,
                     birnbaum_terms *result);

  /* An engine that knows the system's structure has all of these, and so also
   * serves in threads, searches, counts and simulations. */
  model_space (*space_new)(host *h, const model *m, bool alike,
                           bool many_scenarios);
  double (*cost)(const model *m, bool alike);
  void (*tile_tails)(host *h, const model *m, component_view s, int count,
                     tiny_need need, const model_space *space, tails *result,
                     status *outcome);
  status (*counts)(host *h, const model *m, double limit, tails *counts);
  void (*start)(host *h, tracker *t);
  void (*flip)(host *h, tracker *t, int64_t component);
  bool (*works)(host *h, tracker *t);
  void (*critical)(host *h, tracker *t, bool *critical);
  int lanes;

  /* Faster ways, which may be NULL, and return false where they do not apply.
   * The first shares one long scenario among threads. The second gives the
   * Birnbaum terms as doubles, in multiples of `unit`. */
  bool (*long_tails)(host *h, const model *m, component_view s, tiny_need need,
                     tails *result);
  bool (*plain_birnbaum)(host *h, const model *m, component_view s,
                         double *critical, double *regardless, double *scratch,
                         wide *unit);
  bool (*rough_tail)(const model *m, component_view s, bool fails,
                     const model_space *space, double *result);
  int64_t (*run_length)(const model *m);
} engine;

/* The two that know the structure. The others are in engines.h. */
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

/* One valid scenario, by any engine. */
status model_both_tails(host *h, const model *m, component_view s,
                        tails *result);

/* The Birnbaum terms of each component. The input must be valid. */
status model_birnbaum(host *h, const model *m, component_view s,
                      birnbaum_terms *result);

/* Answers for each of `rows` adjacent scenarios; `missing` where one has NA. */
status model_answers(host *h, const model *m, component_view s, int64_t rows,
                     question asked, double missing, double *answer);

/* The rest need an engine that knows the structure. */

static inline model_space model_space_new(host *h, const model *m,
                                          const bool many_scenarios) {
  return m->engine->space_new(h, m, false, many_scenarios);
}

/* Elementary steps in one evaluation with unequal components. */
static inline double model_cost(const model *m) {
  return m->engine->cost(m, false);
}

/* How many scenarios cost about as much as one. */
static inline int model_lanes(const model *m) { return m->engine->lanes; }

/* The length of the run that decides the system, or 0 if no run does. */
static inline int64_t model_run_length(const model *m) {
  return m->engine->run_length == NULL ? 0 : m->engine->run_length(m);
}

/* Evaluates a tile: the `count` <= LANES scenarios at s.x[0], s.x[1], ... */
void model_tails(host *h, const model *m, component_view s, int count,
                 question asked, const model_space *space, tails *result,
                 status *outcome);

/* One tail of LANES valid scenarios, in plain doubles that may underflow. False
 * if the engine has no such pass for this system. */
static inline bool model_rough_tail(const model *m, const component_view s,
                                    const bool fails, const model_space *space,
                                    double *result) {
  return m->engine->rough_tail != NULL &&
         m->engine->rough_tail(m, components_dual(s, m->dual), fails != m->dual,
                               space, result);
}

/* counts[j], for j = 0..n: the working and failed states with j failures. */
status model_counts(host *h, const model *m, double limit, tails *counts);

#endif
