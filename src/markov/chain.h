/* A continuous-time Markov chain and its solvers. None of them subtracts, so
 * stiffness costs no accuracy.
 *
 * A chain either has states that are down, or jumps that are absorbed. */
#ifndef CONSECK_CHAIN_H
#define CONSECK_CHAIN_H

#include "../support/tails.h"

enum { ABSORBED = -1 };

/* An operation on wide numbers counts as this many steps. */
#define WIDE_STEPS 4.0

typedef struct {
  int32_t from, to;
  wide rate;
} jump;

/* Starts as all zeros. */
typedef struct {
  jump *jumps; /* in the order of `from` */
  bool *down;
  wide *start; /* a vector of chances; if left NULL, it starts in state 0 */
  bool absorbs;
  wide *out, *leak; /* by state: the total rate, and that of system failure */
  double uniform;   /* a rate above every `out` */
  int64_t states, count, capacity;
} markov_chain;

void chain_add(host *h, markov_chain *chain, int32_t from, int32_t to,
               wide rate);
/* Call once `states`, `down` and the jumps are there. */
void chain_finish(host *h, markov_chain *chain);

/* The place among the jumps of the first that leaves `state`, if any does. */
int64_t chain_first_jump(const markov_chain *chain, int32_t state);

/* Mass in working and in other states, and the rate at which it passes from
 * the first to the second. Only their ratios mean anything. */
typedef struct {
  tails mass;
  wide flux;
} occupancy;

/* A vector `v` has one entry per state, and then the absorbed mass. */
occupancy occupancy_of(const markov_chain *chain, const wide *v);
wide *zero_vector(host *h, int64_t length);

/* One step of the chain that jumps at the rate `uniform`. */
void chain_step(host *h, const markov_chain *chain, const wide *v, wide *next);

/* Makes `v` proportional to the limit, which with several closed classes
 * depends on the start. If it `restarts`, absorption leads back to the start.
 */
status chain_long_run(host *h, const markov_chain *chain, bool restarts,
                      double most_steps, wide *v);

/* A time after which, from any start, each state's chance is `within` this
 * share of its `limit`. Infinite if none is found in `most_steps`, as when not
 * all states lead to each other. */
double chain_mixing_time(host *h, const markov_chain *chain, const wide *limit,
                         double within, double most_steps);

/* What a solver that can be resumed says after its turn. */
typedef enum { UNFINISHED, FINISHED, GAVE_UP } progress;

/* The chain at each of `count` finite times. */
status chain_at(host *h, const markov_chain *chain, const double *times,
                int64_t count, double most_steps, occupancy *result);

/* The chance of each state at one time, which may be infinite. `v` starts as
 * zeros. */
status chain_states_at(host *h, const markov_chain *chain, double time,
                       double most_steps, wide *v);

/* The vectors at `count` times by dense matrices, and the steps that this
 * takes. */
wide *square_to(host *h, const markov_chain *chain, const double *times,
                int64_t count);
double squaring_steps(const markov_chain *chain, const double *times,
                      int64_t count);

#endif
