/* Conditioning on the last working component j gives
 *
 *   R(i) = sum_{j = i-k+1..i} w(j) q(j+1)...q(i),   w(j) = p(j) R(j-1),
 *
 * and the term that leaves this window is the mass that fails at i. The line
 * is cut into blocks of k. A backward pass turns the previous block into
 * suffix sums, after which each component costs O(1), with no subtraction.
 *
 * Every epoch the state is rescaled to total 1, and the survival of the epoch
 * goes into a wide number. Where little failed, that survival is one minus the
 * failed mass, so rounding in p + q does not build up along the line. */
#include "sweep.h"

#include <string.h>

/* Products of q start this far above 1, so that whatever is flushed to zero
 * lies well below the smallest denormal. */
#define LIFT 0x1p150
#define UNLIFT_TWICE 0x1p-300
#define STEEPEST_FALL 0x1p-280
enum { EPOCH = 112 };

typedef struct {
  double p_offset, p_slope, q_offset, q_slope; /* p and q are affine in x */
  double *restrict renewal, *restrict term, *restrict alive;
} sweep_state;

/* Has its top bit set unless 0 <= x <= 1 (or x is -0). */
ALWAYS_INLINE uint64_t out_of_range(const double x) {
  uint64_t bits;
  memcpy(&bits, &x, sizeof bits);
  return bits | (UINT64_C(0x3FF0000000000000) - bits);
}

