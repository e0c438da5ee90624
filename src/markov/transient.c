/* Uniformisation: the chain at time t is the mean of its steps, weighted by a
 * Poisson count with mean x = uniform t. Once the steps have settled into
 * fixed proportions, each loses the same share, and the rest is a closed form.
 * So the work depends on the time to settle, and not on t. */
#include "process.h"

typedef struct {
  host *h;
  const process *p;
  wide *v, *next;
  watch w;
  occupancy *steps;
  int64_t count, capacity;
  double most;
  bool settled;
  wide loss; /* per step, once settled */
} walk;

static bool take_step(walk *z) {
  if ((double)z->count >= z->most) return false;
  const process *p = z->p;
  z->steps = host_reserve(z->h, z->steps, &z->capacity, z->count + 1,
                          sizeof *z->steps);
  const occupancy now = z->steps[z->count] = occupancy_of(p, z->v);
  z->settled = has_settled(&z->w, z->v, p->states, z->count++);
  z->loss = wide_is_zero(z->v[p->states])
                ? WIDE_ZERO
                : wide_div(now.flux, wide_scale(now.mass.works, p->uniform));
  process_step(z->h, p, z->v, z->next);
  wide *swap = z->v;
  z->v = z->next;
  z->next = swap;
  return true;
}

static occupancy decayed(const occupancy o, const tails survival) {
  return (occupancy){{wide_mul(o.mass.works, survival.works),
                      wide_add_mul(o.mass.fails, o.mass.works, survival.fails)},
                     wide_mul(o.flux, survival.works)};
}

/* E (1 - loss)^(N - K) = exp(-x loss) / (1 - loss)^K */
static occupancy far_ahead(const walk *z, const double x) {
  const double loss = wide_double(z->loss), last = (double)(z->count - 1);
  const double stretch = loss < 1e-20 ? 1 : -log1p(-loss) / loss;
  const wide exponent = wide_scale(z->loss, x - last * stretch);
  const double y = wide_double(exponent);
  return decayed(
      z->steps[z->count - 1],
      (tails){wide_exp(-y), y < 1e-20 ? exponent : wide_of(-expm1(-y))});
}

static bool is_negligible(const wide rest, const wide sum) {
  return !wide_less(wide_scale(sum, 1e-15), rest);
}

static bool mix_steps(walk *z, const double x, occupancy *sum) {
  *sum = (occupancy){{WIDE_ZERO, WIDE_ZERO}, WIDE_ZERO};
  occupancy step = *sum;
  wide weight = WIDE_ONE;
  for (int64_t k = 0;; k++) {
    const double kept = 1 - wide_double(z->loss);
    if (z->settled && x * kept > 8 * (double)z->count + 1000) {
      *sum = far_ahead(z, x);
      return true;
    }
    if (k == z->count && !z->settled && !take_step(z)) return false;
    step = k < z->count ? z->steps[k]
                        : decayed(step, (tails){wide_of(kept), z->loss});
    sum->mass.works = wide_add_mul(sum->mass.works, weight, step.mass.works);
    sum->mass.fails = wide_add_mul(sum->mass.fails, weight, step.mass.fails);
    sum->flux = wide_add_mul(sum->flux, weight, step.flux);
    const double ratio = x / (double)(k + 1);
    weight = wide_scale(weight, ratio);
    host_tick(z->h, 30);
    if (ratio >= 1) continue;
    const wide rest = wide_scale(weight, 1 / (1 - ratio));
    if (is_negligible(rest, sum->mass.works) &&
        is_negligible(rest, sum->mass.fails) &&
        is_negligible(wide_scale(rest, z->p->uniform), sum->flux))
      return true;
  }
}

status process_at(host *h, const process *p, const double *times,
                  const int64_t count, const double most_steps,
                  occupancy *result) {
  const double dense = squaring_steps(p, times, count);
  if (!isfinite(dense)) return STATUS_LIMIT;
  const double step_cost =
      WIDE_STEPS * (double)(p->count + 3 * p->states + 4 * count);
  walk z = {.h = h,
            .p = p,
            .v = zero_vector(h, p->states + 1),
            .next = zero_vector(h, p->states + 1),
            .w = {zero_vector(h, p->states), 0},
            .most = fmin(2e6, fmin(dense, most_steps) / step_cost),
            .loss = WIDE_ZERO};
  z.v[0] = WIDE_ONE;
  int64_t done = 0;
  while (done < count && mix_steps(&z, times[done] * p->uniform, &result[done]))
    done++;
  if (done == count) return STATUS_OK;
  if (dense > most_steps) return STATUS_LIMIT;
  square_to(h, p, times + done, count - done, result + done);
  return STATUS_OK;
}
