/* What a kernel borrows from its caller: memory, interrupts and threads.
 *
 * The host owns every allocation and frees it when the call ends, however it
 * ends. Polling and allocating may therefore never return, and neither is
 * allowed inside a thread, where the host is NULL. */
#ifndef CONSECK_HOST_H
#define CONSECK_HOST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
  STATUS_OK,
  STATUS_MISSING, /* an input is NA */
  STATUS_INVALID, /* an input is outside its domain */
  STATUS_LIMIT    /* the work would pass a limit */
} status;

typedef struct host_block host_block;

typedef struct {
  void (*poll)(void);          /* lets the user interrupt */
  void (*out_of_memory)(void); /* does not return */
  int threads;                 /* the most that may be used */
  bool tuned;                  /* the code compiled for AVX2 may be used */
  int64_t work;                /* steps since the last poll */
  host_block *blocks;          /* all memory that is lent out */
} host;

/* Zeroed memory for `count` items. */
void *host_alloc(host *h, int64_t count, size_t size);
/* Resizes `old`, which may be NULL. New memory is not zeroed. */
void *host_resize(host *h, void *old, int64_t count, size_t size);
/* Doubles `old` until it holds `needed` items. */
void *host_reserve(host *h, void *old, int64_t *capacity, int64_t needed,
                   size_t size);
void host_free(host *h, void *memory);
void host_free_all(host *h);

/* host_release() frees all that has been allocated since its mark was made. */
static inline void *host_mark(host *h) { return host_alloc(h, 0, 1); }
void host_release(host *h, void *mark);

/* Counts `work` elementary steps; true when it is time to poll. */
static inline bool host_due(host *h, const int64_t work) {
  if (h == NULL || (h->work += work) < (1 << 21)) return false;
  h->work = 0;
  return true;
}

static inline void host_tick(host *h, const int64_t work) {
  if (host_due(h, work)) h->poll();
}

static inline int64_t smaller(const int64_t a, const int64_t b) {
  return a < b ? a : b;
}

static inline int64_t larger(const int64_t a, const int64_t b) {
  return a > b ? a : b;
}

#endif
