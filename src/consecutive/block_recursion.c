/* Both tails of a consecutive F system of unequal components, in O(n).
 *
 * Let R(i) be the reliability of the first i components. Call position j a
 * renewal if it works and so does the line before it, which has the chance
 * w(j) = p(j) R(j-1). A working line has its last renewal within k positions:
 *
 *   R(i) = sum_{j = i-k+1..i} w(j) q(j+1)...q(i).
 *
 * The term j = i - k, which has just left that window, is the chance that the
 * first run of k failures ends at i. The unreliability is the sum of those.
 *
 * A sliding sum would subtract the leaving term, and lose the small tail. So
 * the line is cut into blocks of k. A window is a suffix of one block and a
 * prefix of the next. One backward pass over the earlier block sums all its
 * suffixes, and each component of the later block then costs O(1), with no
 * subtraction.
 *
 * After each epoch of about EPOCH components the state is rescaled to total 1,
 * and the chance of surviving the epoch goes into a wide number. Where little
 * failed, that chance is one minus the failed mass, so rounding in p + q does
 * not build up along the line.
 *
 * A ring is cut at its first working component, the `lead`, and needs one pass
 * for each of the k leads. Passes, or scenarios, run side by side in lanes: the
 * entry of lane l for position t of a block is array[t * lanes + l]. `step` is
 * 1 if each lane reads its own scenario, and 0 if all read the same. `odd`
 * collects the input that is out of range, and `failed` the mass that failed
 * this epoch. */
#include "block_recursion.h"

#include <string.h>

/* Products of q start this far above 1, so that whatever is flushed to zero
 * lies well below the smallest denormal. */
#define LIFT 0x1p150
#define UNLIFT_TWICE 0x1p-300
#define STEEPEST_FALL 0x1p-280
enum { EPOCH = 112, LONGEST_SHORT_BLOCK = 4 };

/* Each array has one entry per lane for each position j of a block. `term` and
 * `alive` belong to the block before the present one, and are times LIFT. */
typedef struct {
  int64_t k;                                   /* the length of a block */
  double p_offset, p_slope, q_offset, q_slope; /* p and q from the input x */
  double *restrict renewal; /* w(j), for the last k positions */
  double *restrict term;    /* w(j) times the q of the rest of its block */
  double *restrict alive; /* the sum of `term` from j to the end of the block */
} block_arrays;

/* Has its top bit set unless 0 <= x <= 1 (or x is -0). */
ALWAYS_INLINE uint64_t out_of_range(const double x) {
  uint64_t bits;
  memcpy(&bits, &x, sizeof bits);
  return bits | (UINT64_C(0x3FF0000000000000) - bits);
}

ALWAYS_INLINE void end_epoch(recursion_job *job, const int lane,
                             const double survived, const double failed) {
  tails *t = &job->result[lane];
  if (!(survived >= STEEPEST_FALL && survived < 2)) job->unsure[lane] = true;
  if (job->unsure[lane]) return;
  const double hazard = failed * UNLIFT_TWICE;
  t->fails = wide_add_mul(t->fails, t->works,
                          wide_mul(wide_of(failed), wide_of(UNLIFT_TWICE)));
  t->works = wide_scale(t->works, hazard < 0.5 ? 1 - hazard : survived);
}

/* No run can be complete within the first block, short of the whole of it. */
ALWAYS_INLINE void first_block(const recursion_job *job,
                               const block_arrays *arrays, const int lanes,
                               const int step, const int64_t *lead,
                               double *failed, uint64_t *odd) {
  for (int l = 0; l < lanes; l++) failed[l] = job->c.circular ? 0 : LIFT * LIFT;
  for (int64_t t = 0; t < job->c.k; t++) {
    const double *x = job->s.x + t * job->s.stride;
    if (step) PREFETCH(x + 2 * LANES), PREFETCH(x + 2 * LANES + LANES / 2);
    EACH_LANE
    for (int l = 0; l < lanes; l++) {
      arrays->renewal[t * lanes + l] =
          arrays->p_offset + arrays->p_slope * x[l * step];
      failed[l] *= arrays->q_offset + arrays->q_slope * x[l * step];
      odd[l] |= out_of_range(x[l * step]);
    }
  }
  for (int l = 0; job->c.circular && l < lanes; l++)
    for (int64_t t = 0; t <= lead[l]; t++)
      arrays->renewal[t * lanes + l] = t == lead[l];
}

