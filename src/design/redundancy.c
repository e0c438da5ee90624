/* Branch and bound over the stacks, under ever sharper tables of floors. Each
 * round searches for about as long as its table took to build. */
#include "redundancy.h"

#include <stdlib.h>
#include <string.h>

/* Losses that differ by a smaller share than this are equal but for rounding.
 */
#define TIE 1e-12

/* The place of node u in the cut that is being built. */
static int32_t entry_of(const node_id u, node_id *cut, int32_t *width,
                        int32_t *place) {
  if (place[u] >= *width || cut[place[u]] != u) cut[place[u] = (*width)++] = u;
  return place[u];
}

static bool list_stages(host *h, const bdd *d, const stack_list *const *stacks,
                        const int64_t most_entries, design_problem *problem) {
  stage *stages = problem->stages =
      host_alloc(h, d->levels + 1, sizeof *stages);
  node_id *cut = host_alloc(h, 3 * (int64_t)d->count, sizeof *cut);
  node_id *next = cut + d->count;
  int32_t *place = next + d->count;
  cut[1] = next[1] = place[1] = NODE_WORKS;
  stages[0].width = 2;
  problem->root = entry_of(d->root, cut, &stages[0].width, place);
  int64_t entries = 0;
  for (int32_t i = 0; i < d->levels; i++) {
    stage *s = &stages[i];
    if ((entries += s->width) > most_entries) return false;
    s->stacks = stacks[d->order[i]];
    s->low = host_alloc(h, 2 * (int64_t)s->width, sizeof *s->low);
    s->high = s->low + s->width;
    s[1].width = 2;
    for (int32_t j = 0; j < s->width; j++) {
      const node v = d->nodes[cut[j]];
      const bool asks = v.level == i;
      s->low[j] = entry_of(asks ? v.low : cut[j], next, &s[1].width, place);
      s->high[j] = entry_of(asks ? v.high : cut[j], next, &s[1].width, place);
    }
    node_id *const spare = cut;
    cut = next;
    next = spare;
  }
  return true;
}

typedef struct {
  double floor;
  int stack;
} option;

/* One step of the search's path. */
typedef struct {
  double *mass, *left;
  option *options; /* the most promising first */
  int count, next;
} branching;

enum { MOST_TABLES = 8 };

/* What the search counts as steps, beside one for each entry of a vector. */
enum { STEPS_PER_STACK = 5, STEPS_PER_MASS = 4, STEPS_PER_FLOOR = 20 };

/* A table or a search may take this many, however low the limit. */
#define FEWEST_STEPS 1e7

typedef struct {
  host *h;
  const design_problem *d;
  design_settings settings;
  branching *path;
  floor_table tables[MOST_TABLES];
  int table_count;
  int *best; /* by stage */
  bool found;
  double loss, steps;
} search;

/* The chances of the next cut's entries, from those of this stage's. */
static void pass_mass(const stage *at, const double p, const double q,
                      const double *from, double *to) {
  memset(to, 0, (size_t)at[1].width * sizeof *to);
  for (int32_t u = 0; u < at->width; u++) {
    to[at->low[u]] += from[u] * q;
    to[at->high[u]] += from[u] * p;
  }
}

static void pass_log_mass(const stage *at, const double log_p,
                          const double log_q, const double *from, double *to) {
  for (int32_t u = 0; u < at[1].width; u++) to[u] = -INFINITY;
  for (int32_t u = 0; u < at->width; u++) {
    double *low = to + at->low[u], *high = to + at->high[u];
    if (low == high) {
      *low = log_of_sum(*low, from[u]);
    } else {
      *low = log_of_sum(*low, from[u] + log_q);
      *high = log_of_sum(*high, from[u] + log_p);
    }
  }
}

static bool take_stack(search *s, const int32_t i, const int stack) {
  const design_problem *d = s->d;
  const stage *at = &d->stages[i];
  const branching *from = &s->path[i], *to = from + 1;
  for (int64_t r = 0; r < d->resources; r++) {
    to->left[r] = from->left[r] - (at->stacks->use[stack * d->resources + r] -
                                   d->least[(int64_t)i * d->resources + r]);
    if (to->left[r] < 0) return false;
  }
  const double p = at->stacks->p[stack], q = at->stacks->q[stack];
  if (d->loss.in_logs)
    pass_log_mass(at, log(p), log(q), from->mass, to->mass);
  else
    pass_mass(at, p, q, from->mass, to->mass);
  s->steps += STEPS_PER_MASS * (double)at->width;
  return true;
}

static bool is_promising(const search *s, const double floor) {
  if (!s->found && s->settings.goal > -INFINITY)
    return floor <= s->settings.goal + TIE * fabs(s->settings.goal);
  return s->found ? floor < s->loss - TIE * fabs(s->loss) : floor < INFINITY;
}

static double floor_at(search *s, const int32_t i) {
  double floor = -INFINITY;
  for (int j = 0; j < s->table_count && is_promising(s, floor); j++) {
    const floor_table *table = &s->tables[s->table_count - 1 - j];
    floor = fmax(floor,
                 table_floor(s->d, table, i, s->path[i].mass, s->path[i].left));
    s->steps += STEPS_PER_FLOOR + (double)table->most * s->d->stages[i].width;
  }
  return floor;
}

