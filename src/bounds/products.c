/* Bounds that are powers of the chance that no run starts at a position. */
#include "formulas.h"

static bound_value no_run_power(const bound_point *b, const double exponent) {
  return from_log(log_power(b->log_no_run, exponent));
}

static double whole_part(const double a, const double b) {
  return (a - fmod(a, b)) / b;
}

bound_value all_windows(const bound_point *b, const double side) {
  (void)side;
  return no_run_power(b, b->windows);
}

bound_value disjoint_windows(const bound_point *b, const double side) {
  (void)side;
  return no_run_power(b, whole_part(b->n, b->k));
}

bound_value covering_windows(const bound_point *b, const double side) {
  (void)side;
  return no_run_power(b, whole_part(b->n - 1, b->k) + 1);
}

bound_value fu(const bound_point *b, const double side) {
  (void)side;
  return only_if(from_log(b->windows * log1p(-b->start)), distinct_windows(b));
}

bound_value papastavridis_koutras(const bound_point *b, const double side) {
  (void)side;
  return from_log(b->log_no_run + (b->n - b->k) * log1p(-b->start));
}

/* Every k-th component forms a path. n mod k of those paths are one longer. */
bound_value zuo(const bound_point *b, const double side) {
  (void)side;
  const double length = whole_part(b->n, b->k), longer = fmod(b->n, b->k);
  return bound_dual(
      from_log(log_power(log_complement((length + 1) * b->log_p), longer) +
               log_power(log_complement(length * b->log_p), b->k - longer)),
      true);
}

bound_value xie_lai(const bound_point *b, const double side) {
  (void)side;
  const double log_step =
      b->k == 1 ? b->log_p : log1p(-b->run / geometric_sum(b, b->k));
  return from_log(b->log_no_run + log_power(log_step, b->n - b->k));
}

bound_value muselli_upper(const bound_point *b, const double side) {
  (void)side;
  const double spacing = b->k == 1 ? 1 : geometric_sum(b, b->k);
  const double exponent = 1 + (b->n - b->k) / spacing;
  return no_run_power(b, b->corrected ? floor(exponent) : exponent);
}

/* (1 - Q)^(1 + p (n - k) / (1 - Q)^power) */
static bound_value muselli_family(const bound_point *b, const double power) {
  const double extra =
      b->n == b->k ? 0 : b->p * (b->n - b->k) * exp(-power * b->log_no_run);
  return only_if(no_run_power(b, 1 + extra), b->k * b->p >= b->q);
}

bound_value muselli_lower(const bound_point *b, const double side) {
  (void)side;
  return muselli_family(b, b->k);
}

bound_value muselli_refined(const bound_point *b, const double side) {
  (void)side;
  return muselli_family(b, b->k * b->p * exp(-b->k * b->log_no_run));
}

/* h = floor(1 + q + ... + q^(k-1)), which rounding must not push to 0 or k. */
static double muselli_spacing(const bound_point *b) {
  return fmax(1, fmin(floor(geometric_sum(b, b->k)), b->k - 1));
}

bound_value muselli_spaced(const bound_point *b, const double side) {
  (void)side;
  const double h = muselli_spacing(b);
  const double skipped = whole_part(b->n - b->k, h + 1) * (h - 1);
  return only_if(no_run_power(b, b->windows - skipped), b->k <= b->n - h);
}

bound_value muselli_paired(const bound_point *b, const double side) {
  (void)side;
  return no_run_power(
      b, 2 * (whole_part(b->windows - 1, muselli_spacing(b) + 1) + 1));
}

/* 1 - m and 1 - M, which bracket one minus the dominant root. */
static double root_gap(const bound_point *b, const bool lower_root) {
  return lower_root ? b->start * exp(-b->k * b->log_no_run) : b->start;
}

/* (1 + excess) (1 - gap)^exponent, for any signs. */
static bound_value scaled_power(const double excess, const double gap,
                                const double exponent) {
  if (!(gap < 1 && excess > -1))
    return plus(from_log(-INFINITY), (1 + excess) * pow(1 - gap, exponent));
  bound_value v = from_log(log1p(excess) + exponent * log1p(-gap));
  /* The two logarithms may cancel. */
  v.fails_size += v.works * fabs(log1p(excess));
  return v;
}

static bool below_critical(const bound_point *b) { return b->q < b->k * b->p; }

bound_value papastavridis_line(const bound_point *b, const double side) {
  const double k = b->k, pole = (k + 1) * b->start;
  const double other = scaled_power(0, root_gap(b, side > 0), k).works;
  const double excess = (pole - b->run) / (other - pole);
  const double rest =
      2 * (k - 1) * exp((b->n + 2) * b->log_q) / (b->p * (k + (k + 1) * b->q));
  const double gap = root_gap(b, true);
  return only_if(
      plus(scaled_power(excess, root_gap(b, side < 0), b->n + 1), side * rest),
      below_critical(b) && gap < 1 && scaled_power(0, gap, k).works > pole);
}

static bound_value ring_power(const bound_point *b, const double side,
                              const double gap) {
  return plus(scaled_power(0, gap, b->n),
              side * (b->k - 1) * exp(b->n * b->log_q));
}

bound_value papastavridis_power(const bound_point *b, const double side) {
  return ring_power(b, side, b->start);
}

bound_value papastavridis_ring(const bound_point *b, const double side) {
  const double gap = root_gap(b, side < 0 && b->corrected);
  return only_if(ring_power(b, side, gap), below_critical(b) && gap < 1);
}
