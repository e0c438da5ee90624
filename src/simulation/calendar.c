/* The events of a history. Each failure mode has the time of its next event,
 * and a tournament tree finds the earliest in time O(log n). */
#include "calendar.h"

#include "../support/parallel.h"

enum { WORKING, HIDDEN, WAITING, IN_REPAIR };
enum { EVENTS_PER_TURN = 8192, DRAWS_PER_SUPPLY = 2048 };

/* Supplied draws. `reserve` are enough for any one event or start. */
typedef struct {
  double *draws;
  int64_t left, reserve;
} stock;

struct history {
  const plant *p;
  generator g;
  tracker t;
  double *due;      /* mode i is leaf n + i, and node 1 is the earliest */
  int32_t *winner;  /* by node: the mode whose time it has */
  int32_t *state;   /* by mode */
  int32_t *causes;  /* by component: its modes that are down */
  int32_t *waiting; /* a ring buffer of modes */
  stock *stocks;    /* by law */
  int64_t first_waiting, queued; /* queued: in repair, or waiting */
  double now, until;
  tally sum;
  double *times;      /* if not NULL, each run ends at the first failure */
  int64_t run, count; /* the next of those, and their number */
  bool works, has_started, is_short, is_done;
  char apart[64]; /* keeps threads off each other's cache lines */
};

/* By Box and Muller's transform. */
static double random_normal(generator *g) {
  const double radius = sqrt(-2 * log(random_unit(g)));
  return radius * cos(6.283185307179586 * random_unit(g));
}

static double draw(history *s, const int32_t number) {
  const time_law *law = &s->p->laws[number];
  if (law->kind == LAW_FIXED) return law->location;
  if (law->kind == LAW_SUPPLIED) {
    stock *own = &s->stocks[number];
    s->is_short |= --own->left < own->reserve;
    return own->draws[own->left];
  }
  if (law->kind == LAW_LOGNORMAL)
    return law->location + law->scale * exp(law->power * random_normal(&s->g));
  const double x = -log(random_unit(&s->g));
  return law->location +
         law->scale * (law->power == 1 ? x : pow(x, law->power));
}

static void play_match(history *s, const int64_t at) {
  const int64_t best = 2 * at + (s->due[2 * at + 1] < s->due[2 * at]);
  s->due[at] = s->due[best];
  s->winner[at] = s->winner[best];
}

static void schedule(history *s, const int32_t i, const int32_t state,
                     const double time) {
  int64_t at = s->p->mode_count + i;
  s->state[i] = state;
  s->due[at] = time;
  while (s->has_started && (at /= 2) > 0) play_match(s, at);
}

/* A repair cannot stop the system, nor a failure restore it. */
static void set_down(history *s, const failure_mode *mode, const bool down) {
  s->causes[mode->component] += down ? 1 : -1;
  if (s->causes[mode->component] != (int32_t)down) return;
  tracker_flip(NULL, &s->t, mode->component);
  if (down != s->works) return;
  s->works = tracker_works(NULL, &s->t);
  s->sum.failures += down && !s->works;
}

static void enter_state(history *s, const int32_t i, const int32_t state) {
  const double rate = wide_double(s->p->modes[i].chain->out[state]);
  schedule(s, i, state,
           rate > 0 ? s->now - log(random_unit(&s->g)) / rate : INFINITY);
}

static int32_t random_start(const markov_chain *chain, generator *g) {
  double mark = random_unit(g);
  int32_t last = 0;
  for (int32_t i = 0; i < chain->states && mark >= 0; i++) {
    if (!wide_is_zero(chain->start[i])) last = i;
    mark -= wide_double(chain->start[i]);
  }
  return last;
}

static void take_jump(history *s, const int32_t i) {
  const markov_chain *chain = s->p->modes[i].chain;
  const int32_t from = s->state[i];
  int64_t at = 0;
  for (int64_t end = chain->count - 1; at < end;) {
    const int64_t middle = (at + end) / 2;
    if (chain->jumps[middle].from < from)
      at = middle + 1;
    else
      end = middle;
  }
  double mark = random_unit(&s->g) * wide_double(chain->out[from]);
  while (at + 1 < chain->count && chain->jumps[at + 1].from == from &&
         (mark -= wide_double(chain->jumps[at].rate)) >= 0)
    at++;
  const int32_t to = chain->jumps[at].to;
  if (chain->down[to] != chain->down[from])
    set_down(s, &s->p->modes[i], chain->down[to]);
  enter_state(s, i, to);
}

