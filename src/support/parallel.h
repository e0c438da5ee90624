/* Independent tasks on OpenMP threads, with interrupt polls between slabs. */
#ifndef CONSECK_PARALLEL_H
#define CONSECK_PARALLEL_H

#include "host.h"

/* Does task `index`. `h` is NULL inside a thread. */
typedef void task_function(void *data, int thread, int64_t index, host *h);

/* Call on loading. Only this process gets threads, and none if it is `forked`.
 */
void parallel_note_process(bool forked);

/* How many threads run `count` tasks of about `cost` elementary steps each.
 * Small jobs get one, and so do tasks too long to go without a poll. */
int parallel_threads(const host *h, int64_t count, double cost);

void parallel_for(host *h, int64_t count, double cost, task_function *task,
                  void *data);

#endif
