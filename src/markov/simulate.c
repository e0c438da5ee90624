/* Simulates a repairable system event by event (Gillespie's algorithm).
 *
 * Each component's next event has a rate: of failure if it works, of repair if
 * a repairer has it, and none if it waits. A binary tree of the sums of those
 * rates picks the event in time O(log n). */
#include "repair_queue.h"

enum { FAILURES, REPAIRS };

typedef struct {
  host *h;
  const repair_model *w;
  tracker t;
  double *rates[2]; /* component i is leaf n + i, and node 1 is the total */
  int32_t *waiting; /* a ring buffer */
  int32_t *touched; /* the components that have failed in this run */
  bool *is_touched;
  int64_t first_waiting, failed, touched_count;
  int64_t event_steps; /* the work of one event */
  bool works;
} shop;

static void set_rate(shop *s, const int kind, const int32_t component,
                     const double rate) {
  double *tree = s->rates[kind];
  int64_t at = s->w->m.n + component;
  tree[at] = rate;
  for (at /= 2; at > 0; at /= 2) tree[at] = tree[2 * at] + tree[2 * at + 1];
}

static double failure_rate(const shop *s) {
  return s->works || !s->w->suspends ? s->rates[FAILURES][1] : 0;
}

static double total_rate(const shop *s) {
  return failure_rate(s) + s->rates[REPAIRS][1];
}

static int32_t pick_event(const shop *s, generator *g) {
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

static void fail(shop *s, const int32_t i) {
  const int64_t ahead = s->failed++ - s->w->repairers;
  set_rate(s, FAILURES, i, 0);
  if (ahead >= 0)
    s->waiting[(s->first_waiting + ahead) % s->w->m.n] = i;
  else
    set_rate(s, REPAIRS, i, s->w->repair[i]);
  if (!s->is_touched[i]) s->touched[s->touched_count++] = i;
  s->is_touched[i] = true;
}

static void restore(shop *s, const int32_t i) {
  set_rate(s, FAILURES, i, s->w->failure[i]);
  set_rate(s, REPAIRS, i, 0);
}

static void mend(shop *s, const int32_t i) {
  restore(s, i);
  if (--s->failed < s->w->repairers) return;
  const int32_t next = s->waiting[s->first_waiting];
  s->first_waiting = (s->first_waiting + 1) % s->w->m.n;
  set_rate(s, REPAIRS, next, s->w->repair[next]);
}

static void renew(shop *s) {
  for (; s->touched_count > 0; s->touched_count--) {
    const int32_t i = s->touched[s->touched_count - 1];
    if (s->t.failed[i]) tracker_flip(s->h, &s->t, i);
    restore(s, i);
    s->is_touched[i] = false;
  }
  s->failed = 0;
  s->works = true;
}

static shop shop_new(host *h, const repair_model *w) {
  const int64_t n = w->m.n;
  shop s = {.h = h,
            .w = w,
            .t = tracker_new(h, &w->m),
            .rates = {host_alloc(h, 2 * n, sizeof(double)),
                      host_alloc(h, 2 * n, sizeof(double))},
            .waiting = host_alloc(h, n, sizeof(int32_t)),
            .touched = host_alloc(h, n, sizeof(int32_t)),
            .is_touched = host_alloc(h, n, sizeof(bool)),
            .event_steps = 50 + 8 * (int64_t)log2((double)n),
            .works = true};
  for (int32_t i = 0; i < n; i++) restore(&s, i);
  return s;
}

/* False once the steps have run out. */
static bool take_event(shop *s, generator *g) {
  const int32_t i = pick_event(s, g);
  tracker_flip(s->h, &s->t, i);
  (s->t.failed[i] ? fail : mend)(s, i);
  /* A repair cannot stop the system, nor a failure restore it. */
  if (s->t.failed[i] == s->works) s->works = tracker_works(s->h, &s->t);
  host_tick(s->h, s->event_steps);
  return (s->t.steps += (double)s->event_steps) <= s->w->most_steps;
}

status simulate_queue(host *h, const repair_model *w, generator g,
                      const int64_t count, double *times) {
  shop s = shop_new(h, w);
  for (int64_t run = 0; run < count; run++) {
    for (times[run] = 0; s.works;) {
      times[run] -= log(random_unit(&g)) / total_rate(&s);
      if (!take_event(&s, &g)) return STATUS_LIMIT;
    }
    renew(&s);
  }
  return STATUS_OK;
}

enum { BATCHES = 128, FEWEST_FAILURES = 200 };

typedef struct {
  double time[2];  /* down, and up */
  double failures; /* of the system */
} batch;

/* Each state counts for its mean duration, which leaves out that noise. */
static bool run_batch(shop *s, generator *g, const int64_t events, batch *b) {
  *b = (batch){{0, 0}, 0};
  for (int64_t i = 0; i < events; i++) {
    const bool worked = s->works;
    b->time[worked] += 1 / total_rate(s);
    if (!take_event(s, g)) return false;
    b->failures += worked && !s->works;
  }
  return true;
}

/* The spread of the batches says nothing of outages that have not happened yet.
 * One such outage would move the estimate by its length over the `total` time,
 * but a component cannot be in repair for more than the share failure / repair
 * of it. By the rule of three, fewer than three are to be expected, so 1.5
 * times the largest such share counts as a further standard error. */
static double unseen_share(const repair_model *w, const double total) {
  double share = 0;
  for (int64_t i = 0; i < w->m.n; i++)
    share = fmax(share, fmin(1 / total, w->failure[i]) / w->repair[i]);
  return share;
}

/* The ratio estimator, without the first batch, which starts from new. */
static bool estimate(const repair_model *w, const batch *batches,
                     const int count, availability_estimate *result) {
  double down = 0, up = 0, failures = 0, squares = 0;
  for (int i = 1; i < count; i++) {
    down += batches[i].time[0];
    up += batches[i].time[1];
    failures += batches[i].failures;
  }
  if (count < BATCHES / 2 || failures < FEWEST_FAILURES) return false;
  const double total = up + down;
  for (int i = 1; i < count; i++)
    squares += pow(batches[i].time[0] / total * (up / total) -
                       batches[i].time[1] / total * (down / total),
                   2);
  *result =
      (availability_estimate){up / total, down / total,
                              hypot(sqrt(squares * (count - 1) / (count - 2)),
                                    1.5 * unseen_share(w, total))};
  return true;
}

status estimate_availability(host *h, const repair_model *w, generator g,
                             const double precision, void (*show)(double done),
                             availability_estimate *result) {
  shop s = shop_new(h, w);
  batch batches[BATCHES];
  bool has_estimate = false;
  int64_t events = 1000 + 20 * w->m.n;
  for (int count = 0; run_batch(&s, &g, events, &batches[count++]);) {
    /* Neighbours are joined, so that batches outgrow any memory of the past. */
    if (count == BATCHES) {
      for (count = 0; count < BATCHES / 2; count++) {
        const batch a = batches[2 * count], b = batches[2 * count + 1];
        batches[count] = (batch){{a.time[0] + b.time[0], a.time[1] + b.time[1]},
                                 a.failures + b.failures};
      }
      events *= 2;
    }
    has_estimate = estimate(w, batches, count, result);
    const double done = has_estimate
                            ? pow(precision * fmin(result->up, result->down) /
                                      (2 * result->std_error),
                                  2)
                            : 0;
    if (done >= 1) break;
    if (show != NULL) show(fmax(done, s.t.steps / w->most_steps));
  }
  return has_estimate ? STATUS_OK : STATUS_LIMIT;
}
