/* Keeps the line of failed components, and gives out the repairers. */
#include "repair_queue.h"

#include <string.h>

repair_queue queue_new(host *h, const repair_order order,
                       const int64_t components) {
  return (repair_queue){
      .order = order,
      .line = host_alloc(h, components, sizeof(int32_t)),
      .chosen = host_alloc(h, order.repairers, sizeof(int32_t)),
      .served = host_alloc(h, order.repairers, sizeof(int32_t)),
      .is_chosen = host_alloc(h, components, sizeof(bool)),
      .is_served = host_alloc(h, components, sizeof(bool))};
}

void queue_clear(repair_queue *q) {
  for (int64_t i = 0; i < q->length; i++) q->is_served[q->line[i]] = false;
  q->length = q->served_count = 0;
}

/* Moves the component at `from` forward to the place `to`. */
static void move_up(repair_queue *q, const int64_t from, const int64_t to) {
  const int32_t component = q->line[from];
  memmove(q->line + to + 1, q->line + to,
          (size_t)(from - to) * sizeof(int32_t));
  q->line[to] = component;
}

void queue_join(repair_queue *q, tracker *t, const int32_t component) {
  const double *priority = q->order.priority;
  const int64_t undisturbed = q->order.interrupts ? 0 : queue_in_repair(q);
  int64_t place = q->length++;
  for (; priority != NULL && place > undisturbed &&
         priority[q->line[place - 1]] > priority[component];
       place--)
    q->line[place] = q->line[place - 1];
  q->line[place] = component;
  t->steps += (double)(q->length - 1 - place);
}

/* For a system that is down. */
static bool is_key(tracker *t, const int32_t component) {
  tracker_flip(NULL, t, component);
  const bool restarts = tracker_works(NULL, t);
  tracker_flip(NULL, t, component);
  return restarts;
}

void queue_leave(repair_queue *q, tracker *t, const int32_t component) {
  int64_t place = 0;
  while (q->line[place] != component) place++;
  q->length--;
  memmove(q->line + place, q->line + place + 1,
          (size_t)(q->length - place) * sizeof(int32_t));
  t->steps += (double)(place + q->length / 16);
  q->is_served[component] = false;
  const int64_t vacancy = q->order.repairers - 1;
  if (!q->order.key_first || q->order.interrupts || tracker_works(NULL, t))
    return;
  for (place = vacancy; place < q->length; place++)
    if (is_key(t, q->line[place])) {
      move_up(q, place, vacancy);
      return;
    }
}

const int32_t *queue_choose(repair_queue *q, tracker *t) {
  const int64_t wanted = queue_in_repair(q);
  if (!q->order.key_first || !q->order.interrupts || wanted == q->length ||
      tracker_works(NULL, t))
    return q->line;
  int64_t count = 0;
  for (int64_t i = 0; i < q->length && count < wanted; i++)
    if (is_key(t, q->line[i])) q->chosen[count++] = q->line[i];
  /* The keys are in the line's order, so one pass skips them. */
  const int64_t keys = count;
  for (int64_t i = 0, key = 0; count < wanted; i++) {
    if (key < keys && q->chosen[key] == q->line[i])
      key++;
    else
      q->chosen[count++] = q->line[i];
  }
  return q->chosen;
}

static void set_served(repair_queue *q, const int32_t component,
                       const bool is_served, repair_change *change,
                       void *data) {
  if (q->is_served[component] == is_served) return;
  q->is_served[component] = is_served;
  change(data, component, is_served);
}

void queue_assign(repair_queue *q, tracker *t, repair_change *change,
                  void *data) {
  const int64_t count = queue_in_repair(q);
  if (!q->order.interrupts) {
    /* Only the last of those in repair can be new. */
    if (count > 0) set_served(q, q->line[count - 1], true, change, data);
    return;
  }
  const int32_t *chosen = queue_choose(q, t);
  for (int64_t i = 0; i < count; i++) q->is_chosen[chosen[i]] = true;
  for (int64_t i = 0; i < q->served_count; i++)
    if (!q->is_chosen[q->served[i]])
      set_served(q, q->served[i], false, change, data);
  for (int64_t i = 0; i < count; i++) {
    q->is_chosen[q->served[i] = chosen[i]] = false;
    set_served(q, chosen[i], true, change, data);
  }
  q->served_count = count;
  t->steps += 4 * (double)count;
}
