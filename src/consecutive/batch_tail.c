/* One tail of many short systems at once, by a backward recursion.
 *
 * Let v(a) be the chance of the event, working or failing, given a run of a
 * failures just before the present position. From the last position to the
 * first,
 *
 *   v(a) <- p v(0) + q v(a + 1),   with v(k) = 1 for failing and 0 for working.
 *
 * That is O(nk), but for a small k the whole state fits into registers. A ring
 * is cut at its first working component, and summed over the k places of that.
 */
#include "batch_tail.h"

enum { WIDTH = 8 }; /* lanes whose state fits into registers */

typedef struct {
  component_view s;
  int64_t n;
  double stopped; /* v(k) */
  bool fused;     /* call fma(); left to itself, GCC fuses the other product */
} batch_job;

/* v(0) at position `first`, where a final run of `room` failures is fatal. */
ALWAYS_INLINE void pass(const batch_job *job, const int k, const int64_t first,
                        const int room, double *restrict result) {
  const bool given_p = job->s.given == GIVEN_P;
  const double offset = given_p ? 0 : 1, slope = given_p ? 1 : -1;
  double v[BATCH_LARGEST_K + 1][WIDTH];
  for (int a = 0; a <= k; a++)
    for (int l = 0; l < WIDTH; l++)
      v[a][l] = a < room ? 1 - job->stopped : job->stopped;
  for (int64_t i = job->n - 1; i >= first; i--) {
    const double *x = job->s.x + i * job->s.stride;
    EACH_LANE
    for (int l = 0; l < WIDTH; l++) {
      const double renewed = (offset + slope * x[l]) * v[0][l];
      const double q = (1 - offset) - slope * x[l];
      UNROLLED
      for (int a = 0; a < k; a++)
        v[a][l] = job->fused ? fma(q, v[a + 1][l], renewed)
                             : renewed + q * v[a + 1][l];
    }
  }
  for (int l = 0; l < WIDTH; l++) result[l] = v[0][l];
}

ALWAYS_INLINE void some_lanes(const batch_job *job, const int k,
                              const bool circular, double *result) {
  const bool given_p = job->s.given == GIVEN_P;
  double rest[WIDTH] = {0}, run[WIDTH];
  for (int l = 0; l < WIDTH; l++) result[l] = 0, run[l] = 1;
  for (int lead = 0; lead < k; lead++) {
    pass(job, k, circular ? lead + 1 : 0, k - lead, circular ? rest : result);
    if (!circular) return;
    const double *x = job->s.x + lead * job->s.stride;
    for (int l = 0; l < WIDTH; l++) {
      result[l] += run[l] * (given_p ? x[l] : 1 - x[l]) * rest[l];
      run[l] *= given_p ? 1 - x[l] : x[l];
    }
  }
  for (int l = 0; l < WIDTH; l++) result[l] += run[l] * job->stopped;
}

/* The common k get code of their own, with the state in registers. */
ALWAYS_INLINE void all_lanes(const consecutive c, batch_job job,
                             double *result) {
  for (int l = 0; l < LANES; l += WIDTH, job.s.x += WIDTH) {
    if (c.k == 3)
      some_lanes(&job, 3, c.circular, result + l);
    else if (c.k == 4)
      some_lanes(&job, 4, c.circular, result + l);
    else if (c.k == 5)
      some_lanes(&job, 5, c.circular, result + l);
    else
      some_lanes(&job, (int)smaller(c.k, BATCH_LARGEST_K), c.circular,
                 result + l);
  }
}

TUNED static void all_lanes_tuned(const consecutive c, const batch_job job,
                                  double *result) {
  all_lanes(c, (batch_job){job.s, job.n, job.stopped, true}, result);
}

void batch_tail(const consecutive c, const component_view s, const bool fails,
                const bool tuned, double *result) {
  const batch_job job = {s, c.n, fails, false};
  const unsigned mode = flush_denormals();
  if (tuned)
    all_lanes_tuned(c, job, result);
  else
    all_lanes(c, job, result);
  restore_denormals(mode);
}
