/* The gaps between working components renew the line, so for large n
 *
 *   line: R = z^(n+1) / (p m),   ring: R = z^n,
 *
 * where z solves sum_{j=1..k} p q^(j-1) z^-j = 1 and m is the mean of j under
 * those weights. Multiplied out this is z^k (1 - z) = p q^k, which has the
 * spurious root q. */
#include <complex.h>

#include "iid.h"

typedef struct {
  double log_z;  /* of the dominant root */
  double log_pm; /* of p times the mean gap m */
} root;

/* For (k + 1) p >= 2, far from the spurious root: Newton on y = 1 - z. */
static root root_near_one(const double k, const double p, const double x) {
  double y = x;
  for (int i = 0; i < 50; i++) {
    const double image = x * exp(-k * log1p(-y));
    const double step = (image - y) / (1 - k * image / (1 - y));
    y += step;
    if (fabs(step) <= 1e-9 * y) break;
  }
  return (root){log1p(-y), log((1 - (k + 1) * y) / (1 - y / p))};
}

/* Newton on s = log(q / z), where log(p / q) + log sum_j e^(js) is convex and
 * has no second root. Both starting values lie to its right. */
static root root_by_tilt(const double k, const tails component) {
  const double logit = tails_logit(component);
  double s = fmin(-2 * (logit + log(k)) / (k + 1), -logit / k), mean = 1;
  for (int i = 0; i < 50; i++) {
    const double a = fabs(s), one = expm1(-a), all = expm1(-k * a);
    if (k * a < 0.05) {
      const double b = a * a, c = b * k * k;
      mean = (k + 1) / 2 + s *
                               (k * k * (1 - c / 60 * (1 - c / 42)) -
                                (1 - b / 60 * (1 - b / 42))) /
                               12;
    } else {
      const double offset = k * (1 + all) / all - (1 + one) / one;
      mean = s > 0 ? k - offset : 1 + offset;
    }
    const double step =
        (logit + fmax(s, k * s) + log(a > 0 ? all / one : k)) / mean;
    s -= step;
    if (fabs(k * step) < 2e-14 * (1 + fabs(logit))) break;
  }
  const double log_q = tails_log(tails_swap(component));
  return (root){log_q - s, logit + log_q + log(mean)};
}

/* Another root r has (|r| / z)^k = (1 - z) / |1 - r| and an argument of at
 * least 2 pi / k. Returns a lower bound on -log of that ratio. */
static double decay_per_block(const double k, const double log_z) {
  const double y = -expm1(log_z), z = exp(log_z);
  const double sine = sin(3.14159265358979323846 / k);
  const double cosine = 1 - 2 * sine * sine;
  if (z < cosine) return 0.5 * log1p(4 * z * sine * sine / (y * y));
  const double log_y = z < 0.5 ? log1p(-z) : log(y);
  return cosine <= 0 ? -log_y : log(2 * sine * sqrt(1 - sine * sine)) - log_y;
}

static root find_root(const double k, const tails component, const double x) {
  const double p = wide_double(component.works);
  return (k + 1) * p >= 2 ? root_near_one(k, p, x) : root_by_tilt(k, component);
}

static double log_share(const consecutive c, const root r) {
  const double n = (double)c.n;
  return c.circular ? n * r.log_z : (n + 1) * r.log_z - r.log_pm;
}

bool dominant_root(const consecutive c, const tails component, const double x,
                   double *log_works) {
  const double n = (double)c.n, k = (double)c.k, blocks = n / k;
  if (blocks < 4) return false;
  const root r = find_root(k, component, x);
  *log_works = log_share(c, r);
  /* The other roots move log R by less than one block's share of it. */
  if (blocks >= 4e12 || (blocks >= 200 && -k * r.log_z <= 2)) return true;
  return blocks * decay_per_block(k, r.log_z) >=
         fmax(3, 32 - log(fmax(1, -*log_works)));
}

/* 1 - e^u */
static double complex one_minus_exp(const double complex u) {
  const double half = sin(cimag(u) / 2), grown = exp(creal(u));
  return 2 * grown * half * half - expm1(creal(u)) - I * grown * sin(cimag(u));
}

/* The share of root j, which has k log z + log(1 - z) = log x + 2 pi i j,
 * divided by the share e^`log_dominant`. */
static double complex relative_share(const consecutive c, const tails component,
                                     const int j, const double log_dominant) {
  const double k = (double)c.k, log_p = tails_log(component);
  const double complex target = log_p + k * tails_log(tails_swap(component)) +
                                I * (6.283185307179586477 * j);
  double complex u = target / k;
  for (int i = 0; i < 50; i++) {
    const double complex y = one_minus_exp(u);
    const double complex step = (k * u + clog(y) - target) / (k + 1 - 1 / y);
    u -= step;
    if (cabs(step) < 1e-10 * cabs(u)) break;
  }
  if (c.circular) return cexp((double)c.n * u - log_dominant);
  const double complex y = one_minus_exp(u);
  return cexp(((double)c.n + 1) * u - log_p - log_dominant) * (exp(log_p) - y) /
         (1 - (k + 1) * y);
}

bool leading_roots(const consecutive c, const tails component, const double x,
                   double *log_works) {
  const double k = (double)c.k, blocks = (double)c.n / k;
  const root r = find_root(k, component, x);
  if (blocks < 12 || blocks * decay_per_block(k, r.log_z) < 3) return false;
  double others = 0;
  for (int j = 1; 2 * j <= c.k; j++) {
    const double complex share =
        relative_share(c, component, j, log_share(c, r));
    others += (2 * j == c.k ? 1 : 2) * creal(share);
    /* Root j has a share of about j^-blocks, so the rest is a few times this.
     */
    if (cabs(share) < 1e-14) break;
    if (j == 200) return false;
  }
  *log_works = log_share(c, r) + log1p(others);
  return true;
}
