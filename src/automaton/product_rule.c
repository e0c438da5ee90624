/* Several rules over the same components, read side by side. Symbol 1 is a
 * failed component, and the product is met when enough members have failed.
 *
 * The state has, for each member: its fate, how much its own state has grown
 * since the start, and that state. A member whose fate is known keeps none. */
#include <string.h>

#include "automaton.h"

enum { OPEN, HAS_FAILED, HAS_WORKED };
enum { FATE, GROWTH, OWN_STATE };

/* Copies the member's state at `*from` into `own`, and moves past it. */
static int32_t unpack(const automaton *member, const int32_t **from,
                      int32_t *own) {
  const int32_t length = member->start_length + (*from)[GROWTH];
  memcpy(own, *from, (size_t)(OWN_STATE + length) * sizeof *own);
  *from += OWN_STATE + length;
  return length;
}

static int32_t product_step(const void *data, const int32_t i, const int failed,
                            int32_t *state, const int32_t length) {
  const product_rule *rule = data;
  const int32_t *old =
      memcpy(rule->scratch, state, (size_t)length * sizeof *state);
  int32_t *own = state, fates[] = {0, 0, 0};
  for (int32_t j = 0; j < rule->count; j++) {
    const automaton *member = &rule->members[j];
    const bool is_f = rule->is_f[j];
    int32_t size = unpack(member, &old, own);
    if (own[FATE] == OPEN)
      size = member->step(member->rule, i % member->period, failed == is_f,
                          own + OWN_STATE, size);
    if (size < 0) {
      own[FATE] = (size == VERDICT_WORKS) == is_f ? HAS_FAILED : HAS_WORKED;
      size = 0;
    }
    own[GROWTH] = size - member->start_length;
    fates[own[FATE]]++;
    own += OWN_STATE + size;
  }
  if (fates[HAS_FAILED] >= rule->k) return VERDICT_WORKS;
  if (fates[HAS_FAILED] + fates[OPEN] < rule->k) return VERDICT_FAILS;
  return (int32_t)(own - state);
}

/* At the end an open F rule has failed only if its ring closes, and an open G
 * rule unless it does. */
static bool product_closes(const void *data, int32_t *state,
                           const int32_t length) {
  (void)length;
  const product_rule *rule = data;
  const int32_t *old = state;
  int32_t failures = 0, *own = rule->scratch;
  for (int32_t j = 0; j < rule->count; j++) {
    const automaton *member = &rule->members[j];
    const int32_t size = unpack(member, &old, own);
    const bool is_met = own[FATE] == OPEN && member->closes != NULL &&
                        member->closes(member->rule, own + OWN_STATE, size);
    failures +=
        own[FATE] == OPEN ? is_met == rule->is_f[j] : own[FATE] == HAS_FAILED;
  }
  return failures >= rule->k;
}

automaton product_automaton(host *h, product_rule *rule, const int32_t n) {
  int64_t start = 0, longest = 0;
  int32_t period = 1;
  for (int32_t j = 0; j < rule->count; j++) {
    const automaton *member = &rule->members[j];
    start += OWN_STATE + member->start_length;
    longest += OWN_STATE + member->longest;
    if (period % member->period != 0) period = period == 1 ? member->period : n;
  }
  if (longest >= STEP_HIT) h->out_of_memory();
  rule->scratch = host_alloc(h, longest, sizeof *rule->scratch);
  return (automaton){product_step,   product_closes,   NULL,  rule,
                     (int32_t)start, (int32_t)longest, period};
}
