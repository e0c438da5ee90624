/* Random times by inversion, and the rest of a spell by its table. */
#include "random_time.h"

#include <math.h>

#define TWO_PI 6.283185307179586

double random_exponential(generator *g) { return -log(random_unit(g)); }

/* By Box and Muller's transform. */
static double random_normal(generator *g) {
  const double radius = sqrt(2 * random_exponential(g));
  return radius * cos(TWO_PI * random_unit(g));
}

/* The time for a standard normal or exponential `x`. */
static double time_of(const random_time *time, const double x) {
  if (time->kind == TIME_FIXED) return time->location;
  if (time->kind == TIME_LOGNORMAL)
    return time->location + time->scale * exp(time->power * x);
  return time->location +
         time->scale * (time->power == 1 ? x : pow(x, time->power));
}

/* For the order m, a normal x is shifted by m `power`, and an exponential x is
 * multiplied by 1 + m `power`. Either has the mean that T^m would give it. */
static double random_standard(const random_time *time, generator *g,
                              const int order) {
  const double shift = order * time->power;
  if (time->kind == TIME_FIXED) return 0;
  return time->kind == TIME_LOGNORMAL ? random_normal(g) + shift
                                      : random_exponential(g) * (1 + shift);
}

/* The density of that x, over its true one. */
static double density_ratio(const random_time *time, const double x,
                            const int order) {
  const double shift = order * time->power;
  return time->kind == TIME_LOGNORMAL
             ? exp(shift * (x - shift / 2))
             : exp(x * shift / (1 + shift)) / (1 + shift);
}

double random_time_draw(const random_time *time, generator *g) {
  return time_of(time, random_standard(time, g, 0));
}

double random_time_typical(const random_time *time, const int order) {
  return time_of(time, (time->kind != TIME_LOGNORMAL) + order * time->power);
}

double random_time_biased(const random_time *time, generator *g,
                          const length_bias bias, double *ratio) {
  const double mark = random_unit(g);
  const int order =
      mark < bias.share ? 1 + (int)(mark / bias.share * bias.orders) : 0;
  const double x = random_standard(time, g, order);
  double density = 1 - bias.share;
  for (int m = 1; m <= bias.orders; m++)
    density += bias.share / bias.orders * density_ratio(time, x, m);
  *ratio = 1 / density;
  return time_of(time, x);
}

/* The moment falls in a spell in proportion to its length, and anywhere in it.
 * An exponential time has no memory, and needs no table. */
double random_time_rest(const random_time *time, generator *g) {
  if (time->kind == TIME_WEIBULL && time->power == 1 && time->location == 0)
    return random_time_draw(time, g);
  const double mark = random_unit(g);
  int64_t at = 0;
  for (int64_t end = time->count - 1; at < end;) {
    const int64_t middle = (at + end) / 2;
    if (time->covered[middle] < mark)
      at = middle + 1;
    else
      end = middle;
  }
  return time->lengths[at] * random_unit(g);
}
