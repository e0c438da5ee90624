/* The fast pass over unequal components, in plain doubles. */
#ifndef CONSECK_SWEEP_H
#define CONSECK_SWEEP_H

#include "consecutive.h"

enum { SWEEP_ARRAYS = 3 }; /* scratch is this many times k times the lanes */

typedef enum {
  SWEEP_SINGLE,    /* one lane */
  SWEEP_SCENARIOS, /* lane l reads s.x + l */
  SWEEP_LEADS      /* lane l has lead + l, and all read s.x */
} sweep_shape;

typedef struct {
  chain c;
  source s;     /* GIVEN_P or GIVEN_Q */
  int64_t lead; /* ring: given that this is the first working component */
  double *scratch;
  tails result[LANES];
  bool unsure[LANES]; /* odd input, or the working tail fell too fast */
} sweep_job;

/* Failure mass below 2^-1090 may be lost. */
void sweep(host *h, sweep_job *job, sweep_shape shape, bool tuned);

#endif