ALWAYS_INLINE void end_epoch(sweep_job *job, const int lane,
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
ALWAYS_INLINE void first_block(const sweep_job *job, const sweep_state *z,
                               const int lanes, const int step,
                               const int64_t *lead, double *failed,
                               uint64_t *odd) {
  for (int l = 0; l < lanes; l++) failed[l] = job->c.circular ? 0 : LIFT * LIFT;
  for (int64_t t = 0; t < job->c.k; t++) {
    const double *x = job->s.x + t * job->s.stride;
    if (step) PREFETCH(x + 2 * LANES), PREFETCH(x + 2 * LANES + LANES / 2);
    EACH_LANE
    for (int l = 0; l < lanes; l++) {
      z->renewal[t * lanes + l] = z->p_offset + z->p_slope * x[l * step];
      failed[l] *= z->q_offset + z->q_slope * x[l * step];
      odd[l] |= out_of_range(x[l * step]);
    }
  }
  for (int l = 0; job->c.circular && l < lanes; l++)
    for (int64_t t = 0; t <= lead[l]; t++)
      z->renewal[t * lanes + l] = t == lead[l];
}

ALWAYS_INLINE void suffix_sums(const sweep_state *z, const double *block,
                               const ptrdiff_t stride, const int64_t k,
                               const int lanes, const int step) {
  double suffix[LANES], sum[LANES];
  const double *x = block + (k - 1) * stride;
  EACH_LANE
  for (int l = 0; l < lanes; l++) {
    const int64_t at = (k - 1) * lanes + l;
    sum[l] = z->alive[at] = z->term[at] = z->renewal[at] * LIFT;
    suffix[l] = LIFT * (z->q_offset + z->q_slope * x[l * step]);
  }
  for (int64_t t = k - 2; t >= 0; t--) {
    x -= stride;
    EACH_LANE
    for (int l = 0; l < lanes; l++) {
      const int64_t at = t * lanes + l;
      z->term[at] = z->renewal[at] * suffix[l];
      z->alive[at] = sum[l] += z->term[at];
      suffix[l] *= z->q_offset + z->q_slope * x[l * step];
    }
  }
}

ALWAYS_INLINE void advance(const sweep_state *z, const double *block,
                           const ptrdiff_t stride, const int64_t length,
                           const int lanes, const int step, double *run,
                           double *failed, uint64_t *odd) {
  double renewed[LANES];
  EACH_LANE
  for (int l = 0; l < lanes; l++) renewed[l] = 0;
  for (int64_t t = 0; t < length; t++) {
    const double *x = block + t * stride;
    if (step) PREFETCH(x + 2 * LANES), PREFETCH(x + 2 * LANES + LANES / 2);
    EACH_LANE
    for (int l = 0; l < lanes; l++) {
      const int64_t at = t * lanes + l;
      const double p = z->p_offset + z->p_slope * x[l * step];
      const double carried = run[l] * z->alive[at];
      z->renewal[at] = (p * UNLIFT_TWICE) * (renewed[l] + carried);
      renewed[l] += p * carried;
      run[l] *= z->q_offset + z->q_slope * x[l * step];
      failed[l] += run[l] * z->term[at];
      if (step) odd[l] |= out_of_range(x[l]);
    }
    if (!step) odd[0] |= out_of_range(*x);
  }
}

/* A final run of b failures joins the ring's leading run. */
ALWAYS_INLINE void close_ends(sweep_job *job, const sweep_state *z,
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
      const double mass = z->renewal[t * lanes + l] * suffix[l];
      const double kept = (double)b < room[l] ? mass : 0;
      works[l] += kept;
      fails[l] += mass - kept;
      suffix[l] *= z->q_offset + z->q_slope * x[l * step];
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
 * early once they agree. Returns the start of the first block not run. */
ALWAYS_INLINE int64_t later_blocks(host *h, sweep_job *job,
                                   const sweep_state *z, const int lanes,
                                   const int step, int64_t start,
                                   double *failed, uint64_t *odd,
                                   const unsigned mode) {
  const int64_t n = job->c.n, k = job->c.k;
  const ptrdiff_t stride = job->s.stride;
  double run[LANES];
  for (int64_t epoch_end = start - k + EPOCH; start < n; start += k) {
    const double *block = job->s.x + start * stride;
    suffix_sums(z, block - k * stride, stride, k, lanes, step);
    EACH_LANE
    for (int l = 0; l < lanes; l++) run[l] = LIFT;
    const bool rescaled = start >= epoch_end && start + k <= n;
    if (rescaled) {
      for (int l = 0; l < lanes; l++) {
        end_epoch(job, l, z->alive[l] / LIFT, failed[l]);
        run[l] = LIFT * LIFT / z->alive[l];
        failed[l] = 0;
      }
      epoch_end = start + EPOCH;
      if (host_due(h, (k + EPOCH) * lanes)) {
        restore_denormals(mode);
        h->poll();
        flush_denormals();
      }
    }
    advance(z, block, stride, smaller(k, n - start), lanes, step, run, failed,
            odd);
    if (!step && lanes > 1 && rescaled && lanes_agree(failed, 1, lanes) &&
        lanes_agree(z->renewal, k, lanes))
      return start + k;
  }
  return start;
}

/* Runs the remaining blocks in one lane, on behalf of all. */
ALWAYS_INLINE void finish_as_one(host *h, sweep_job *job, const sweep_state *z,
                                 const int lanes, const int64_t start,
                                 double *failed, uint64_t *odd,
                                 const unsigned mode) {
  sweep_job one = {.c = job->c, .s = job->s, .result = {SURELY_WORKS}};
  for (int64_t t = 0; t < job->c.k; t++) z->renewal[t] = z->renewal[t * lanes];
  later_blocks(h, &one, z, 1, 0, start, failed, odd, mode);
  for (int64_t at = job->c.k * lanes - 1; at > 0; at--)
    z->renewal[at] = z->renewal[at / lanes];
  for (int l = 0; l < lanes; l++) {
    tails *t = &job->result[l];
    t->fails = wide_add_mul(t->fails, t->works, one.result[0].fails);
    t->works = wide_mul(t->works, one.result[0].works);
    job->unsure[l] |= one.unsure[0];
    failed[l] = failed[0];
  }
}

ALWAYS_INLINE void sweep_lanes(host *h, sweep_job *job, const int lanes,
                               const int step) {
  const int64_t n = job->c.n, k = job->c.k;
  const bool given_p = job->s.given == GIVEN_P;
  const sweep_state z = {given_p ? 0 : 1,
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
  first_block(job, &z, lanes, step, lead, failed, odd);
  const int64_t merged =
      later_blocks(h, job, &z, lanes, step, k, failed, odd, mode);
  if (!step && lanes > 1 && merged < n)
    finish_as_one(h, job, &z, lanes, merged, failed, odd, mode);
  close_ends(job, &z, lanes, step, lead, failed);
  restore_denormals(mode);
  for (int l = 0; l < lanes; l++) job->unsure[l] |= odd[l] >> 63 != 0;
  host_tick(h, 2 * k * lanes);
}

ALWAYS_INLINE void sweep_shaped(host *h, sweep_job *job,
                                const sweep_shape shape) {
  if (shape == SWEEP_SINGLE)
    sweep_lanes(h, job, 1, 0);
  else if (shape == SWEEP_SCENARIOS)
    sweep_lanes(h, job, LANES, 1);
  else if (job->c.k - job->lead <= 4)
    sweep_lanes(h, job, 4, 0);
  else if (job->c.k - job->lead <= 8)
    sweep_lanes(h, job, 8, 0);
  else if (job->c.k - job->lead <= 12)
    sweep_lanes(h, job, 12, 0);
  else
    sweep_lanes(h, job, LANES, 0);
}

TUNED static void sweep_tuned(host *h, sweep_job *job,
                              const sweep_shape shape) {
  sweep_shaped(h, job, shape);
}

void sweep(host *h, sweep_job *job, const sweep_shape shape, const bool tuned) {
  if (tuned)
    sweep_tuned(h, job, shape);
  else
    sweep_shaped(h, job, shape);
}
