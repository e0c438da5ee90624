/* Carries the chances of a table's states along components that each have any
 * number of symbols. */
#include "system_tails.h"

tails table_tails(host *h, const state_table *table, const int64_t n,
                  const double *chances, const int64_t rows) {
  const int64_t width = larger(table->widest, 1);
  wide *mass = host_alloc(h, 2 * width, sizeof *mass), *next = mass + width;
  for (int64_t j = 0; j < width; j++) mass[j] = WIDE_ZERO;
  mass[0] = WIDE_ONE;
  tails result = {WIDE_ZERO, WIDE_ZERO};
  for (int64_t i = 0; i < n; i++) {
    const int *first = table->first + i % table->phases;
    for (int64_t j = 0; j < width; j++) next[j] = WIDE_ZERO;
    wide met = WIDE_ZERO;
    for (int32_t symbol = 0; symbol < table->symbols; symbol++) {
      const wide chance = wide_of(chances[i % rows + symbol * rows]);
      for (int64_t row = first[0]; row < first[1]; row++) {
        const int to = table->next[row * table->symbols + symbol];
        wide *sum = to % 2 == 1 ? &met : &next[to / 2];
        *sum = wide_add_mul(*sum, mass[row - first[0]], chance);
      }
    }
    result.fails = wide_add(result.fails, met);
    wide *const spare = mass;
    mass = next;
    next = spare;
    host_tick(h, 4 * width * table->symbols);
  }
  for (int64_t row = 0; row < table->first[1]; row++) {
    wide *sum = table->label[row] ? &result.fails : &result.works;
    *sum = wide_add(*sum, mass[row]);
  }
  return result;
}