ALWAYS_INLINE void suffix_sums(const block_arrays *arrays, const double *block,
                               const ptrdiff_t stride, const int64_t k,
                               const int lanes, const int step) {
  double suffix[LANES], sum[LANES];
  const double *x = block + (k - 1) * stride;
  EACH_LANE
  for (int l = 0; l < lanes; l++) {
    const int64_t at = (k - 1) * lanes + l;
    sum[l] = arrays->alive[at] = arrays->term[at] = arrays->renewal[at] * LIFT;
    suffix[l] = LIFT * (arrays->q_offset + arrays->q_slope * x[l * step]);
  }
  UNROLLED
  for (int64_t t = k - 2; t >= 0; t--) {
    x -= stride;
    EACH_LANE
    for (int l = 0; l < lanes; l++) {
      const int64_t at = t * lanes + l;
      arrays->term[at] = arrays->renewal[at] * suffix[l];
      arrays->alive[at] = sum[l] += arrays->term[at];
      suffix[l] *= arrays->q_offset + arrays->q_slope * x[l * step];
    }
  }
}

ALWAYS_INLINE void advance(const block_arrays *arrays, const double *block,
                           const ptrdiff_t stride, const int64_t length,
                           const int lanes, const int step, double *run,
                           double *failed, uint64_t *odd) {
  double renewed[LANES];
  EACH_LANE
  for (int l = 0; l < lanes; l++) renewed[l] = 0;
  UNROLLED
  for (int64_t t = 0; t < arrays->k; t++) {
    if (t == length) break;
    const double *x = block + t * stride;
    if (step) PREFETCH(x + 2 * LANES), PREFETCH(x + 2 * LANES + LANES / 2);
    EACH_LANE
    for (int l = 0; l < lanes; l++) {
      const int64_t at = t * lanes + l;
      const double p = arrays->p_offset + arrays->p_slope * x[l * step];
      const double carried = run[l] * arrays->alive[at];
      arrays->renewal[at] = (p * UNLIFT_TWICE) * (renewed[l] + carried);
      renewed[l] += p * carried;
      run[l] *= arrays->q_offset + arrays->q_slope * x[l * step];
      failed[l] += run[l] * arrays->term[at];
      if (step) odd[l] |= out_of_range(x[l]);
    }
    if (!step) odd[0] |= out_of_range(*x);
  }
}

/* A final run of b failures joins the ring's leading run. */
ALWAYS_INLINE void close_ends(recursion_job *job, const block_arrays *arrays,
                              const int lanes, const int step,
                              const int64_t *lead, const double *failed) {
  const int64_t n = job->c.n, k = job->c.k;
  double suffix[LANES], room[LANES], works[LANES], fails[LANES];
  for (int l = 0; l < lanes; l++) {
    suffix[l] = LIFT * LIFT;
    room[l] = (double)(k - lead[l]);
    works[l] = 0;
    fails[l] = failed[l];
  }
  int64_t t = n % k;
  for (int64_t b = 0; b < k; b++) {
    t = (t == 0 ? k : t) - 1;
    const double *x = job->s.x + (n - 1 - b) * job->s.stride;
    EACH_LANE
    for (int l = 0; l < lanes; l++) {
      const double mass = arrays->renewal[t * lanes + l] * suffix[l];
      const double kept = (double)b < room[l] ? mass : 0;
      works[l] += kept;
      fails[l] += mass - kept;
      suffix[l] *= arrays->q_offset + arrays->q_slope * x[l * step];
    }
  }
  for (int l = 0; l < lanes; l++)
    end_epoch(job, l, works[l] * UNLIFT_TWICE, fails[l]);
}

ALWAYS_INLINE bool lanes_agree(const double *x, const int64_t rows,
                               const int lanes) {
  for (const double *end = x + rows * lanes; x < end; x += lanes)
    for (int l = 1; l < lanes; l++)
      if (!(fabs(x[l] - x[0]) <= 1e-14 * x[0])) return false;
  return true;
}

/* Runs the blocks from `start`. A ring's passes forget how they began, and stop
 * early once their whole states agree. That is a bound: each later number is a
 * sum of the same positive multiples of those states, and so agrees as well.
 * Returns the start of the first block not run. */
ALWAYS_INLINE int64_t later_blocks(host *h, recursion_job *job,
                                   const block_arrays *arrays, const int lanes,
                                   const int step, int64_t start,
                                   double *failed, uint64_t *odd,
                                   const unsigned mode) {
  const int64_t n = job->c.n, k = arrays->k;
  const ptrdiff_t stride = job->s.stride;
  double run[LANES];
  for (int64_t epoch_end = start - k + EPOCH; start < n; start += k) {
    const double *block = job->s.x + start * stride;
    suffix_sums(arrays, block - k * stride, stride, k, lanes, step);
    EACH_LANE
    for (int l = 0; l < lanes; l++) run[l] = LIFT;
    const bool rescaled = start >= epoch_end && start + k <= n;
    if (rescaled) {
      for (int l = 0; l < lanes; l++) {
        end_epoch(job, l, arrays->alive[l] / LIFT, failed[l]);
        run[l] = LIFT * LIFT / arrays->alive[l];
        failed[l] = 0;
      }
      epoch_end = start + EPOCH;
      if (host_due(h, (k + EPOCH) * lanes)) {
        restore_denormals(mode);
        h->poll();
        flush_denormals();
      }
    }
    advance(arrays, block, stride, smaller(k, n - start), lanes, step, run,
            failed, odd);
    if (!step && lanes > 1 && rescaled && lanes_agree(failed, 1, lanes) &&
        lanes_agree(arrays->renewal, k, lanes))
      return start + k;
  }
  return start;
}

