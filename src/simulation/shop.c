/* The events of a repair shop, and the rates that they leave. */
#include "shop.h"

static void set_rate(shop *s, const int kind, const int32_t component,
                     const double rate) {
  double *tree = s->rates[kind];
  int64_t at = s->w->m.n + component;
  tree[at] = rate;
  for (at /= 2; at > 0; at /= 2) tree[at] = tree[2 * at] + tree[2 * at + 1];
}

int32_t shop_pick_event(const shop *s, generator *g) {
  double mark = random_unit(g) * total_rate(s);
  const bool repair = mark >= failure_rate(s) && s->rates[REPAIRS][1] > 0;
  const double *tree = s->rates[repair];
  if (repair) mark -= failure_rate(s);
  int64_t at = 1;
  while (at < s->w->m.n) {
    const bool right = (mark >= tree[2 * at]) & (tree[2 * at + 1] > 0);
    mark -= right * tree[2 * at];
    at = 2 * at + right;
  }
  return (int32_t)(at - s->w->m.n);
}

static void change_repair(void *data, const int32_t i, const bool starts) {
  shop *s = data;
  set_rate(s, REPAIRS, i, starts ? s->w->repair[i] : 0);
}

static void fail(shop *s, const int32_t i) {
  set_rate(s, FAILURES, i, 0);
  queue_join(&s->queue, &s->t, i);
  if (!s->is_touched[i]) s->touched[s->touched_count++] = i;
  s->is_touched[i] = true;
}

static void restore(shop *s, const int32_t i) {
  set_rate(s, FAILURES, i, s->w->failure[i]);
  set_rate(s, REPAIRS, i, 0);
}

static void mend(shop *s, const int32_t i) {
  restore(s, i);
  queue_leave(&s->queue, &s->t, i);
}

void shop_renew(shop *s) {
  for (; s->touched_count > 0; s->touched_count--) {
    const int32_t i = s->touched[s->touched_count - 1];
    if (s->t.failed[i]) tracker_flip(s->h, &s->t, i);
    restore(s, i);
    s->is_touched[i] = false;
  }
  queue_clear(&s->queue);
  s->works = true;
}

shop shop_new(host *h, const repair_model *w) {
  const int64_t n = w->m.n;
  shop s = {.h = h,
            .w = w,
            .t = tracker_new(h, &w->m),
            .rates = {host_alloc(h, 2 * n, sizeof(double)),
                      host_alloc(h, 2 * n, sizeof(double))},
            .queue = queue_new(h, w->order, n),
            .touched = host_alloc(h, n, sizeof(int32_t)),
            .is_touched = host_alloc(h, n, sizeof(bool)),
            .event_steps = 50 + 8 * (int64_t)log2((double)n),
            .works = true};
  for (int32_t i = 0; i < n; i++) restore(&s, i);
  return s;
}

void shop_event(shop *s, const int32_t i) {
  tracker_flip(s->h, &s->t, i);
  (s->t.failed[i] ? fail : mend)(s, i);
  queue_assign(&s->queue, &s->t, change_repair, s);
  /* A repair cannot stop the system, nor a failure restore it. */
  if (s->t.failed[i] == s->works) s->works = tracker_works(s->h, &s->t);
  host_tick(s->h, s->event_steps);
  s->t.steps += (double)s->event_steps;
}
