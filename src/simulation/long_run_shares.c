/* Estimates the long-run availability from independent histories.
 *
 * They are extended in stages, and the first fifth of each is left out. Their
 * lengths differ at random, so that a periodic schedule shows in their spread
 * and not as a bias that all share. */
#include "calendar.h"

enum { STAGES_USED = 6, FEWEST_FAILURES = 200 };
#define STAGE_GROWTH 1.3
#define MEMORIES_LEFT_OUT 5

/* The spread says nothing of outages that have not happened yet. One would move
 * the estimate by its length over the `total` time, but by no more than the
 * share for which its part is down. By the rule of three, fewer than three are
 * to be expected, so 1.5 times the largest counts as a further standard error.
 */
static double unseen_error(const time_scales scales, const double total) {
  double share = 0;
  for (int64_t i = 0; i < scales.count; i++)
    share = fmax(
        share, fmin(scales.outages[2 * i] / total, scales.outages[2 * i + 1]));
  return 1.5 * share;
}

/* The ratio estimator, for the time between two tallies of each history. */
static bool estimate(const tally *early, const tally *late,
                     const time_scales scales, availability_estimate *result) {
  double time[HISTORIES][2], sum[2] = {0, 0}, failures = 0, squares = 0;
  for (int j = 0; j < HISTORIES; j++) {
    for (int up = 0; up < 2; up++)
      sum[up] += time[j][up] = late[j].time[up] - early[j].time[up];
    failures += late[j].failures - early[j].failures;
  }
  if (failures < FEWEST_FAILURES) return false;
  const double total = sum[0] + sum[1], down = sum[0] / total,
               up = sum[1] / total;
  for (int j = 0; j < HISTORIES; j++)
    squares += pow((time[j][0] * up - time[j][1] * down) / total, 2);
  *result =
      (availability_estimate){up, down,
                              hypot(sqrt(squares * HISTORIES / (HISTORIES - 1)),
                                    unseen_error(scales, total))};
  return true;
}

status long_run_shares(host *h, const plant *p, generator g,
                       const time_scales scales, const double precision,
                       availability_estimate *result) {
  history *all = histories_new(h, p, &g);
  tally tallies[STAGES_USED + 1][HISTORIES];
  double until[HISTORIES], done = 0;
  for (int j = 0; j < HISTORIES; j++)
    until[j] = MEMORIES_LEFT_OUT * scales.memory * (1 + random_unit(&g));
  bool has_estimate = false;
  for (int stage = 0; done < 1 && until[0] < 1e300; stage++) {
    tally *late = tallies[stage % (STAGES_USED + 1)];
    if (histories_advance(h, all, until, done, late) != STATUS_OK) break;
    for (int j = 0; j < HISTORIES; j++) until[j] *= STAGE_GROWTH;
    has_estimate = stage >= STAGES_USED &&
                   estimate(tallies[(stage + 1) % (STAGES_USED + 1)], late,
                            scales, result);
    if (!has_estimate) continue;
    const double allowed = precision * fmin(result->up, result->down) / 2;
    done = result->std_error > 0 ? pow(allowed / result->std_error, 2) : 1;
  }
  return has_estimate ? STATUS_OK : STATUS_LIMIT;
}
