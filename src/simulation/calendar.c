/* The events of a history. Each failure mode has the time of its next event,
 * and a tournament tree finds the earliest in time O(log n). */
#include "history.h"

/* UNTIL_RENEWAL is working too, with a life that outlasts the next renewal. */
enum { WORKING, UNTIL_RENEWAL, HIDDEN, WAITING, IN_REPAIR };

enum { STEPS_TO_START_A_MODE = 40 };

/* A renewal that is nearer than this share of the time is the present one,
 * rounded. */
#define SAME_RENEWAL 1e-14

static double draw(history *s, const int32_t number) {
  const random_time *time = &s->p->times[number];
  if (time->kind != TIME_SUPPLIED) return random_time_draw(time, &s->g);
  stock *own = &s->stocks[number];
  s->is_short |= --own->left < own->reserve;
  return own->draws[own->left];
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

/* For a mode that is up, and will stay so. */
static void end_threat(history *s, const failure_mode *mode) {
  if (--s->threats[mode->component] > 0) return;
  tracker_flip(NULL, &s->worst, mode->component);
  s->lasts = s->lasts || tracker_works(NULL, &s->worst);
}

/* ---- Modes that follow a chain ---- */

static void enter_state(history *s, const int32_t i, const int32_t state) {
  const failure_mode *mode = &s->p->modes[i];
  const double rate = wide_double(mode->chain->out[state]);
  schedule(s, i, state,
           rate > 0 ? s->now + random_exponential(&s->g) / rate : INFINITY);
  if (rate == 0 && !mode->chain->down[state]) end_threat(s, mode);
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
  int64_t at = chain_first_jump(chain, from);
  double mark = random_unit(&s->g) * wide_double(chain->out[from]);
  while (at + 1 < chain->count && chain->jumps[at + 1].from == from &&
         (mark -= wide_double(chain->jumps[at].rate)) >= 0)
    at++;
  const int32_t to = chain->jumps[at].to;
  if (chain->down[to] != chain->down[from])
    set_down(s, &s->p->modes[i], chain->down[to]);
  enter_state(s, i, to);
}

/* ---- Modes that alternate between a life and a repair ---- */

static double next_test(const history *s, const failure_mode *mode) {
  const double now = s->now + s->clock;
  double next = INFINITY;
  for (int64_t j = 0; j < mode->test_count; j++) {
    const test_series tests = mode->tests[j];
    if (now <= tests.first)
      next = fmin(next, tests.first);
    else if (isfinite(tests.interval))
      next = fmin(next,
                  tests.first + tests.interval *
                                    ceil((now - tests.first) / tests.interval));
  }
  return fmax(s->now, next - s->clock);
}

static double next_renewal(const history *s, const double interval) {
  if (isinf(interval)) return INFINITY;
  const double past =
      floor((s->now + s->clock) / interval * (1 + SAME_RENEWAL));
  return (past + 1) * interval - s->clock;
}

static double life_pace(const failure_mode *mode) {
  return mode->mean_life > 0 ? 1 / mode->mean_life : 0;
}

static void start_life(history *s, const int32_t i, const double life) {
  const failure_mode *mode = &s->p->modes[i];
  const double end = s->now + life, renewal = next_renewal(s, mode->renewal);
  schedule(s, i, renewal < end ? UNTIL_RENEWAL : WORKING, fmin(end, renewal));
  s->life_pace += life_pace(mode);
  if (isinf(end) && isinf(renewal)) end_threat(s, mode);
}

static void start_repair(history *s, const int32_t i) {
  schedule(s, i, IN_REPAIR, s->now + s->repair_left[i]);
  s->in_repair += s->p->modes[i].mean_repair > 0;
}

static void change_repair(void *data, const int32_t component,
                          const bool starts) {
  history *s = data;
  const int32_t i = s->queued[component];
  if (starts) {
    start_repair(s, i);
    return;
  }
  s->repair_left[i] = s->due[s->p->mode_count + i] - s->now;
  s->in_repair -= s->p->modes[i].mean_repair > 0;
  schedule(s, i, WAITING, INFINITY);
}

static void assign_repairers(history *s) {
  if (s->queue.length > 0) queue_assign(&s->queue, &s->t, change_repair, s);
}

static void call_repairer(history *s, const int32_t i, const double repair) {
  const failure_mode *mode = &s->p->modes[i];
  s->repair_left[i] = repair;
  if (!mode->queues) {
    start_repair(s, i);
    return;
  }
  queue_join(&s->queue, &s->t, mode->component);
  assign_repairers(s);
  if (!s->queue.is_served[mode->component]) schedule(s, i, WAITING, INFINITY);
}

static void end_repair(history *s, const int32_t i) {
  const failure_mode *mode = &s->p->modes[i];
  s->in_repair -= mode->mean_repair > 0;
  s->sum.repair_control -= mode->mean_repair;
  set_down(s, mode, false);
  start_life(s, i, draw(s, mode->life));
  if (mode->queues) queue_leave(&s->queue, &s->t, mode->component);
}

/* Under suspension a life that ends while the system is down starts again,
 * which is the same as resting, since it has no memory. */
static void end_life(history *s, const int32_t i) {
  const failure_mode *mode = &s->p->modes[i];
  s->life_pace -= life_pace(mode);
  s->sum.life_control -= mode->mean_life > 0;
  if (s->state[i] == UNTIL_RENEWAL || (s->p->suspends && !s->works)) {
    start_life(s, i, draw(s, mode->life));
    return;
  }
  set_down(s, mode, true);
  if (mode->is_hidden)
    schedule(s, i, HIDDEN, next_test(s, mode));
  else
    call_repairer(s, i, draw(s, mode->repair));
}

/* ---- The whole history ---- */

void history_wait(history *s, const double time) {
  const double passed = time - s->now;
  s->sum.time[s->works] += passed;
  s->sum.life_control += passed * s->life_pace;
  s->sum.repair_control += passed * s->in_repair;
  s->now = time;
}

void history_event(history *s) {
  const int32_t i = s->winner[1];
  if (s->p->modes[i].chain != NULL)
    take_jump(s, i);
  else if (s->state[i] == HIDDEN)
    call_repairer(s, i, draw(s, s->p->modes[i].repair));
  else if (s->state[i] == IN_REPAIR)
    end_repair(s, i);
  else
    end_life(s, i);
  assign_repairers(s);
}

static void start_mode(history *s, const int32_t i, const bool from_new) {
  const failure_mode *mode = &s->p->modes[i];
  const random_time *times = s->p->times;
  if (mode->chain != NULL) {
    enter_state(s, i, random_start(mode->chain, &s->g));
    if (mode->chain->down[s->state[i]]) set_down(s, mode, true);
  } else if (from_new) {
    start_life(s, i, draw(s, mode->first_life));
  } else if (random_unit(&s->g) < mode->up_share) {
    start_life(s, i, random_time_rest(&times[mode->life], &s->g));
  } else {
    set_down(s, mode, true);
    call_repairer(s, i, random_time_rest(&times[mode->repair], &s->g));
  }
}

void history_start(history *s, const bool from_new) {
  const plant *p = s->p;
  for (int64_t c = 0; c < p->m.n; c++) {
    if (s->t.failed[c]) tracker_flip(NULL, &s->t, c);
    if (!s->worst.failed[c]) tracker_flip(NULL, &s->worst, c);
    s->causes[c] = s->threats[c] = 0;
  }
  for (int32_t i = 0; i < p->mode_count; i++)
    s->threats[p->modes[i].component]++;
  queue_clear(&s->queue);
  s->now = s->life_pace = s->in_repair = 0;
  s->works = tracker_works(NULL, &s->t);
  s->lasts = tracker_works(NULL, &s->worst);
  s->has_started = false;
  for (int32_t i = 0; i < p->mode_count; i++) start_mode(s, i, from_new);
  assign_repairers(s);
  for (int64_t at = p->mode_count - 1; at > 0; at--) play_match(s, at);
  s->has_started = true;
  s->t.steps += STEPS_TO_START_A_MODE * (double)p->mode_count;
}

history history_new(host *h, const plant *p, const generator g) {
  const int64_t n = p->mode_count;
  const history s = {.p = p,
                     .g = g,
                     .due = host_alloc(h, 2 * n, sizeof(double)),
                     .winner = host_alloc(h, 2 * n, sizeof(int32_t)),
                     .state = host_alloc(h, n, sizeof(int32_t)),
                     .repair_left = host_alloc(h, n, sizeof(double)),
                     .causes = host_alloc(h, p->m.n, sizeof(int32_t)),
                     .queued = host_alloc(h, p->m.n, sizeof(int32_t)),
                     .queue = queue_new(h, p->order, p->m.n),
                     .t = tracker_new(h, &p->m),
                     .worst = tracker_new(h, &p->m),
                     .threats = host_alloc(h, p->m.n, sizeof(int32_t))};
  for (int32_t i = 0; i < n; i++) {
    s.winner[n + i] = i;
    if (p->modes[i].queues) s.queued[p->modes[i].component] = i;
  }
  return s;
}