static double next_instant(const double now, const double first,
                           const double interval) {
  if (now <= first) return first;
  return isinf(interval) ? INFINITY
                         : first + ceil((now - first) / interval) * interval;
}

static void start_life(history *s, const int32_t i) {
  schedule(s, i, WORKING, s->now + draw(s, s->p->modes[i].life));
}

static void start_repair(history *s, const int32_t i) {
  schedule(s, i, IN_REPAIR, s->now + draw(s, s->p->modes[i].repair));
}

static void call_repairer(history *s, const int32_t i) {
  const int64_t ahead =
      s->p->modes[i].queues ? s->queued++ - s->p->repairers : -1;
  if (ahead < 0) {
    start_repair(s, i);
    return;
  }
  s->waiting[(s->first_waiting + ahead) % s->p->mode_count] = i;
  schedule(s, i, WAITING, INFINITY);
}

static void end_repair(history *s, const int32_t i) {
  set_down(s, &s->p->modes[i], false);
  start_life(s, i);
  if (!s->p->modes[i].queues || --s->queued < s->p->repairers) return;
  start_repair(s, s->waiting[s->first_waiting]);
  s->first_waiting = (s->first_waiting + 1) % s->p->mode_count;
}

static void end_life(history *s, const int32_t i) {
  const failure_mode *mode = &s->p->modes[i];
  if (s->p->suspends && !s->works) {
    start_life(s, i); /* the life has no memory */
    return;
  }
  set_down(s, mode, true);
  if (mode->interval == 0)
    call_repairer(s, i);
  else
    schedule(s, i, HIDDEN,
             fmin(next_instant(s->now, mode->first, mode->interval),
                  next_instant(s->now, mode->overhaul, mode->overhaul)));
}

static void start_run(history *s) {
  const plant *p = s->p;
  for (int64_t c = 0; c < p->m.n; c++) {
    if (s->causes[c] > 0) tracker_flip(NULL, &s->t, c);
    s->causes[c] = 0;
  }
  s->now = 0;
  s->queued = 0;
  s->works = tracker_works(NULL, &s->t);
  for (int32_t i = 0; i < p->mode_count; i++) {
    const markov_chain *chain = p->modes[i].chain;
    if (chain == NULL) {
      start_life(s, i);
      continue;
    }
    enter_state(s, i, random_start(chain, &s->g));
    if (chain->down[s->state[i]]) set_down(s, &p->modes[i], true);
  }
  for (int64_t at = p->mode_count - 1; at > 0; at--) play_match(s, at);
  s->has_started = true;
  s->t.steps += 20 * (double)p->mode_count;
}

static void take_event(history *s) {
  const double next = fmin(s->due[1], s->until);
  if (s->times != NULL && (!s->works || isinf(next))) {
    s->times[s->run] = s->works ? INFINITY : s->now;
    s->is_done = (s->run += HISTORIES) >= s->count;
    s->has_started = false;
    return;
  }
  s->sum.time[s->works] += next - s->now;
  s->now = next;
  if ((s->is_done = next == s->until)) return;
  const int32_t i = s->winner[1];
  if (s->p->modes[i].chain != NULL)
    take_jump(s, i);
  else if (s->state[i] == WORKING)
    end_life(s, i);
  else if (s->state[i] == HIDDEN)
    call_repairer(s, i);
  else
    end_repair(s, i);
}

/* The steps that one event counts for. */
static const double event_steps = 60;

static void take_turn(void *data, const int thread, const int64_t j, host *h) {
  (void)thread;
  (void)h;
  history *s = (history *)data + j;
  const double end = s->t.steps + EVENTS_PER_TURN * event_steps;
  for (; !s->is_done && !s->is_short && s->t.steps < end;
       s->t.steps += event_steps)
    (s->has_started ? take_event : start_run)(s);
}

