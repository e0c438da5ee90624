/* How far a signal gets along a line of senders whose reaches are random. */
#ifndef CONSECK_RELAY_STOPS_H
#define CONSECK_RELAY_STOPS_H

#include "../support/host.h"

/* `chances` has a column for each reach from 0, and a row for each sender, or
 * one for all. */
typedef struct {
  const double *chances;
  int64_t rows, reaches;
} reach_table;

/* stops[i], for i = 0..n: the chance that the signal gets just i positions. */
void relay_stops(host *h, reach_table table, int64_t n, double *stops);

#endif
