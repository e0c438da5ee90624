/* Simulates a repairable system event by event (Gillespie's algorithm).
 *
 * Each component's next event has a rate: of failure if it works, of repair if
 * a repairer has it, and none if it waits. A binary tree of the sums of those
 * rates picks the event in time O(log n). */
#include "repair_queue.h"

typedef struct {
  host *h;
  const repair_model *w;
  tracker t;
  double *rates;    /* component i is leaf n + i, and node 1 is the total */
  int32_t *waiting; /* a ring buffer */
  int32_t *touched; /* the components that have failed in this run */
  bool *is_touched;
  int64_t first_waiting, failed, touched_count;
} shop;

static void set_rate(shop *s, const int32_t component, const double rate) {
  int64_t at = s->w->m.n + component;
  s->rates[at] = rate;
  for (at /= 2; at > 0; at /= 2)
    s->rates[at] = s->rates[2 * at] + s->rates[2 * at + 1];
}

static int32_t pick_event(const shop *s, generator *g) {
  double mark = random_unit(g) * s->rates[1];
  int64_t at = 1;
  while (at < s->w->m.n) {
    at *= 2;
    if (mark >= s->rates[at] && s->rates[at + 1] > 0) mark -= s->rates[at++];
  }
  return (int32_t)(at - s->w->m.n);
}

static void fail(shop *s, const int32_t i) {
  const int64_t ahead = s->failed++ - s->w->repairers;
  if (ahead >= 0) s->waiting[(s->first_waiting + ahead) % s->w->m.n] = i;
  set_rate(s, i, ahead >= 0 ? 0 : s->w->repair[i]);
  if (!s->is_touched[i]) s->touched[s->touched_count++] = i;
  s->is_touched[i] = true;
}

static void mend(shop *s, const int32_t i) {
  set_rate(s, i, s->w->failure[i]);
  if (--s->failed < s->w->repairers) return;
  const int32_t next = s->waiting[s->first_waiting];
  s->first_waiting = (s->first_waiting + 1) % s->w->m.n;
  set_rate(s, next, s->w->repair[next]);
}

static void renew(shop *s) {
  for (; s->touched_count > 0; s->touched_count--) {
    const int32_t i = s->touched[s->touched_count - 1];
    if (s->t.failed[i]) tracker_flip(s->h, &s->t, i);
    set_rate(s, i, s->w->failure[i]);
    s->is_touched[i] = false;
  }
  s->failed = 0;
}

status simulate_queue(host *h, const repair_model *w, generator g,
                      const int64_t count, double *times) {
  const int64_t n = w->m.n;
  const int64_t event_steps = 50 + 8 * (int64_t)log2((double)n);
  shop s = {.h = h,
            .w = w,
            .t = tracker_new(h, &w->m),
            .rates = host_alloc(h, 2 * n, sizeof(double)),
            .waiting = host_alloc(h, n, sizeof(int32_t)),
            .touched = host_alloc(h, n, sizeof(int32_t)),
            .is_touched = host_alloc(h, n, sizeof(bool))};
  for (int32_t i = 0; i < n; i++) set_rate(&s, i, w->failure[i]);
  for (int64_t run = 0; run < count; run++) {
    times[run] = 0;
    for (bool works = true; works;) {
      if ((s.t.steps += (double)event_steps) > w->most_steps)
        return STATUS_LIMIT;
      host_tick(h, event_steps);
      times[run] -= log(random_unit(&g)) / s.rates[1];
      const int32_t i = pick_event(&s, &g);
      tracker_flip(h, &s.t, i);
      (s.t.failed[i] ? fail : mend)(&s, i);
      works = !s.t.failed[i] || tracker_works(h, &s.t);
    }
    renew(&s);
  }
  return STATUS_OK;
}
