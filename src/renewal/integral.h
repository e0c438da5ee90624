/* The convolution of two tabulated functions at one time. */
#ifndef CONSECK_RENEWAL_INTEGRAL_H
#define CONSECK_RENEWAL_INTEGRAL_H

#include "panel.h"

/* A chance that is concentrated at one time. */
typedef struct {
  double time, log_chance;
} atom;

typedef struct {
  double *times; /* rising */
  int64_t count, capacity;
} time_list;

/* A function of time, or a density with its atoms. */
typedef struct {
  log_table table;
  time_list knots; /* from 0 */
  atom *atoms;
  int64_t atom_count, atom_capacity;
} measure;

typedef struct piece piece;

/* What one thread needs. */
typedef struct {
  piece *heap;
  int64_t count, capacity;
  int64_t rules; /* quadrature rules applied so far */
} workspace;

/* A sum of positive terms, which may start from what is already known. */
typedef struct {
  double log;
  bool wants_sensitivity;
  double sensitivity[NODES]; /* d log / d (a coefficient of a's panels) */
} running_sum;

/* Makes room for the convolution of tables with so many `panels` together. */
void reserve_workspace(host *h, workspace *w, int64_t panels);

/* Adds the integral of a(s) b(t - s) over s, and what the atoms of each give
 * with the table of the other. `a` is a density. The log is NaN if the integral
 * does not converge. */
void add_convolution(const measure *a, const measure *b, moment t, workspace *w,
                     running_sum *sum);

#endif
