/* Runs tasks on threads in slabs, each short enough to keep R responsive. */
#include "parallel.h"

static const double slab_cost = 5e7;

#ifdef _OPENMP
#include <omp.h>
#include <stdlib.h>
#include <unistd.h>

/* The one process that may start threads, or 0. A forked child inherits
 * OpenMP's record of its parent's threads, and would wait for them forever. */
static long threaded_process;

void parallel_note_process(const bool forked) {
  threaded_process = forked ? 0 : (long)getpid();
}

/* OpenMP reads OMP_NUM_THREADS once, which misses a later Sys.setenv(). */
static int64_t allowed_threads(void) {
  if ((long)getpid() != threaded_process) return 1;
  const char *setting = getenv("OMP_NUM_THREADS");
  const long wanted = setting == NULL ? 0 : strtol(setting, NULL, 10);
  const int64_t most = smaller(omp_get_num_procs(), omp_get_thread_limit());
  return wanted > 0 ? smaller(wanted, most) : most;
}
#else
void parallel_note_process(const bool forked) { (void)forked; }
#endif

int parallel_threads(const host *h, const int64_t count, const double cost) {
#ifdef _OPENMP
  if (cost <= slab_cost && (double)count * cost >= 5e5)
    return (int)smaller(smaller(h->threads, allowed_threads()), count);
#endif
  (void)h;
  (void)count;
  (void)cost;
  return 1;
}

void parallel_for(host *h, const int64_t count, const double cost,
                  task_function *task, void *data) {
#ifdef _OPENMP
  const int threads = parallel_threads(h, count, cost);
  if (threads > 1) {
    const int64_t slab = threads * (int64_t)(slab_cost / cost);
    for (int64_t first = 0; first < count; first += slab) {
      const int64_t end = smaller(first + slab, count);
#pragma omp parallel for num_threads(threads) schedule(guided)
      for (int64_t i = first; i < end; i++)
        task(data, omp_get_thread_num(), i, NULL);
      h->poll();
    }
    return;
  }
#endif
  for (int64_t i = 0; i < count; i++) {
    task(data, 0, i, h);
    host_tick(h, (int64_t)(cost < slab_cost ? cost : slab_cost));
  }
}
