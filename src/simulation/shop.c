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
  if (s->times == NULL) set_rate(s, REPAIRS, i, starts ? s->w->repair[i] : 0);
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

shop shop_new(host *h, const repair_model *w, const random_time *times) {
  const int64_t n = w->m.n;
  shop s = {.h = h,
            .w = w,
            .t = tracker_new(h, &w->m),
            .rates = {host_alloc(h, 2 * n, sizeof(double)),
                      host_alloc(h, 2 * n, sizeof(double))},
            .times = times,
            .left = host_alloc(h, n, sizeof(double)),
            .queue = queue_new(h, w->order, n),
            .touched = host_alloc(h, n, sizeof(int32_t)),
            .is_touched = host_alloc(h, n, sizeof(bool)),
            .event_steps = 50 + 8 * (int64_t)log2((double)n),
            .works = true};
  for (int32_t i = 0; i < n; i++) {
    restore(&s, i);
    s.left[i] = 1 / w->repair[i];
  }
  return s;
}

/* Works on the repairs until the event of component i. A failure comes at an
 * exponential time, given that it is before the repair that is due. */
static void pass_time(shop *s, generator *g, const int32_t i) {
  if (s->queue.length == 0) return;
  const double due = s->left[s->due], rate = failure_rate(s);
  const double passed =
      i == s->due ? due : -log1p(random_unit(g) * expm1(-rate * due)) / rate;
  for (int64_t place = 0; place < s->queue.length; place++) {
    const int32_t j = s->queue.line[place];
    if (s->queue.is_served[j]) s->left[j] = fmax(0, s->left[j] - passed);
  }
}

/* Repairs that end together are put this share of their mean apart. */
#define LEAST_REPAIR_SHARE 1e-14

static void find_due_repair(shop *s) {
  set_rate(s, REPAIRS, s->due, 0);
  double first = INFINITY;
  for (int64_t place = 0; place < s->queue.length; place++) {
    const int32_t j = s->queue.line[place];
    if (s->queue.is_served[j] && s->left[j] < first)
      first = s->left[s->due = j];
  }
  if (isinf(first)) return;
  first = fmax(first, LEAST_REPAIR_SHARE / s->w->repair[s->due]);
  const double failures = failure_rate(s) * first;
  set_rate(s, REPAIRS, s->due,
           (failures > 0 ? failures / expm1(failures) : 1) / first);
  s->t.steps += 4 * (double)s->queue.length + (double)s->event_steps;
}

double shop_event(shop *s, generator *g, const int32_t i,
                  const length_bias bias) {
  double ratio = 1;
  if (s->times != NULL) {
    pass_time(s, g, i);
    if (!s->t.failed[i])
      s->left[i] = random_time_biased(&s->times[i], g, bias, &ratio);
  }
  tracker_flip(s->h, &s->t, i);
  (s->t.failed[i] ? fail : mend)(s, i);
  queue_assign(&s->queue, &s->t, change_repair, s);
  /* A repair cannot stop the system, nor a failure restore it. */
  if (s->t.failed[i] == s->works) s->works = tracker_works(s->h, &s->t);
  if (s->times != NULL) find_due_repair(s);
  tracker_spend(s->h, &s->t, s->event_steps);
  return ratio;
}
