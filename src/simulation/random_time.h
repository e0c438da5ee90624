/* Draws the lives and the repair times of a simulation. */
#ifndef CONSECK_RANDOM_TIME_H
#define CONSECK_RANDOM_TIME_H

#include "../support/random.h"

/* The caller supplies the draws of any other kind than the first three. */
typedef enum {
  TIME_FIXED,
  TIME_WEIBULL,
  TIME_LOGNORMAL,
  TIME_SUPPLIED
} time_kind;

/* A time is location + scale X^power, where X is 0, or a standard exponential
 * or lognormal variable.
 *
 * For the long run it also has a table of `count` lengths. `covered` is the
 * share of all time that falls in spells of each length or an earlier one. */
typedef struct {
  time_kind kind;
  double location, scale, power;
  const double *lengths, *covered;
  int64_t count;
} random_time;

double random_exponential(generator *g);

/* Not for TIME_SUPPLIED. */
double random_time_draw(const random_time *time, generator *g);

/* Makes long times likelier. With the chance `share`, a time T is drawn about
 * as if its density were multiplied by T^m, for an m from 1 to `orders`. */
typedef struct {
  double share;
  int orders;
} length_bias;

/* Gives its likelihood `ratio` too. Not for TIME_SUPPLIED. */
double random_time_biased(const random_time *time, generator *g,
                          length_bias bias, double *ratio);

/* The typical time of those that are drawn for one `order` m. */
double random_time_typical(const random_time *time, int order);

/* What is left of the spell that is under way at a random moment. */
double random_time_rest(const random_time *time, generator *g);

#endif
