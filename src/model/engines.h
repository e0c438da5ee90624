/* The engines, and the data that each has in a model. */
#ifndef CONSECK_ENGINES_H
#define CONSECK_ENGINES_H

#include "../automaton/system_tails.h"
#include "../network/network.h"
#include "model.h"

/* `data` is a tabulated_system. */
extern const engine automaton_engine;

/* A short scan of identical components. `data` is a row_rule. */
extern const engine scan_engine;

typedef struct {
  network whole;
  reduced_network reduced;
} planned_network;

/* `data` is a planned_network. */
extern const engine network_engine;

/* A part of a system whose components appear nowhere else. */
typedef struct {
  model m;
  const int *components; /* the whole's numbers for its own, from 1 */
} own_block;

typedef struct {
  model top;
  const int
      *sources; /* by variable of `top`: a component from 1, or minus a block */
  const own_block *blocks;
} block_model;

/* `data` is a block_model. */
extern const engine blocks_engine;

#endif
