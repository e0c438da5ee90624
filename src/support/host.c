/* The host's memory: a linked list of blocks, so that all can be freed at once.
 */
#include "host.h"

#include <stdlib.h>

struct host_block {
  host_block *previous, *next;
};

static size_t block_bytes(const host *h, const int64_t count,
                          const size_t size) {
  if (count < 0 || (double)count * (double)size > (double)(SIZE_MAX / 4))
    h->out_of_memory();
  return sizeof(host_block) + (size_t)count * size;
}

/* Points the neighbours of `block` at it, and returns its payload. */
static void *link_block(host *h, host_block *block) {
  if (block->previous == NULL)
    h->blocks = block;
  else
    block->previous->next = block;
  if (block->next != NULL) block->next->previous = block;
  return block + 1;
}

void *host_alloc(host *h, const int64_t count, const size_t size) {
  host_block *block = calloc(1, block_bytes(h, count, size));
  if (block == NULL) {
    h->out_of_memory();
    return NULL;
  }
  block->next = h->blocks;
  return link_block(h, block);
}

void *host_resize(host *h, void *old, const int64_t count, const size_t size) {
  if (old == NULL) return host_alloc(h, count, size);
  host_block *block =
      realloc((host_block *)old - 1, block_bytes(h, count, size));
  if (block == NULL) {
    h->out_of_memory();
    return NULL;
  }
  return link_block(h, block);
}

void *host_reserve(host *h, void *old, int64_t *capacity, const int64_t needed,
                   const size_t size) {
  if (old != NULL && needed <= *capacity) return old;
  *capacity = larger(larger(2 * *capacity, needed), 16);
  return host_resize(h, old, *capacity, size);
}

void host_free(host *h, void *memory) {
  if (memory == NULL) return;
  host_block *block = (host_block *)memory - 1;
  if (block->previous == NULL)
    h->blocks = block->next;
  else
    block->previous->next = block->next;
  if (block->next != NULL) block->next->previous = block->previous;
  free(block);
}

/* The newest block is first, and a resized one keeps its place. */
void host_release(host *h, void *mark) {
  while (h->blocks + 1 != mark) host_free(h, h->blocks + 1);
  host_free(h, mark);
}

void host_free_all(host *h) {
  while (h->blocks != NULL) {
    host_block *next = h->blocks->next;
    free(h->blocks);
    h->blocks = next;
  }
}
