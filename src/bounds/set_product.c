/* The Esary-Proschan product over a list of minimal sets. */
#include "formulas.h"
#include "unequal.h"

/* exp() of anything less is 0. */
#define LOG_OF_NOTHING (-746.0)

double log_of_no_set(host *h, const int *members, const int *sizes,
                     const int64_t count, const double *logs) {
  double product = 0;
  /* The product only falls, so once it has underflowed the rest cannot matter.
   */
  for (int64_t set = 0; set < count && product > LOG_OF_NOTHING; set++) {
    double log_chance = 0;
    for (int i = 0; i < sizes[set]; i++) log_chance += logs[*members++];
    product += log_complement(log_chance);
    host_tick(h, sizes[set] + 20);
  }
  return product;
}
