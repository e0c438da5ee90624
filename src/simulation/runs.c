/* Shares the runs of a simulation among the histories. They take turns in the
 * threads, and between turns the caller supplies the draws that C cannot make.
 */
#include "../support/parallel.h"
#include "history.h"

enum { EVENTS_PER_TURN = 8192, FIRST_BATCH = 32, LARGEST_BATCH = 2048 };

/* The steps that one event, or one supplied draw, counts for. */
#define EVENT_STEPS 60.0

/* History j takes the runs j, j + HISTORIES, ... */
typedef struct {
  history s;
  run_plan plan;
  int64_t run;
  bool is_running, is_warm;
  double *times;  /* by run, if each ends at the first failure */
  tally *tallies; /* otherwise, this history's share of them */
  char apart[64]; /* keeps threads off each other's cache lines */
} runner;

static bool is_done(const runner *r) { return r->run >= r->plan.runs; }

static void start_run(runner *r) {
  r->s.clock = r->plan.clock * random_unit(&r->s.g);
  history_start(&r->s, r->times != NULL);
  r->is_running = true;
  r->is_warm = false;
}

static void end_run(runner *r) {
  r->run += HISTORIES;
  r->is_running = false;
}

static void step_to_failure(runner *r) {
  history *s = &r->s;
  if (s->works && !s->lasts && isfinite(history_next(s))) {
    s->now = history_next(s);
    history_event(s);
    return;
  }
  r->times[r->run] = s->works ? INFINITY : s->now;
  end_run(r);
}

static void add_tally(tally *sum, const tally more) {
  sum->time[0] += more.time[0];
  sum->time[1] += more.time[1];
  sum->failures += more.failures;
  sum->life_control += more.life_control;
  sum->repair_control += more.repair_control;
}

static void step_in_long_run(runner *r) {
  history *s = &r->s;
  const double until = r->plan.warm_up + (r->is_warm ? r->plan.length : 0);
  history_wait(s, fmin(history_next(s), until));
  if (s->now < until) {
    history_event(s);
  } else if (!r->is_warm) {
    s->sum = (tally){{0, 0}, 0, 0, 0};
    r->is_warm = true;
  } else {
    add_tally(&r->tallies[r->run % TALLIES / HISTORIES], s->sum);
    end_run(r);
  }
}

static void take_turn(void *data, const int thread, const int64_t j, host *h) {
  (void)thread;
  (void)h;
  runner *r = (runner *)data + j;
  double *steps = &r->s.t.steps;
  const double end = *steps + EVENTS_PER_TURN * EVENT_STEPS;
  for (; !is_done(r) && !r->s.is_short && *steps < end; *steps += EVENT_STEPS) {
    if (!r->is_running)
      start_run(r);
    else if (r->times != NULL)
      step_to_failure(r);
    else
      step_in_long_run(r);
  }
}

static int64_t lacking(const runner *r, const int64_t time) {
  const stock *own = &r->s.stocks[time];
  const int64_t spare = own->left - own->reserve;
  return is_done(r) || spare >= own->batch / 4 ? 0 : own->batch - spare;
}

/* The batches double, so that a short simulation draws little in vain. */
static void restock(host *h, runner *all) {
  const plant *p = all->s.p;
  for (int64_t time = 0; time < p->time_count; time++) {
    if (p->times[time].kind != TIME_SUPPLIED) continue;
    int64_t count = 0;
    for (int j = 0; j < HISTORIES; j++) count += lacking(all + j, time);
    if (count == 0) continue;
    double *draws = host_alloc(h, count, sizeof *draws);
    p->supply(p->supplier, time, count, draws);
    all->s.t.steps += EVENT_STEPS * (double)count;
    for (int j = 0; j < HISTORIES; j++) {
      stock *own = &all[j].s.stocks[time];
      const int64_t more = lacking(all + j, time);
      for (int64_t i = 0; i < more; i++)
        own->draws[own->left++] = draws[--count];
      if (more > 0) own->batch = smaller(2 * own->batch, LARGEST_BATCH);
    }
    host_free(h, draws);
  }
  for (int j = 0; j < HISTORIES; j++) all[j].s.is_short = false;
}

static double runs_done(const runner *r) {
  const double length = r->plan.warm_up + r->plan.length;
  const double part = r->is_running && length > 0 ? r->s.now / length : 0;
  return (double)r->run + HISTORIES * part;
}

static status run_all(host *h, runner *all, double *steps) {
  const plant *p = all->s.p;
  for (;;) {
    restock(h, all);
    parallel_for(h, HISTORIES, EVENTS_PER_TURN * EVENT_STEPS, take_turn, all);
    bool all_done = true;
    *steps = 0;
    for (int j = 0; j < HISTORIES; j++) {
      *steps += all[j].s.t.steps;
      all_done &= is_done(all + j);
    }
    if (*steps > p->most_steps) return STATUS_LIMIT;
    if (all_done) return STATUS_OK;
    if (p->show != NULL)
      p->show(fmin(1, fmax(runs_done(all) / (double)all->plan.runs,
                           *steps / p->most_steps)));
  }
}

/* A start draws each mode's first life, and an event draws one time. */
static stock *stocks_new(host *h, const plant *p) {
  stock *stocks = host_alloc(h, p->time_count, sizeof *stocks);
  for (int64_t i = 0; i < p->mode_count; i++)
    if (p->modes[i].chain == NULL) stocks[p->modes[i].first_life].reserve++;
  for (int64_t time = 0; time < p->time_count; time++) {
    if (p->times[time].kind != TIME_SUPPLIED) continue;
    stock *own = &stocks[time];
    own->reserve++;
    own->batch = FIRST_BATCH;
    own->draws = host_alloc(h, own->reserve + LARGEST_BATCH, sizeof(double));
  }
  return stocks;
}

static runner *runners_new(host *h, const plant *p, generator g,
                           const run_plan plan) {
  runner *all = host_alloc(h, HISTORIES, sizeof *all);
  for (int j = 0; j < HISTORIES; j++) {
    all[j] = (runner){.s = history_new(h, p, (generator){random_bits(&g)}),
                      .plan = plan,
                      .run = j};
    all[j].s.stocks = stocks_new(h, p);
  }
  return all;
}

status first_failures(host *h, const plant *p, const generator g,
                      const int64_t count, double *times) {
  if (count == 0) return STATUS_OK;
  runner *all = runners_new(h, p, g, (run_plan){.runs = count});
  for (int j = 0; j < HISTORIES; j++) all[j].times = times;
  double steps;
  return run_all(h, all, &steps);
}

status long_run_tallies(host *h, const plant *p, const generator g,
                        const run_plan plan, tally *tallies, double *steps) {
  runner *all = runners_new(h, p, g, plan);
  for (int j = 0; j < HISTORIES; j++)
    all[j].tallies = tallies + j * (TALLIES / HISTORIES);
  return run_all(h, all, steps);
}
