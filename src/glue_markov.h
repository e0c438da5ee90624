/* What the glue of the chains shares with that of the simulators. */
#ifndef CONSECK_GLUE_MARKOV_H
#define CONSECK_GLUE_MARKOV_H

#include "glue.h"

repair_order repair_order_field(SEXP args, int64_t components);

#endif
