/* Builds a table of transitions breadth first, and minimises it. */
#include "table.h"

#include <string.h>

#include "../support/tuples.h"

/* The limit on states allows this many integers, in tuples and rows, for each.
 */
enum { WORDS_PER_STATE = 16 };

/* A tuple is the phase, whether the rule can no longer be met, and the state.
 */
enum { PHASE, IS_SINK, STATE };

/* Follows `symbol` from tuple `from`. Returns twice the next tuple's number,
 * plus 1 for a hit. */
static int follow(host *h, const automaton *rule, tuple_set *seen,
                  const int64_t from, const int symbol, int32_t *tuple) {
  int32_t length = (int32_t)tuples_length(seen, from);
  memcpy(tuple, tuples_at(seen, from), (size_t)length * sizeof *tuple);
  length = tuple[IS_SINK] ? VERDICT_FAILS
                          : rule->step(rule->rule, tuple[PHASE], symbol,
                                       tuple + STATE, length - STATE);
  if (length == VERDICT_WORKS) return 1;
  tuple[PHASE] = (tuple[PHASE] + 1) % rule->period;
  tuple[IS_SINK] = length == VERDICT_FAILS;
  if (tuple[IS_SINK]) length = 0;
  return 2 * tuples_add(h, seen, tuple, STATE + length % STEP_HIT) +
         length / STEP_HIT;
}

static int label_of(const automaton *rule, const tuple_set *seen,
                    const int64_t id, const bool by_context, int32_t *tuple) {
  const int32_t length = (int32_t)tuples_length(seen, id);
  memcpy(tuple, tuples_at(seen, id), (size_t)length * sizeof *tuple);
  if (by_context) return tuple[IS_SINK] ? 0 : tuple[STATE];
  return rule->closes != NULL && tuple[PHASE] == 0 && !tuple[IS_SINK] &&
         rule->closes(rule->rule, tuple + STATE, length - STATE);
}

status tabulate(host *h, const automaton rule, const int32_t symbols,
                const double depth, const bool by_context, const int64_t limit,
                state_table *table) {
  const int64_t most = smaller(limit, INT32_MAX / 4);
  int32_t *tuple = host_alloc(h, STATE + (int64_t)rule.longest, sizeof *tuple);
  tuple_set seen = {0};
  tuples_add(h, &seen, tuple, STATE + rule.start_length);
  int *found = NULL;
  int64_t capacity = 0, done = 0;
  for (int64_t level = 0; (double)level < depth && done < seen.count; level++)
    for (const int64_t end = seen.count; done < end; done++) {
      found = host_reserve(h, found, &capacity, (done + 1) * symbols,
                           sizeof *found);
      for (int symbol = 0; symbol < symbols; symbol++)
        found[done * symbols + symbol] =
            follow(h, &rule, &seen, done, symbol, tuple);
      if (seen.count > most ||
          tuples_words(&seen) + seen.count * symbols > WORDS_PER_STATE * most)
        return STATUS_LIMIT;
    }

  /* Renumber by phase. States that only the last symbol reaches lead to 0. */
  int *first = host_alloc(h, (int64_t)rule.period + 1, sizeof *first);
  int *number = host_alloc(h, seen.count, sizeof *number);
  int *next = host_alloc(h, seen.count * symbols, sizeof *next);
  int *label = host_alloc(h, seen.count, sizeof *label);
  *table = (state_table){symbols, rule.period, 0, first, next, label};
  for (int64_t id = 0; id < seen.count; id++)
    number[id] = first[tuples_at(&seen, id)[PHASE] + 1]++;
  for (int32_t phase = 0; phase < rule.period; phase++) {
    table->widest = (int32_t)larger(table->widest, first[phase + 1]);
    first[phase + 1] += first[phase];
  }
  for (int64_t id = 0; id < seen.count; id++) {
    const int64_t row = first[tuples_at(&seen, id)[PHASE]] + number[id];
    label[row] = label_of(&rule, &seen, id, by_context, tuple);
    for (int symbol = 0; id < done && symbol < symbols; symbol++) {
      const int to = found[id * symbols + symbol];
      next[row * symbols + symbol] = 2 * number[to / 2] + to % 2;
    }
    host_tick(h, 20 + symbols);
  }
  host_free(h, found);
  tuples_free(h, &seen);
  return STATUS_OK;
}

/* Moore's algorithm: states start in one class for each label, and a class is
 * split while its members lead to different classes. Each round costs as much
 * as building the table, so a table that needs very many is left as it is. */
void merge_equivalent_states(host *h, state_table *table) {
  const int64_t count = table->widest, symbols = table->symbols;
  int *class_of = host_alloc(h, 2 * count, sizeof *class_of);
  int *refined = class_of + count;
  int32_t *signature = host_alloc(h, symbols + 1, sizeof *signature);
  memcpy(class_of, table->label, (size_t)count * sizeof *class_of);
  tuple_set classes = {0};
  int64_t before = -1;
  for (int64_t work = 0; classes.count != before; work += count * symbols) {
    if (work > 50000000) return;
    before = classes.count;
    tuples_free(h, &classes);
    for (int64_t state = 0; state < count; state++) {
      for (int64_t symbol = 0; symbol < symbols; symbol++) {
        const int to = table->next[state * symbols + symbol];
        signature[symbol] = 2 * class_of[to / 2] + to % 2;
      }
      signature[symbols] = class_of[state];
      refined[state] = tuples_add(h, &classes, signature, symbols + 1);
    }
    memcpy(class_of, refined, (size_t)count * sizeof *class_of);
  }
  /* The last round split nothing, so its signatures are the new rows. */
  int *next = host_alloc(h, classes.count * (symbols + 1) + 2, sizeof *next);
  int *label = next + classes.count * symbols, *first = label + classes.count;
  for (int64_t id = 0; id < classes.count; id++)
    memcpy(next + id * symbols, tuples_at(&classes, id),
           (size_t)symbols * sizeof *next);
  for (int64_t state = 0; state < count; state++)
    label[class_of[state]] = table->label[state];
  first[1] = (int)classes.count;
  *table = (state_table){table->symbols, 1, first[1], first, next, label};
}