/* later_blocks() for one lane and a constant k. Each block waits for the one
 * before, so short ones are far quicker when their arrays stay in registers. */
ALWAYS_INLINE void short_blocks(host *h, recursion_job *job,
                                const block_arrays *arrays, const int k,
                                double *failed, uint64_t *odd,
                                const unsigned mode) {
  double renewal[LONGEST_SHORT_BLOCK], term[LONGEST_SHORT_BLOCK],
      alive[LONGEST_SHORT_BLOCK];
  const block_arrays local = {k,
                              arrays->p_offset,
                              arrays->p_slope,
                              arrays->q_offset,
                              arrays->q_slope,
                              renewal,
                              term,
                              alive};
  UNROLLED
  for (int t = 0; t < k; t++) renewal[t] = arrays->renewal[t];
  later_blocks(h, job, &local, 1, 0, k, failed, odd, mode);
  UNROLLED
  for (int t = 0; t < k; t++) arrays->renewal[t] = renewal[t];
}

/* Runs the remaining blocks in one lane, on behalf of all. */
ALWAYS_INLINE void finish_as_one(host *h, recursion_job *job,
                                 const block_arrays *arrays, const int lanes,
                                 const int64_t start, double *failed,
                                 uint64_t *odd, const unsigned mode) {
  recursion_job one = {.c = job->c, .s = job->s, .result = {SURELY_WORKS}};
  for (int64_t t = 0; t < job->c.k; t++)
    arrays->renewal[t] = arrays->renewal[t * lanes];
  later_blocks(h, &one, arrays, 1, 0, start, failed, odd, mode);
  for (int64_t at = job->c.k * lanes - 1; at > 0; at--)
    arrays->renewal[at] = arrays->renewal[at / lanes];
  for (int l = 0; l < lanes; l++) {
    tails *t = &job->result[l];
    t->fails = wide_add_mul(t->fails, t->works, one.result[0].fails);
    t->works = wide_mul(t->works, one.result[0].works);
    job->unsure[l] |= one.unsure[0];
    failed[l] = failed[0];
  }
}

ALWAYS_INLINE void run_lanes(host *h, recursion_job *job, const int lanes,
                             const int step) {
  const int64_t n = job->c.n, k = job->c.k;
  const bool given_p = job->s.given == GIVEN_P;
  const block_arrays arrays = {k,
                               given_p ? 0 : 1,
                               given_p ? 1 : -1,
                               given_p ? 1 : 0,
                               given_p ? -1 : 1,
                               job->scratch,
                               job->scratch + k * lanes,
                               job->scratch + 2 * k * lanes};
  int64_t lead[LANES];
  uint64_t odd[LANES];
  double failed[LANES];
  for (int l = 0; l < lanes; l++) {
    lead[l] = job->c.circular ? smaller(job->lead + (step ? 0 : l), k - 1) : 0;
    odd[l] = 0;
    job->result[l] = SURELY_WORKS;
    job->unsure[l] = false;
  }

  const unsigned mode = flush_denormals();
  first_block(job, &arrays, lanes, step, lead, failed, odd);
  int64_t merged = n;
  if (lanes == 1 && k == 2)
    short_blocks(h, job, &arrays, 2, failed, odd, mode);
  else if (lanes == 1 && k == 3)
    short_blocks(h, job, &arrays, 3, failed, odd, mode);
  else if (lanes == 1 && k == 4)
    short_blocks(h, job, &arrays, 4, failed, odd, mode);
  else
    merged = later_blocks(h, job, &arrays, lanes, step, k, failed, odd, mode);
  if (!step && lanes > 1 && merged < n)
    finish_as_one(h, job, &arrays, lanes, merged, failed, odd, mode);
  close_ends(job, &arrays, lanes, step, lead, failed);
  restore_denormals(mode);
  for (int l = 0; l < lanes; l++) job->unsure[l] |= odd[l] >> 63 != 0;
  host_tick(h, 2 * k * lanes);
}

ALWAYS_INLINE void run_for_use(host *h, recursion_job *job,
                               const lane_use shape) {
  if (shape == ONE_LANE)
    run_lanes(h, job, 1, 0);
  else if (shape == LANE_PER_SCENARIO)
    run_lanes(h, job, LANES, 1);
  else
    run_lanes(h, job, LANES, 0);
}

TUNED static void run_tuned(host *h, recursion_job *job, const lane_use shape) {
  run_for_use(h, job, shape);
}

void block_recursion(host *h, recursion_job *job, const lane_use shape,
                     const bool tuned) {
  if (tuned)
    run_tuned(h, job, shape);
  else
    run_for_use(h, job, shape);
}
