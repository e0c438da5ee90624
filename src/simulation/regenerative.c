/* A cycle lasts from one moment at which all components work to the next. Then
 *   unavailability = E[time down in a cycle] / E[length of a cycle],
 *   1 / MTTF = P(it fails in a cycle) / E[time until it fails or that ends].
 *
 * Each mean comes from cycles of its own, which are steered towards the events
 * that add most to it, and weighted by their likelihood ratio. Any steering
 * gives the right mean, and only the variance depends on how good it is. */
#include "regenerative.h"

#include "shop.h"

static bool goes_on(const shop *s, const bool to_failure, const double most) {
  return s->queue.length > 0 && (s->works || !to_failure) && s->t.steps < most;
}

typedef struct {
  double length, down, failures;
} cycle;

/* Each state counts for its mean duration, which leaves out that noise. */
static cycle plain_cycle(shop *s, generator *g, const bool to_failure,
                         const double most) {
  cycle c = {0, 0, 0};
  shop_renew(s);
  do {
    const bool worked = s->works;
    c.length += 1 / total_rate(s);
    if (!worked) c.down += 1 / total_rate(s);
    shop_event(s, g, shop_pick_event(s, g), (length_bias){0, 0});
    c.failures += worked && !s->works;
  } while (goes_on(s, to_failure, most));
  return c;
}

typedef struct {
  double *q, *chance; /* by component */
  wide *worth;
  birnbaum_terms *terms; /* NULL if all time counts, not only failures */
  int orders;            /* of the bias towards long repairs */
} steering;

/* The chance that component i fails within an exponential time. */
static double risk(const shop *s, const int64_t i, const double time) {
  return 1 / (1 + 1 / (s->w->failure[i] * time));
}

/* The best steering would make an event as likely as its rate times the down
 * time to be expected after it, with what is `earned` already. That is guessed
 * as the repair work in hand, times the chance that enough other components
 * fail during it. One pass for the Birnbaum terms gives it for every event. */
static wide weigh_events(shop *s, const steering *guide, const double earned) {
  const repair_model *w = s->w;
  double work = 0, shortest = INFINITY;
  for (int64_t i = 0; i < w->m.n; i++) {
    if (s->t.failed[i]) work += s->left[i];
    shortest = fmin(shortest, 1 / w->repair[i]);
  }
  const double time = fmax(work, shortest);
  for (int64_t i = 0; i < w->m.n; i++)
    guide->q[i] = s->t.failed[i] ? 1 : risk(s, i, time);
  wide total = WIDE_ZERO;
  s->t.steps += 20 * (guide->terms ? model_cost(&w->m) : (double)w->m.n);
  if (guide->terms != NULL &&
      model_birnbaum(s->h, &w->m, (component_view){guide->q, 1, GIVEN_Q},
                     guide->terms) != STATUS_OK)
    return total;
  for (int64_t i = 0; i < w->m.n; i++) {
    const bool mends = s->t.failed[i];
    const wide fails =
        guide->terms == NULL
            ? WIDE_ONE
            : wide_add_mul(guide->terms[i].regardless, guide->terms[i].critical,
                           wide_of(mends ? risk(s, i, time) : 1));
    const wide left =
        wide_of(mends ? work - s->left[i] : work + 1 / w->repair[i]);
    guide->worth[i] = wide_scale(wide_add_mul(wide_of(earned), fails, left),
                                 event_rate(s, i));
    total = wide_add(total, guide->worth[i]);
  }
  return total;
}

/* The guess can be poor. So the true chances keep this share, */
#define TRUE_SHARE 0.1
/* and early in a cycle all possible events have this one in equal parts. */
#define EVEN_SHARE 0.1
/* With one repairer, most failures of the system come during a cycle's first
 * repair. Its time is biased with the first chance, and later ones less. */
#define FIRST_BIASED_SHARE 0.9
#define LATER_BIASED_SHARE 0.3

/* Takes one steered event, and gives its likelihood ratio. */
static double steered_event(shop *s, generator *g, const steering *guide,
                            const double earned, const double step) {
  const int64_t n = s->w->m.n;
  const wide total = weigh_events(s, guide, earned);
  double possible = 0, sum = 0;
  for (int64_t i = 0; i < n; i++) possible += event_rate(s, i) > 0;
  for (int64_t i = 0; i < n; i++) {
    const double rate = event_rate(s, i);
    sum += guide->chance[i] =
        TRUE_SHARE * rate / total_rate(s) +
        (rate > 0 ? EVEN_SHARE / (step * possible) : 0) +
        (wide_is_zero(total) ? 0 : wide_ratio(guide->worth[i], total));
  }
  double mark = random_unit(g) * sum;
  int32_t chosen = 0;
  for (int32_t i = 0; i < n && mark >= 0; i++) {
    if (guide->chance[i] > 0) chosen = i;
    mark -= guide->chance[i];
  }
  const double ratio =
      event_rate(s, chosen) / total_rate(s) * (sum / guide->chance[chosen]);
  const length_bias bias = {step == 1 ? FIRST_BIASED_SHARE
                                      : LATER_BIASED_SHARE / step,
                            guide->orders};
  return ratio * shop_event(s, g, chosen, bias);
}