/* Of two that are as good, the later is the smaller stack. */
static int by_floor(const void *a, const void *b) {
  const option *x = a, *y = b;
  if (x->floor != y->floor) return x->floor < y->floor ? -1 : 1;
  return y->stack - x->stack;
}

static void list_options(search *s, const int32_t i) {
  branching *b = &s->path[i];
  const double before = s->steps;
  b->count = b->next = 0;
  for (int stack = 0; stack < s->d->stages[i].stacks->count; stack++) {
    s->steps += STEPS_PER_STACK;
    if (!take_stack(s, i, stack)) continue;
    b->options[b->count] = (option){floor_at(s, i + 1), stack};
    b->count += is_promising(s, b->options[b->count].floor);
  }
  qsort(b->options, (size_t)b->count, sizeof *b->options, by_floor);
  host_tick(s->h, (int64_t)(s->steps - before));
}

/* True if nothing is left to search. */
static bool search_until(search *s, const double steps) {
  enum { VISITS_PER_REPORT = 4096 };
  list_options(s, 0);
  for (int32_t i = 0, visits = 0; i >= 0;
       visits = (visits + 1) % VISITS_PER_REPORT) {
    if (s->steps > steps) return false;
    if (visits == 0 && s->settings.show != NULL)
      s->settings.show(s->steps / s->settings.most_steps);
    branching *b = &s->path[i];
    if (b->next == b->count || !is_promising(s, b->options[b->next].floor)) {
      i--;
    } else if (i + 1 < s->d->n) {
      take_stack(s, i, b->options[b->next++].stack);
      list_options(s, ++i);
    } else {
      s->found = true;
      s->loss = b->options[b->next++].floor;
      for (int32_t j = 0; j <= i; j++)
        s->best[j] = s->path[j].options[s->path[j].next - 1].stack;
      if (s->settings.goal > -INFINITY) return true;
    }
  }
  return true;
}

/* The steps of one share of a table, with one vector for it and at most
 * `most_stacks` for a component. */
static double share_steps(const design_problem *d, const double most_stacks) {
  double steps = 0;
  for (const stage *at = d->stages; at < d->stages + d->n; at++)
    steps += vector_steps(at) * fmin((double)at->stacks->count, most_stacks);
  return steps;
}

/* The factor by which choosing `most` vectors adds to the steps of making them.
 */
static double choosing_factor(const int32_t most) { return (most + 3) / 4.0; }

/* As many as memory allows. One resource with a small whole slack needs no
 * rounding. */
static int32_t shares_for(const search *s, const int32_t most) {
  enum { FEWEST_WANTED = 256, PER_COMPONENT = 16 };
  const design_problem *d = s->d;
  double entries = 0;
  for (int32_t i = 0; i <= d->n; i++) entries += d->stages[i].width;
  const double room = (double)s->settings.most_entries / entries / most;
  const double wanted = fmax(FEWEST_WANTED, (double)PER_COMPONENT * d->n);
  const double shares = fmax(1, fmin(wanted, room));
  return (int32_t)(d->resources == 1 ? fmin(shares, fmax(d->slack[0], 1))
                                     : shares);
}

/* To fit into `steps`, a table first merges the dearest stacks, which are
 * seldom bought, and only then takes fewer shares. */
static floor_table make_table(search *s, const double *emphasis,
                              const int32_t most, const double steps) {
  enum { FEWEST_STACKS = 8 };
  const double allowed =
      fmax(steps, FEWEST_STEPS) / (most * choosing_factor(most));
  int32_t shares = shares_for(s, most);
  /* No two stacks of a table need the same number of shares. */
  double stacks = shares + 1.0;
  while (stacks > FEWEST_STACKS && shares * share_steps(s->d, stacks) > allowed)
    stacks = fmax(floor(stacks / 2), FEWEST_STACKS);
  shares = (int32_t)fmax(1, fmin(shares, allowed / share_steps(s->d, stacks)));
  const loss_kind kind = s->d->loss;
  const double fails = s->found && kind.by_fails && !kind.in_logs ? s->loss : 1;
  const floor_table table = floor_table_new(s->h, s->d, emphasis, shares, most,
                                            (int64_t)stacks, fails);
  s->steps += table.candidates * choosing_factor(most);
  return table;
}

static double floor_with(search *s, const double *emphasis,
                         const double steps) {
  void *mark = host_mark(s->h);
  const floor_table table = make_table(s, emphasis, 1, steps);
  const double floor = table_floor(s->d, &table, 0, s->path->mass, s->d->slack);
  host_release(s->h, mark);
  return floor;
}