static int64_t lacking(const history *s, const int64_t law) {
  const stock *own = &s->stocks[law];
  const int64_t spare = own->left - own->reserve;
  return s->is_done || spare >= DRAWS_PER_SUPPLY / 4 ? 0
                                                     : DRAWS_PER_SUPPLY - spare;
}

static void restock(host *h, history *all) {
  const plant *p = all->p;
  for (int64_t law = 0; law < p->law_count; law++) {
    if (p->laws[law].kind != LAW_SUPPLIED) continue;
    int64_t count = 0;
    for (int j = 0; j < HISTORIES; j++) count += lacking(all + j, law);
    if (count == 0) continue;
    double *draws = host_alloc(h, count, sizeof *draws);
    p->supply(p->supplier, law, count, draws);
    all->t.steps += event_steps * (double)count;
    for (int j = 0; j < HISTORIES; j++) {
      stock *own = &all[j].stocks[law];
      for (int64_t i = lacking(all + j, law); i > 0; i--)
        own->draws[own->left++] = draws[--count];
    }
    host_free(h, draws);
  }
  for (int j = 0; j < HISTORIES; j++) all[j].is_short = false;
}

static status run_all(host *h, history *all, double done) {
  for (;;) {
    restock(h, all);
    parallel_for(h, HISTORIES, EVENTS_PER_TURN * event_steps, take_turn, all);
    double steps = 0;
    bool is_done = true;
    for (int j = 0; j < HISTORIES; j++) {
      steps += all[j].t.steps;
      is_done &= all[j].is_done;
    }
    if (steps > all->p->most_steps) return STATUS_LIMIT;
    if (is_done) return STATUS_OK;
    if (all->times != NULL) done = (double)all->run / (double)all->count;
    if (all->p->show != NULL)
      all->p->show(fmax(done, steps / all->p->most_steps));
  }
}

static stock *stocks_new(host *h, const plant *p) {
  stock *stocks = host_alloc(h, p->law_count, sizeof *stocks);
  for (int64_t i = 0; i < p->mode_count; i++)
    if (p->modes[i].chain == NULL) stocks[p->modes[i].life].reserve++;
  for (int64_t law = 0; law < p->law_count; law++)
    if (p->laws[law].kind == LAW_SUPPLIED)
      stocks[law].draws = host_alloc(
          h, (stocks[law].reserve += 2) + DRAWS_PER_SUPPLY, sizeof(double));
  return stocks;
}

history *histories_new(host *h, const plant *p, generator *g) {
  const int64_t n = p->mode_count;
  history *all = host_alloc(h, HISTORIES, sizeof *all);
  for (int j = 0; j < HISTORIES; j++) {
    all[j] = (history){.p = p,
                       .g = {random_bits(g)},
                       .t = tracker_new(h, &p->m),
                       .due = host_alloc(h, 2 * n, sizeof(double)),
                       .winner = host_alloc(h, 2 * n, sizeof(int32_t)),
                       .state = host_alloc(h, n, sizeof(int32_t)),
                       .causes = host_alloc(h, p->m.n, sizeof(int32_t)),
                       .waiting = host_alloc(h, n, sizeof(int32_t)),
                       .stocks = stocks_new(h, p),
                       .until = INFINITY};
    for (int32_t i = 0; i < n; i++) all[j].winner[n + i] = i;
  }
  return all;
}

status histories_advance(host *h, history *all, const double *until,
                         const double done, tally *tallies) {
  for (int j = 0; j < HISTORIES; j++) {
    all[j].until = until[j];
    all[j].is_done = false;
  }
  const status outcome = run_all(h, all, done);
  for (int j = 0; j < HISTORIES; j++) tallies[j] = all[j].sum;
  return outcome;
}

status first_failures(host *h, const plant *p, generator g, const int64_t count,
                      double *times) {
  if (count == 0) return STATUS_OK;
  history *all = histories_new(h, p, &g);
  for (int j = 0; j < HISTORIES; j++) {
    all[j].times = times;
    all[j].run = j;
    all[j].count = count;
    all[j].is_done = j >= count;
  }
  return run_all(h, all, 0);
}