static double steered_cycle(shop *s, generator *g, const steering *guide,
                            const bool to_failure) {
  const bool all_time = guide->terms == NULL;
  double weight = 1, time = 0, step = 0;
  shop_renew(s);
  do {
    if (all_time || !s->works) time += weight / total_rate(s);
    weight *= steered_event(s, g, guide, fmin(time / weight, 1e300), ++step);
  } while (weight > 0 && goes_on(s, to_failure, s->w->most_steps));
  return to_failure && !all_time ? (s->works ? 0 : weight) : time;
}

/* Sums in units of the first value, so that their squares do not underflow. */
typedef struct {
  double unit, count, nonzero, sum, squares;
} sample;

static void add_value(sample *x, const double value) {
  x->count++;
  if (value == 0) return;
  if (value > 1e50 * x->unit) {
    x->sum *= x->unit / value;
    x->squares *= pow(x->unit / value, 2);
    x->unit = value;
  }
  x->nonzero++;
  x->sum += value / x->unit;
  x->squares += pow(value / x->unit, 2);
}

static double sample_mean(const sample x) { return x.sum / x.count * x.unit; }

/* Of the mean, over its square. */
static double relative_variance(const sample x) {
  return fmax(0, x.squares / (x.sum * x.sum) - 1 / x.count);
}

enum {
  TRIAL_EVENTS = 50000,
  FEWEST_TRIAL_CYCLES = 250,
  MANY_FAILURES = 100,
  FEW_COMPONENTS = 30,
  FEWEST_HITS = 1000
};

/* Steering needs short cycles, and is worth its cost in a large system, or with
 * drawn repair times, only if failures are rare. */
static bool suits(shop *s, generator *g, const bool to_failure) {
  const double most = TRIAL_EVENTS * (double)(s->event_steps + 20);
  cycle all = {0, 0, 0};
  int cycles = 0;
  for (; s->t.steps < most; cycles++) {
    const cycle c = plain_cycle(s, g, to_failure, most);
    all = (cycle){all.length + c.length, all.down + c.down,
                  all.failures + c.failures};
  }
  return cycles >= FEWEST_TRIAL_CYCLES && all.down < 0.3 * all.length &&
         (all.failures < MANY_FAILURES ||
          (s->w->m.n <= FEW_COMPONENTS && s->times == NULL));
}

/* If m - 1 more components must fail during a repair of length T, the time down
 * grows as T^m. That ends when the repair is long enough for several failures
 * anyway. Repairs that are too often as long as that do not suit the method. */
enum { FEWEST_ORDERS = 3, MOST_ORDERS = 8, FAILURES_IN_A_LONG_REPAIR = 2 };

/* For a shop in which every component works. */
static int bias_orders(const shop *s) {
  int orders = MOST_ORDERS;
  for (int64_t i = 0; s->times != NULL && i < s->w->m.n; i++)
    while (orders > 0 &&
           random_time_typical(&s->times[i], orders) * failure_rate(s) >
               FAILURES_IN_A_LONG_REPAIR)
      orders--;
  return orders;
}

status regenerative_estimate(host *h, const repair_model *w,
                             const random_time *times, generator g,
                             const bool to_failure, const double precision,
                             void (*show)(double done),
                             ratio_estimate *result) {
  shop s = shop_new(h, w, times);
  const int orders = bias_orders(&s);
  if (orders < FEWEST_ORDERS || !suits(&s, &g, to_failure))
    return STATUS_INVALID;
  const int64_t n = w->m.n;
  const steering guide = {host_alloc(h, n, sizeof(double)),
                          host_alloc(h, n, sizeof(double)),
                          host_alloc(h, n, sizeof(wide)),
                          host_alloc(h, n, sizeof(birnbaum_terms)), orders};
  const steering for_length = {guide.q, guide.chance, guide.worth, NULL, 1};
  sample loss = {0}, length = {0};
  for (double done = 0; done < 1;) {
    const double lost = steered_cycle(&s, &g, &guide, to_failure);
    const double lasted = steered_cycle(&s, &g, &for_length, to_failure);
    if (s.t.steps >= w->most_steps) break;
    add_value(&loss, lost);
    add_value(&length, lasted);
    if (loss.nonzero < FEWEST_HITS) continue;
    *result = (ratio_estimate){
        sample_mean(loss) / sample_mean(length),
        sqrt(relative_variance(loss) + relative_variance(length))};
    /* An unavailability above a half is held to its complement. */
    const double scale = to_failure ? 1 : fmin(1, 1 / result->value - 1);
    done = pow(precision * scale / (2 * result->relative_error + 1e-300), 2);
    if (show != NULL && fmod(loss.count, 256) == 0)
      show(fmax(done, s.t.steps / w->most_steps));
  }
  return loss.nonzero >= FEWEST_HITS ? STATUS_OK : STATUS_LIMIT;
}
