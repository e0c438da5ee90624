/* Published bounds for identical components. */
#ifndef CONSECK_BOUNDS_H
#define CONSECK_BOUNDS_H

#include "../consecutive/consecutive.h"

/* An F system with k <= n, and the terms that the formulas share. */
typedef struct {
  double n, k, p, q, log_p, log_q;
  double windows;    /* n - k + 1 on a line, n on a ring */
  double run;        /* Q = q^k */
  double no_run;     /* 1 - Q */
  double log_no_run; /* log(1 - Q) */
  double start;      /* pQ */
  bool corrected;
} bound_point;

typedef struct {
  double works, fails; /* the bound, and one minus it; NaN where undefined */
  /* The sizes of the terms summed in each, which set its rounding error. */
  double works_size, fails_size;
  bool applicable;
} bound_value;

/* `side` is -1 for a lower bound on the F system and +1 for an upper one. */
typedef bound_value bound_formula(const bound_point *b, double side);

/* The bound's distance from the exact value, as a sum of its own. NaN where
 * that sum does not apply. */
typedef double bound_remainder(const bound_point *b, double side);

typedef struct {
  const char *authors, *year, *title, *journal;
} bound_source;

typedef struct {
  const char *label; /* side (L, U), layout (L, C), type (F, G), number */
  bound_formula *value;
  const bound_source *source;
  /* Its numbers in the thesis and in the article, which lacks some (NULL). */
  const char *thesis_equation, *article_equation;
  /* NULL where an earlier row has the same formula, or there is nothing. */
  const char *formula, *condition, *correction;
  bool approximation;
  bound_remainder *remainder; /* NULL unless the bound is part of a series */
} bound_entry;

extern const bound_entry bound_registry[];
extern const int bound_count;

bound_point bound_point_new(consecutive c, tails component, bool corrected);

/* A bound on the F system, whichever type the entry was published for. */
bound_value bound_evaluate(const bound_entry *entry, const bound_point *b);
bool bound_is_lower(const bound_entry *entry);
bound_value bound_dual(bound_value v, bool dual);

/* A user's bound, from the reliability or the unreliability that it gave. */
bound_value bound_of_number(double x, bool is_unreliability, double n);

typedef struct {
  double error; /* |1 - bound / exact| of the reliability */
  /* The error is lost in rounding. Then `error` is the most that it can be, or
   * NaN if that is not negligible. */
  bool below_rounding;
  bool holds; /* it lies on its side, up to rounding */
} bound_verdict;

/* Compares a bound on the F system with its `exact` value. If `dual`, the error
 * is that of the G system. `remainder` may be NULL. */
bound_verdict bound_judge(const bound_point *b, bound_value v, tails exact,
                          bool lower, bool dual, bound_remainder *remainder);

/* Moves the smaller tail away from the exact value by its rounding error. */
bound_value bound_round_outwards(const bound_point *b, bound_value v,
                                 bool lower);

/* The registry index of the tightest trustworthy bound, preferring those
 * published for `type`. `best` is rounded outwards. */
int bound_best(const bound_point *b, bool circular, bool lower, char type,
               bound_value *best);

bound_value daus_beiu(const bound_point *b, double side, double order);

#endif
