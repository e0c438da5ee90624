#include "parallel.h"

#ifdef _OPENMP
#include <omp.h>
#endif

static const double slab_cost = 5e7;

int parallel_threads(const host *h, const int64_t count, const double cost) {
#ifdef _OPENMP
  if (cost <= slab_cost && (double)count * cost >= 5e5)
    return (int)smaller(smaller(h->threads, omp_get_num_procs()), count);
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
