/* R's entry to the renewal solver, and to the tables that it leaves. */
#include <string.h>

#include "glue.h"
#include "renewal/renewal.h"

/* Calls one of the two R functions of a distribution. */
static void evaluate_in_r(void *data, const bool density, const double *times,
                          const int64_t count, double *values) {
  SEXP function = typed_field(data, density ? "log_density" : "logit", CLOSXP);
  SEXP argument = PROTECT(copy_doubles(times, count));
  SEXP call = PROTECT(Rf_lang2(function, argument));
  SEXP result = PROTECT(Rf_eval(call, R_BaseEnv));
  if (TYPEOF(result) != REALSXP || XLENGTH(result) != count)
    Rf_error("internal: a life must give one number for each time");
  memcpy(values, REAL(result), (size_t)count * sizeof *values);
  UNPROTECT(3);
}

static time_list times_field(host *h, SEXP list, const char *name) {
  const recycled given = recycled_field(list, name);
  time_list times = {0};
  for (int64_t i = 0; i < given.length; i++) append_time(h, &times, given.x[i]);
  return times;
}

static const distribution *distribution_field(host *h, SEXP args,
                                              const char *name) {
  SEXP list = field(args, name);
  if (Rf_isNull(list)) return NULL;
  distribution *d = host_alloc(h, 1, sizeof *d);
  const recycled times = recycled_field(list, "atom_times");
  const double *chances = doubles_field(list, "atom_logs", times.length);
  d->atom_count = times.length;
  d->atoms = host_alloc(h, times.length, sizeof *d->atoms);
  for (int64_t i = 0; i < times.length; i++)
    d->atoms[i] = (atom){times.x[i], chances[i]};
  if (Rf_isNull(field(list, "logit"))) return d;
  d->evaluate = evaluate_in_r;
  d->data = list;
  d->knots = times_field(h, list, "knots");
  d->peaks = times_field(h, list, "peaks");
  d->earliest = number_field(list, "earliest");
  return d;
}

/* R holds a table as bytes, for one question only. It is never saved. */
static SEXP table_bytes(const log_table *table) {
  const size_t size = (size_t)table->count * sizeof(panel);
  SEXP bytes = Rf_allocVector(RAWSXP, (R_xlen_t)size);
  if (size > 0) memcpy(RAW(bytes), table->panels, size);
  return bytes;
}

static log_table log_table_field(SEXP list, const char *name) {
  SEXP bytes = typed_field(list, name, RAWSXP);
  const int64_t count = XLENGTH(bytes) / (int64_t)sizeof(panel);
  return (log_table){count > 0 ? (void *)RAW(bytes) : NULL, count, count};
}

SEXP solve_renewal_routine(host *h, SEXP args) {
  const renewal_problem problem = {distribution_field(h, args, "first"),
                                   distribution_field(h, args, "life"),
                                   distribution_field(h, args, "repair"),
                                   number_field(args, "horizon"),
                                   number_field(args, "log_limit"),
                                   number_field(args, "memory"),
                                   number_field(args, "max_steps")};
  const renewal_solution r = solve_renewal(h, &problem);
  const char *names[] = {"is_too_long", "is_too_rough", "is_settled",
                         "end",         "rate",         "down",
                         "up",          "instants",     "poles",
                         "atom_times",  "atom_logs",    ""};
  SEXP result = PROTECT(new_list(names));
  *add_flags(result, 0, 1) = r.status == RENEWAL_TOO_LONG;
  *add_flags(result, 1, 1) = r.status == RENEWAL_TOO_ROUGH;
  *add_flags(result, 2, 1) = r.failures.is_settled;
  *add_doubles(result, 3, 1) = r.failures.end;
  SET_VECTOR_ELT(result, 4, table_bytes(&r.failures.rate.table));
  SET_VECTOR_ELT(result, 5, table_bytes(&r.down));
  SET_VECTOR_ELT(result, 6, table_bytes(&r.up));
  SET_VECTOR_ELT(result, 7, copy_doubles(r.instants.times, r.instants.count));
  SET_VECTOR_ELT(result, 8, copy_doubles(r.poles.times, r.poles.count));
  const measure *rate = &r.failures.rate;
  double *times = add_doubles(result, 9, rate->atom_count);
  double *logs = add_doubles(result, 10, rate->atom_count);
  for (int64_t i = 0; i < rate->atom_count; i++) {
    times[i] = rate->atoms[i].time;
    logs[i] = rate->atoms[i].log_chance;
  }
  UNPROTECT(1);
  return result;
}

/* The logit and the log of the failure rate at each anchor + offset. */
SEXP renewal_values_routine(host *h, SEXP args) {
  SEXP tables = field(args, "tables");
  const log_table rate = log_table_field(tables, "rate"),
                  down = log_table_field(tables, "down"),
                  up = log_table_field(tables, "up");
  const recycled anchors = recycled_field(args, "anchors");
  const double *offsets = doubles_field(args, "offsets", anchors.length);
  const char *names[] = {"logit", "log_rate", ""};
  SEXP result = PROTECT(new_list(names));
  double *logits = add_doubles(result, 0, anchors.length);
  double *rates = add_doubles(result, 1, anchors.length);
  for (int64_t i = 0; i < anchors.length; i++) {
    const moment t = {anchors.x[i], offsets[i]};
    logits[i] = renewal_logit(&down, &up, t);
    rates[i] = table_at(&rate, t, 0);
    host_tick(h, 200);
  }
  UNPROTECT(1);
  return result;
}
