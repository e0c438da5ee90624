/* Orders of the variables that keep every gate close to its inputs, even where
 * much is shared and no depth-first walk can. Each gate pulls itself and its
 * inputs towards their centre, and all are then ranked again, as if held by
 * springs. This is known as the FORCE heuristic. */
#include <math.h>
#include <stdlib.h>

#include "graph.h"

enum { SPRING_ROUNDS = 60, MOST_FOR_INSERTION = 2000 };

typedef struct {
  double place;
  int32_t item;
} placed_item;

static int by_place(const void *a, const void *b) {
  const placed_item *x = a, *y = b;
  if (x->place != y->place) return x->place < y->place ? -1 : 1;
  return x->item - y->item;
}

/* Replaces each place by its rank. `list` has the items in their last order,
 * which a round changes so little that sorting by insertion is the quickest,
 * unless they are many. */
static void rank_places(const int32_t count, double *place, placed_item *list) {
  for (int32_t j = 0; j < count; j++) list[j].place = place[list[j].item];
  if (count > MOST_FOR_INSERTION)
    qsort(list, (size_t)count, sizeof *list, by_place);
  for (int32_t j = 1; j < count; j++) {
    const placed_item moving = list[j];
    int32_t at = j;
    for (; at > 0 && by_place(&moving, &list[at - 1]) < 0; at--)
      list[at] = list[at - 1];
    list[at] = moving;
  }
  for (int32_t j = 0; j < count; j++) place[list[j].item] = j;
}

/* The mean place of a gate's inputs and, if `with_own`, of the gate. */
static double centre_of(const gate_graph *graph, const double *place,
                        const int32_t item, const bool with_own) {
  const gate *g = &graph->gates[item];
  double sum = with_own ? place[item] : 0, count = with_own;
  for (int32_t i = 0; i < g->count; i++)
    if (g->inputs[i] >= 0) sum += place[g->inputs[i]], count++;
  return sum / (count > 0 ? count : 1);
}

int32_t *spring_order(host *h, const gate_graph *graph, const int32_t *start) {
  const int32_t items = graph->items;
  int32_t *levels = host_alloc(h, graph->variables, sizeof *levels);
  double *place = host_alloc(h, 3 * (int64_t)items, sizeof *place);
  double *pull = place + items, *springs = pull + items;
  placed_item *list = host_alloc(h, items, sizeof *list);
  for (int32_t item = 0; item < items; item++)
    place[item] = item < graph->variables
                      ? start[item]
                      : centre_of(graph, place, item, false);
  for (int32_t item = 0; item < items; item++) list[item].item = item;
  for (int round = 0; round < SPRING_ROUNDS; round++) {
    rank_places(items, place, list);
    for (int32_t item = 0; item < items; item++) pull[item] = springs[item] = 0;
    for (int32_t item = graph->variables; item < items; item++) {
      const gate *g = &graph->gates[item];
      const double centre = centre_of(graph, place, item, true);
      for (int32_t i = -1; i < g->count; i++) {
        const int32_t end = i < 0 ? item : g->inputs[i];
        if (end >= 0) pull[end] += centre, springs[end]++;
      }
    }
    for (int32_t item = 0; item < items; item++)
      place[item] = pull[item] / (springs[item] > 0 ? springs[item] : 1);
    host_tick(h, 100 * (int64_t)items);
  }
  rank_places(items, place, list);
  for (int32_t j = 0, level = 0; j < items; j++)
    if (list[j].item < graph->variables) levels[list[j].item] = level++;
  host_free(h, place);
  host_free(h, list);
  return levels;
}
