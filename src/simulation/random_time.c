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

double random_time_draw(const random_time *time, generator *g) {
  if (time->kind == TIME_FIXED) return time->location;
  if (time->kind == TIME_LOGNORMAL)
    return time->location + time->scale * exp(time->power * random_normal(g));
  const double x = random_exponential(g);
  return time->location +
         time->scale * (time->power == 1 ? x : pow(x, time->power));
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
