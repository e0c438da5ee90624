/* Shared by the glue files, the only C that sees a SEXP.
 *
 * Every routine takes one named list, and returns NULL when a kernel refuses,
 * so that R can word the error. */
#ifndef CONSECK_GLUE_H
#define CONSECK_GLUE_H

#define R_NO_REMAP
#define STRICT_R_HEADERS
#include <R.h>
#include <Rinternals.h>

#include "automaton/table.h"
#include "markov/repair_queue.h"
#include "model/model.h"
#include "network/network.h"
#include "routines.h"

typedef SEXP routine_body(host *h, SEXP args);

/* Runs `body`, and frees the host's memory even after an interrupt. */
SEXP with_host(routine_body *body, SEXP args);

#define DECLARE_BODY(name) routine_body name##_routine;
ROUTINES(DECLARE_BODY)

/* Elements of a named list. A wrong type or length is an error. */
SEXP field(SEXP list, const char *name); /* R_NilValue if absent */
SEXP typed_field(SEXP list, const char *name, SEXPTYPE type);
double number_field(SEXP list, const char *name);
int64_t count_field(SEXP list, const char *name);
bool flag_field(SEXP list, const char *name);
const double *doubles_field(SEXP list, const char *name, int64_t length);
const int *integers_field(SEXP list, const char *name, int64_t length);

/* A vector read with recycling. */
typedef struct {
  const double *x;
  int64_t length;
} recycled;

recycled recycled_field(SEXP list, const char *name);

static inline const double *recycled_at(const recycled r, const int64_t i) {
  return r.x + (i < r.length ? i : r.length == 1 ? 0 : i % r.length);
}

/* Systems of identical components, one for each element of n, k and x. */
typedef struct {
  recycled n, k, x;    /* x is p or q */
  int64_t count;       /* of systems, after recycling */
  given_as given;      /* what x is */
  bool circular, dual; /* dual: G systems */
} point_list;

point_list points_field(SEXP args);
/* Point i as an F system. False if it has an NA. */
bool point_at(const point_list *points, int64_t i, consecutive *c,
              tails *component);

/* `names` ends with "". The caller protects the list. */
SEXP new_list(const char **names);
double *add_doubles(SEXP list, int slot, int64_t length);
int *add_integers(SEXP list, int slot, int64_t length);
int *add_flags(SEXP list, int slot, int64_t length);

SEXP copy_doubles(const double *values, int64_t length);

/* The fact `what` about the object `key`, or R_NilValue. */
SEXP cached_fact(SEXP cache, SEXP key, const char *what);

/* Gates, and tables of transitions. */
bool is_kind(SEXP gate, const char *kind);
int32_t size_field(SEXP list, const char *name);
automaton gate_automaton(host *h, SEXP gate);
state_table table_field(SEXP args);
SEXP table_list(const state_table *table);

/* Reports progress once a run has taken two seconds. A NULL `task` clears the
 * line, and starts the clock. */
void show_progress(const char *task, double done);

network network_field(SEXP gate);
markov_chain chain_field(host *h, SEXP args);
repair_model repair_model_field(host *h, SEXP args);

model model_field(host *h, SEXP args);
question question_field(SEXP args);
given_as given_field(SEXP args);
/* The scenarios of `args`: `rows` of them, each with n values or one. */
component_view components_field(SEXP args, int64_t n, int64_t *rows);

#endif
