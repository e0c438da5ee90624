/* The limit of a chain. Elimination suits few states or a thin graph, and
 * sweeps suit a chain that mixes quickly. Neither is easy to foresee, so the
 * two take turns until one has finished. */
#include "elimination.h"
#include "excursion.h"

/* The same chain with one more state, which the absorbed jumps lead to. */
static markov_chain with_end_state(host *h, const markov_chain *chain,
                                   const bool restarts) {
  const int32_t end = (int32_t)chain->states;
  markov_chain whole = {.states = end + 1,
                        .down = host_alloc(h, end + 1, sizeof(bool)),
                        .start = chain->start};
  for (const jump *j = chain->jumps; j < chain->jumps + chain->count; j++)
    chain_add(h, &whole, j->from, j->to == ABSORBED ? end : j->to, j->rate);
  for (int32_t i = 0; restarts && i < end; i++)
    chain_add(h, &whole, end, i, chain->start[i]);
  chain_finish(h, &whole);
  return whole;
}

/* A step of elimination takes about as long as this many of the sweeps, since
 * it jumps about in memory. In all it may take half as many steps as they. */
#define ELIMINATION_SLOWNESS 16

#define FEWEST_STEPS_IN_A_TURN 1e7
enum { FEWEST_SWEEPS_IN_A_TURN = 24 };

static status race(host *h, const markov_chain *chain, const double most_steps,
                   wide *v) {
  elimination *direct = elimination_new(h, chain);
  excursion *sweeps = NULL;
  progress swept = UNFINISHED;
  double spent = 0, turn = fmax(FEWEST_STEPS_IN_A_TURN,
                                FEWEST_SWEEPS_IN_A_TURN * sweep_steps(chain));
  for (; spent < most_steps && swept == UNFINISHED; turn *= 1.5) {
    turn = fmin(turn, ceil(most_steps - spent));
    spent += turn;
    if (eliminate_for(h, direct, turn / ELIMINATION_SLOWNESS, v) == FINISHED)
      return STATUS_OK;
    if (sweeps == NULL) sweeps = excursion_new(h, chain);
    swept = sweep_for(h, sweeps, turn, v);
  }
  const double rest = most_steps / 2 - spent / ELIMINATION_SLOWNESS;
  return swept == FINISHED || eliminate_for(h, direct, rest, v) == FINISHED
             ? STATUS_OK
             : STATUS_LIMIT;
}

status chain_long_run(host *h, const markov_chain *chain, const bool restarts,
                      const double most_steps, wide *v) {
  const markov_chain whole =
      chain->absorbs ? with_end_state(h, chain, restarts) : *chain;
  if (race(h, &whole, most_steps, v) != STATUS_OK) return STATUS_LIMIT;
  if (restarts || !chain->absorbs) v[chain->states] = WIDE_ZERO;
  return STATUS_OK;
}
