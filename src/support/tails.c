/* Reads and checks the probabilities of components. */
#include "tails.h"

tails tails_of_logit(const double logit) {
  const wide odds = wide_exp(-fabs(logit));
  const double likely = 1 / (1 + wide_double(odds));
  const tails t = {wide_of(likely), wide_scale(odds, likely)};
  return tails_dual(t, logit < 0);
}

status components_check(const component_view s, const int64_t n) {
  const int64_t count = s.stride == 0 ? 1 : n;
  bool missing = false;
  for (int64_t i = 0; i < count; i++) {
    const double x = s.x[i * s.stride];
    if (s.given < GIVEN_LOGIT_P && (x < 0 || x > 1)) return STATUS_INVALID;
    missing = missing || isnan(x);
  }
  return missing ? STATUS_MISSING : STATUS_OK;
}
