/* The limit of a chain. Elimination suits few states or a thin graph, and
 * sweeps suit a chain that mixes quickly. Neither is easy to foresee, so the
 * two take turns until one has finished. */
#include "long_run.h"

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

static status race(host *h, const markov_chain *chain, double most_steps,
                   wide *v) {
  elimination *direct = elimination_new(h, chain);
  excursion *sweeps = NULL;
  progress eliminated = UNFINISHED, swept = UNFINISHED;
  for (double turn = fmax(1e7, 24 * sweep_steps(chain));
       most_steps > 0 && (eliminated != GAVE_UP || swept != GAVE_UP);
       turn *= 1.5) {
    turn = fmin(turn, most_steps);
    if (eliminated == UNFINISHED) {
      eliminated = eliminate_for(h, direct, turn / 2, v);
      if (eliminated == FINISHED) return STATUS_OK;
    }
    if (sweeps == NULL) sweeps = excursion_new(h, chain);
    swept = sweep_for(h, sweeps, turn, v);
    if (swept == FINISHED) return STATUS_OK;
    most_steps -= swept == GAVE_UP ? turn / 2 : turn;
    if (most_steps < 1) break;
  }
  return STATUS_LIMIT;
}

status chain_long_run(host *h, const markov_chain *chain, const bool restarts,
                      const double most_steps, wide *v) {
  const markov_chain whole =
      chain->absorbs ? with_end_state(h, chain, restarts) : *chain;
  if (race(h, &whole, most_steps, v) != STATUS_OK) return STATUS_LIMIT;
  if (restarts || !chain->absorbs) v[chain->states] = WIDE_ZERO;
  return STATUS_OK;
}