/* The weights of the resources that give the highest floor, roughly. */
static double *best_emphasis(search *s) {
  const double factors[] = {4, 0.25, 2, 0.5, 1.4, 0.7};
  const int tries = sizeof factors / sizeof *factors;
  const int32_t count = s->d->resources;
  const double steps = s->settings.table_steps / tries / count;
  double *emphasis = host_alloc(s->h, count, sizeof *emphasis);
  for (int32_t r = 0; r < count; r++) emphasis[r] = 1;
  double floor = count > 1 ? floor_with(s, emphasis, steps) : 0;
  for (int j = 0; j < tries; j++)
    for (int32_t r = 1; r < count; r++) {
      emphasis[r] *= factors[j];
      const double tried = floor_with(s, emphasis, steps);
      if (tried <= floor) emphasis[r] /= factors[j];
      floor = fmax(floor, tried);
    }
  return emphasis;
}

/* With several resources, each also gives floors of its own. */
static void add_resource_tables(search *s) {
  const int32_t count = s->d->resources;
  if (count == 1) return;
  double *alone = host_alloc(s->h, count, sizeof *alone);
  for (int32_t r = 0; r < count && r < MOST_TABLES - 1; r++) {
    alone[r] = 1;
    s->tables[s->table_count++] =
        make_table(s, alone, 1, s->settings.table_steps / count);
    alone[r] = 0;
  }
}

/* Each round's table has GROWTH times the vectors of the one before. The search
 * gets a part of the steps of the next table, or at last of the limit. */
enum { GROWTH = 3 };
#define PART_OF_NEXT_TABLE 0.125
#define PART_OF_LIMIT 0.25

/* The next table is expected to use this many stacks of a component, and is
 * made only if the limit leaves a margin for more. */
enum { USUAL_STACKS = 40 };
#define TABLE_MARGIN 1.3

static bool run_rounds(search *s, double *floor) {
  const double *emphasis = best_emphasis(s);
  add_resource_tables(s);
  floor_table *table = &s->tables[s->table_count++];
  const double limit = s->settings.most_steps;
  for (int32_t most = 1;; most *= GROWTH) {
    void *mark = host_mark(s->h);
    *table = make_table(s, emphasis, most, s->settings.table_steps);
    *floor = fmax(*floor, floor_at(s, 0));
    const double next = share_steps(s->d, USUAL_STACKS) * table->shares *
                        GROWTH * most * choosing_factor(GROWTH * most);
    const bool is_last = s->steps + TABLE_MARGIN * next > limit ||
                         shares_for(s, GROWTH * most) < table->shares;
    const double allowed =
        is_last ? PART_OF_LIMIT * limit : PART_OF_NEXT_TABLE * next;
    if (search_until(s, s->steps + fmax(allowed, FEWEST_STEPS))) return true;
    if (is_last) return false;
    host_release(s->h, mark);
  }
}

/* The chance of what is sure or impossible, on the scale of the loss. */
static double chance_if(const loss_kind kind, const bool is_sure) {
  if (kind.in_logs) return is_sure ? 0 : -INFINITY;
  return is_sure;
}

status best_design(host *h, const bdd *diagram, const stack_list *const *stacks,
                   const int32_t resources, const double *budget,
                   const loss_kind loss, const design_settings settings,
                   design_result *result) {
  const int32_t n = diagram->levels;
  double *least = host_alloc(h, ((int64_t)n + 1) * resources, sizeof *least);
  double *slack = least + (int64_t)n * resources;
  design_problem d = {.loss = loss,
                      .n = n,
                      .resources = resources,
                      .least = least,
                      .slack = slack};
  const double sign = loss.by_fails ? 1 : -1;
  d.ends[NODE_FAILS] = sign * chance_if(loss, loss.by_fails);
  d.ends[NODE_WORKS] = sign * chance_if(loss, !loss.by_fails);
  if (!list_stages(h, diagram, stacks, settings.most_entries / 4, &d))
    return STATUS_LIMIT;
  *result =
      (design_result){host_alloc(h, n, sizeof(int)), false, true, INFINITY};
  for (int64_t r = 0; r < resources; r++) {
    slack[r] = budget[r];
    for (int32_t i = 0; i < n; i++) {
      double own = INFINITY;
      for (int64_t j = 0; j < d.stages[i].stacks->count; j++)
        own = fmin(own, d.stages[i].stacks->use[j * resources + r]);
      slack[r] -= least[(int64_t)i * resources + r] = own;
    }
    if (slack[r] < 0) return STATUS_OK;
  }
  search s = {.h = h,
              .d = &d,
              .settings = settings,
              .path = host_alloc(h, n + 1, sizeof(branching)),
              .best = host_alloc(h, n, sizeof(int))};
  for (int32_t i = 0; i <= n; i++)
    s.path[i] = (branching){
        host_alloc(h, d.stages[i].width, sizeof(double)),
        host_alloc(h, resources, sizeof(double)),
        host_alloc(h, i < n ? d.stages[i].stacks->count : 0, sizeof(option)), 0,
        0};
  for (int32_t u = 0; u < d.stages[0].width; u++)
    s.path->mass[u] = chance_if(loss, u == d.root);
  memcpy(s.path->left, slack, (size_t)resources * sizeof *slack);
  result->floor = -INFINITY;
  result->is_proven = run_rounds(&s, &result->floor);
  result->found = s.found;
  for (int32_t i = 0; i < n; i++) result->choice[diagram->order[i]] = s.best[i];
  return STATUS_OK;
}
