/* Carries the chances that the signal gets just 0, 1, ... positions past the
 * present sender, given that it has come this far. The chance of that is kept
 * as a sum of hazards (survival.h), which does not drift on a long line. */
#include "relay_stops.h"

#include "survival.h"

/* With the sender's own reach, the lead is the larger of the two. */
static void add_sender(const reach_table table, const int64_t sender,
                       wide *ahead) {
  wide shorter_lead = WIDE_ZERO;
  double reach_at_most = 0;
  for (int64_t j = 0; j < table.reaches; j++) {
    const double own = table.chances[sender % table.rows + j * table.rows];
    const wide lead = ahead[j];
    reach_at_most += own;
    ahead[j] = wide_add(wide_scale(lead, reach_at_most),
                        wide_scale(shorter_lead, own));
    shorter_lead = wide_add(shorter_lead, lead);
  }
}

void relay_stops(host *h, const reach_table table, const int64_t n,
                 double *stops) {
  wide *ahead = host_alloc(h, table.reaches, sizeof *ahead);
  for (int64_t j = 0; j < table.reaches; j++)
    ahead[j] = j == 0 ? WIDE_ONE : WIDE_ZERO;
  for (int64_t i = 0; i <= n; i++) stops[i] = 0;
  survival so_far = SURVIVAL_START;
  for (int64_t i = 0; i < n; i++) {
    add_sender(table, i, ahead);
    wide alive = WIDE_ZERO;
    for (int64_t j = 1; j < table.reaches; j++)
      alive = wide_add(alive, ahead[j]);
    stops[i] = wide_ratio(wide_mul(survival_tails(&so_far).works, ahead[0]),
                          wide_add(alive, ahead[0]));
    if (wide_is_zero(alive)) return;
    survival_add(&so_far, step_hazard(alive, ahead[0]));
    for (int64_t j = 1; j < table.reaches; j++)
      ahead[j - 1] = wide_div(ahead[j], alive);
    ahead[table.reaches - 1] = WIDE_ZERO;
    host_tick(h, 10 * table.reaches + 50);
  }
  stops[n] = wide_double(survival_tails(&so_far).works);
}
