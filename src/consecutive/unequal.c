/* Unequal components: runs block_recursion.c, adds up a ring's passes, and
 * hands over to wide_recursion.c whenever plain doubles may have lost a tail.
 */
#include <float.h>

#include "block_recursion.h"
#include "wide_recursion.h"

/* Beyond this k, lanes would cost too much memory. */
enum { LARGEST_K_IN_LANES = 1 << 16 };

enum { CACHE_LINE = 64 }; /* in bytes */

/* The block recursion reads denormal input, below 2^-1022, as zero. It may also
 * lose failure mass below 2^-1090. The first is far below the rounding of a
 * chance above 2^-960, and the second below the least double. */
#define CLEAR_OF_DENORMALS ((wide){0x1p64, -2}) /* 2^-960 */
#define LARGEST_LOSS ((wide){0x1p-66, -2})      /* 2^-1090 */

recursion_space recursion_space_new(host *h, const consecutive c,
                                    const bool many_scenarios) {
  const bool has_lanes =
      (many_scenarios || c.circular) && c.k <= LARGEST_K_IN_LANES;
  const int64_t doubles = BLOCK_ARRAYS * c.k * (has_lanes ? LANES : 1);
  /* Align to a cache line, which also keeps threads apart. */
  double *fast = host_alloc(h, doubles + 2 * CACHE_LINE / (int64_t)sizeof *fast,
                            sizeof *fast);
  fast +=
      (CACHE_LINE - (uintptr_t)fast % CACHE_LINE) % CACHE_LINE / sizeof *fast;
  return (recursion_space){fast,
                           host_alloc(h, (WIDE_ARRAYS + 1) * c.k, sizeof(wide)),
                           h->tuned, has_lanes};
}

/* Running total over the possible leading runs of one scenario. */
typedef struct {
  tails total;     /* over the leads so far */
  wide all_failed; /* the chance that all those leads have failed */
  bool unsure;     /* some pass could not be trusted */
} pass_total;

#define NO_PASSES ((pass_total){{WIDE_ZERO, WIDE_ZERO}, WIDE_ONE, false})

ALWAYS_INLINE void add_pass(pass_total *sum, const component_view s,
                            const int64_t lead, const recursion_job *job,
                            const int lane) {
  sum->unsure |= job->unsure[lane];
  if (sum->unsure) return;
  if (!job->c.circular) {
    sum->total = job->result[lane];
    sum->all_failed = WIDE_ZERO;
    return;
  }
  const tails first = component_at(s, lead), pass = job->result[lane];
  const wide weight = wide_mul(sum->all_failed, first.works);
  sum->total.works = wide_add_mul(sum->total.works, weight, pass.works);
  sum->total.fails = wide_add_mul(sum->total.fails, weight, pass.fails);
  sum->all_failed = wide_mul(sum->all_failed, first.fails);
}

static bool has_denormal(const component_view s, const int64_t n) {
  bool found = false;
  for (int64_t i = 0; i < n; i++)
    found |= (s.x[i * s.stride] > 0) & (s.x[i * s.stride] < DBL_MIN);
  return found;
}

/* Takes the sum of the passes if it can be trusted as far as it is needed, and
 * otherwise starts again in wide numbers. */
ALWAYS_INLINE status accept_or_redo(host *h, const consecutive c,
                                    const component_view s,
                                    const tiny_need need,
                                    const recursion_space *space,
                                    const pass_total *sum, tails *result) {
  if (!sum->unsure) {
    *result =
        (tails){sum->total.works, wide_add(sum->total.fails, sum->all_failed)};
    const bool above_denormals = wide_less(CLEAR_OF_DENORMALS, result->fails);
    const bool above_losses = wide_less(LARGEST_LOSS, result->fails);
    if (above_denormals || need == NEED_NOTHING) return STATUS_OK;
    if ((above_losses || need == NEED_VALUE) && !has_denormal(s, c.n))
      return STATUS_OK;
  }
  const status input = components_check(s, c.n);
  if (input == STATUS_OK) *result = wide_tails(h, c, s, space->wide_scratch);
  return input;
}

status unequal_tails(host *h, const consecutive c, const component_view s,
                     const tiny_need need, const recursion_space *space,
                     tails *result) {
  if (c.circular && c.k > LANES && c.k < c.n) {
    const status input = components_check(s, c.n);
    if (input != STATUS_OK ||
        rare_ring_tails(h, c, s, space->wide_scratch, result))
      return input;
  }
  pass_total sum = NO_PASSES;
  /* A logit may be beyond the range of a double. */
  sum.unsure = s.given >= GIVEN_LOGIT_P;
  const int64_t passes = c.circular ? c.k : 1;
  /* One or two passes would leave the lanes nearly empty. */
  const int lanes = passes > 2 && space->has_lanes ? LANES : 1;
  recursion_job job = {.c = c, .s = s, .scratch = space->fast};
  for (; job.lead < passes && !sum.unsure &&
         !rest_is_negligible(sum.all_failed, sum.total);
       job.lead += lanes) {
    block_recursion(h, &job, lanes > 1 ? LANE_PER_LEAD : ONE_LANE,
                    space->tuned);
    for (int l = 0; l < lanes && job.lead + l < passes; l++)
      add_pass(&sum, s, job.lead + l, &job, l);
  }
  return accept_or_redo(h, c, s, need, space, &sum, result);
}

void unequal_tails_lanes(host *h, const consecutive c, const component_view s,
                         const tiny_need need, const recursion_space *space,
                         tails *result, status *outcome) {
  const bool in_lanes = space->has_lanes && s.given < GIVEN_LOGIT_P;
  pass_total sum[LANES];
  component_view lane[LANES];
  for (int l = 0; l < LANES; l++) {
    sum[l] = NO_PASSES;
    lane[l] = (component_view){s.x + l, s.stride, s.given};
  }
  recursion_job job = {.c = c, .s = s, .scratch = space->fast};
  for (; in_lanes && job.lead < (c.circular ? c.k : 1); job.lead++) {
    block_recursion(h, &job, LANE_PER_SCENARIO, space->tuned);
    for (int l = 0; l < LANES; l++)
      add_pass(&sum[l], lane[l], job.lead, &job, l);
  }
  for (int l = 0; l < LANES; l++)
    outcome[l] =
        in_lanes
            ? accept_or_redo(h, c, lane[l], need, space, &sum[l], &result[l])
            : unequal_tails(h, c, lane[l], need, space, &result[l]);
}
