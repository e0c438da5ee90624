/* The fast pass over unequal components, in plain doubles. */
#ifndef CONSECK_BLOCK_RECURSION_H
#define CONSECK_BLOCK_RECURSION_H

#include "consecutive.h"

enum { BLOCK_ARRAYS = 3 }; /* scratch is this many times k times the lanes */

typedef enum {
  ONE_LANE,          /* one lane */
  LANE_PER_SCENARIO, /* lane l reads s.x + l */
  LANE_PER_LEAD      /* lane l has lead + l, and all read s.x */
} lane_use;

typedef struct {
  consecutive c;
  component_view s; /* GIVEN_P or GIVEN_Q */
  int64_t lead;     /* ring: given that this is the first working component */
  double *scratch;
  tails result[LANES];
  bool unsure[LANES]; /* odd input, or the working tail fell too fast */
} recursion_job;

/* Failure mass below 2^-1090 may be lost. */
void block_recursion(host *h, recursion_job *job, lane_use shape, bool tuned);

#endif
