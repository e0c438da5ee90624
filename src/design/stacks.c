/* Lists the stacks of parallel units that one component could become. */
#include <float.h>
#include <stdlib.h>
#include <string.h>

#include "redundancy.h"

/* A row is these, then the use of each resource and the count of each type. */
enum { FAILS, WORKS, UNITS, TOTAL_USE, USES };

/* Before the beaten ones are dropped, there may be so many times the limit. */
enum { LISTED_PER_KEPT = 20 };

typedef struct {
  double *rows;
  int64_t count, capacity, width, resources;
} stack_rows;

static int by_merit(const void *a, const void *b) {
  const double *x = a, *y = b;
  if (x[FAILS] != y[FAILS]) return x[FAILS] < y[FAILS] ? -1 : 1;
  if (x[WORKS] != y[WORKS]) return x[WORKS] > y[WORKS] ? -1 : 1;
  if (x[TOTAL_USE] != y[TOTAL_USE]) return x[TOTAL_USE] < y[TOTAL_USE] ? -1 : 1;
  return (x[UNITS] > y[UNITS]) - (x[UNITS] < y[UNITS]);
}

/* While stacks may still grow, room for more units is a resource too. */
static void drop_beaten(host *h, stack_rows *s, const bool units_matter) {
  if (s->count == 0) return;
  const size_t bytes = (size_t)s->width * sizeof(double);
  qsort(s->rows, (size_t)s->count, bytes, by_merit);
  int64_t kept = 0;
  for (int64_t i = 0; i < s->count; i++) {
    const double *row = s->rows + i * s->width;
    bool is_beaten = false;
    for (int64_t j = kept - 1; j >= 0 && !is_beaten; j--) {
      const double *other = s->rows + j * s->width;
      is_beaten = !units_matter || other[UNITS] <= row[UNITS];
      for (int64_t r = 0; r < s->resources && is_beaten; r++)
        is_beaten = other[USES + r] <= row[USES + r];
    }
    host_tick(h, 2 * kept);
    if (!is_beaten) memmove(s->rows + kept++ * s->width, row, bytes);
  }
  s->count = kept;
}

/* Adds a copy of row `from`, or of an empty stack, with one more unit. False if
 * that does not fit. */
static bool add_unit(host *h, stack_rows *s, const int64_t from,
                     const unit_types *types, const int32_t type,
                     const double *room) {
  s->rows = host_reserve(h, s->rows, &s->capacity, (s->count + 1) * s->width,
                         sizeof(double));
  double *row = s->rows + s->count * s->width;
  for (int64_t j = 0; j < s->width; j++)
    row[j] = from < 0 ? j == FAILS : s->rows[from * s->width + j];
  row[WORKS] += row[FAILS] * types->p[type];
  row[FAILS] *= types->q[type];
  row[UNITS]++;
  row[USES + s->resources + type]++;
  for (int64_t r = 0; r < s->resources; r++) {
    row[TOTAL_USE] += types->use[type * s->resources + r];
    if ((row[USES + r] += types->use[type * s->resources + r]) > room[r])
      return false;
  }
  s->count++;
  return true;
}

status list_stacks(host *h, const unit_types types, const int32_t resources,
                   const double *room, const double most_units,
                   const bool mixing, const int64_t limit, stack_list *result) {
  stack_rows s = {.width = USES + resources + types.count,
                  .resources = resources};
  for (int32_t type = 0; type < types.count; type++) {
    for (int64_t base = mixing ? s.count - 1 : -1; base >= -1; base--)
      for (int64_t from = base;
           from < 0 ||
           (s.rows[from * s.width + UNITS] < most_units &&
            s.rows[from * s.width + FAILS] >= DBL_MIN && types.p[type] > 0);
           from = s.count - 1) {
        if (!add_unit(h, &s, from, &types, type, room)) break;
        if (s.count > LISTED_PER_KEPT * limit) return STATUS_LIMIT;
      }
    drop_beaten(h, &s,
                mixing && isfinite(most_units) && type + 1 < types.count);
    if (s.count > limit) return STATUS_LIMIT;
  }
  *result =
      (stack_list){host_alloc(h, s.count, sizeof(double)),
                   host_alloc(h, s.count, sizeof(double)),
                   host_alloc(h, s.count * resources, sizeof(double)),
                   host_alloc(h, s.count * types.count, sizeof(int)), s.count};
  for (int64_t i = 0; i < s.count; i++) {
    const double *row = s.rows + i * s.width;
    result->p[i] = row[FAILS] < 0.5 ? 1 - row[FAILS] : row[WORKS];
    result->q[i] = row[FAILS];
    memcpy(result->use + i * resources, row + USES,
           (size_t)resources * sizeof(double));
    for (int32_t type = 0; type < types.count; type++)
      result->counts[i * types.count + type] =
          (int)row[USES + resources + type];
  }
  host_free(h, s.rows);
  return STATUS_OK;
}
