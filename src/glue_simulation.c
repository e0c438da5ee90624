/* R's entry to the simulation of maintained systems. */
#include <string.h>

#include "glue_markov.h"
#include "simulation/calendar.h"
#include "simulation/regenerative.h"

static void show_simulation(const double done) {
  show_progress("Simulating", done);
}

static void supply_from_r(void *supplier, const int64_t time,
                          const int64_t count, double *draws) {
  SEXP which = PROTECT(Rf_ScalarReal((double)time + 1));
  SEXP size = PROTECT(Rf_ScalarReal((double)count));
  SEXP call = PROTECT(Rf_lang3(supplier, which, size));
  SEXP result = PROTECT(Rf_eval(call, R_BaseEnv));
  memcpy(draws, doubles_field(result, "draws", count),
         (size_t)count * sizeof *draws);
  UNPROTECT(4);
}

static random_time time_field(SEXP time) {
  const double *form = doubles_field(time, "form", 4);
  const int64_t count = Rf_xlength(field(time, "lengths"));
  return (random_time){(time_kind)form[0],
                       form[1],
                       form[2],
                       form[3],
                       doubles_field(time, "lengths", count),
                       doubles_field(time, "covered", count),
                       count};
}

/* The rows of R's matrix of modes. Places count from 1, and 0 is none. */
enum {
  ROW_COMPONENT,
  ROW_CHAIN,
  ROW_FIRST_LIFE,
  ROW_LIFE,
  ROW_REPAIR,
  ROW_QUEUES,
  ROW_IS_HIDDEN,
  ROW_TESTS_BEFORE,
  ROW_TEST_COUNT,
  ROW_RENEWAL,
  ROW_UP_SHARE,
  ROW_MEAN_LIFE,
  ROW_MEAN_REPAIR,
  MODE_ROWS
};

static failure_mode mode_of(const double *v, const markov_chain *chains,
                            const test_series *tests) {
  return (failure_mode){
      .chain = v[ROW_CHAIN] > 0 ? chains + (int64_t)v[ROW_CHAIN] - 1 : NULL,
      .component = (int32_t)v[ROW_COMPONENT] - 1,
      .first_life = (int32_t)v[ROW_FIRST_LIFE] - 1,
      .life = (int32_t)v[ROW_LIFE] - 1,
      .repair = (int32_t)v[ROW_REPAIR] - 1,
      .queues = v[ROW_QUEUES] != 0,
      .is_hidden = v[ROW_IS_HIDDEN] != 0,
      .tests = tests + (int64_t)v[ROW_TESTS_BEFORE],
      .test_count = (int64_t)v[ROW_TEST_COUNT],
      .renewal = v[ROW_RENEWAL],
      .up_share = v[ROW_UP_SHARE],
      .mean_life = v[ROW_MEAN_LIFE],
      .mean_repair = v[ROW_MEAN_REPAIR]};
}

static const test_series *tests_field(host *h, SEXP args) {
  const int64_t count = Rf_xlength(field(args, "first"));
  const double *first = doubles_field(args, "first", count);
  const double *interval = doubles_field(args, "interval", count);
  test_series *tests = host_alloc(h, count + 1, sizeof *tests);
  for (int64_t i = 0; i < count; i++)
    tests[i] = (test_series){first[i], interval[i]};
  return tests;
}

static plant plant_field(host *h, SEXP args) {
  SEXP given = typed_field(args, "times", VECSXP);
  const int64_t time_count = XLENGTH(given);
  random_time *times = host_alloc(h, time_count, sizeof *times);
  for (R_xlen_t j = 0; j < time_count; j++)
    times[j] = time_field(VECTOR_ELT(given, j));
  given = typed_field(args, "chains", VECSXP);
  markov_chain *chains = host_alloc(h, XLENGTH(given), sizeof *chains);
  for (R_xlen_t j = 0; j < XLENGTH(given); j++)
    chains[j] = chain_field(h, VECTOR_ELT(given, j));
  const test_series *tests = tests_field(h, args);
  const recycled columns = recycled_field(args, "modes");
  const int64_t mode_count = columns.length / MODE_ROWS;
  failure_mode *modes = host_alloc(h, mode_count, sizeof *modes);
  for (int64_t i = 0; i < mode_count; i++)
    modes[i] = mode_of(columns.x + MODE_ROWS * i, chains, tests);
  const model m = model_field(h, args);
  return (plant){.m = m,
                 .times = times,
                 .modes = modes,
                 .time_count = time_count,
                 .mode_count = mode_count,
                 .order = repair_order_field(args, m.n),
                 .suspends = flag_field(args, "suspend"),
                 .most_steps = number_field(args, "max_steps"),
                 .supply = supply_from_r,
                 .supplier = field(args, "supply"),
                 .show = flag_field(args, "progress") ? show_simulation : NULL};
}

static generator seed_field(SEXP args) {
  return (generator){(uint64_t)count_field(args, "seed")};
}

SEXP first_failures_routine(host *h, SEXP args) {
  const plant p = plant_field(h, args);
  const int64_t count = count_field(args, "count");
  SEXP times = PROTECT(Rf_allocVector(REALSXP, (R_xlen_t)count));
  show_progress(NULL, 0);
  const status outcome =
      first_failures(h, &p, seed_field(args), count, REAL(times));
  show_progress(NULL, 0);
  UNPROTECT(1);
  return outcome == STATUS_OK ? times : R_NilValue;
}

SEXP long_run_tallies_routine(host *h, SEXP args) {
  const plant p = plant_field(h, args);
  const run_plan plan = {
      count_field(args, "runs"), number_field(args, "warm_up"),
      number_field(args, "length"), number_field(args, "clock")};
  tally *tallies = host_alloc(h, TALLIES, sizeof *tallies);
  double steps;
  show_progress(NULL, 0);
  const status outcome =
      long_run_tallies(h, &p, seed_field(args), plan, tallies, &steps);
  show_progress(NULL, 0);
  if (outcome != STATUS_OK) return R_NilValue;
  const char *names[] = {"down",           "up",    "failures", "life_control",
                         "repair_control", "steps", ""};
  SEXP result = PROTECT(new_list(names));
  double *columns[5];
  for (int j = 0; j < 5; j++) columns[j] = add_doubles(result, j, TALLIES);
  for (int i = 0; i < TALLIES; i++) {
    columns[0][i] = tallies[i].time[0];
    columns[1][i] = tallies[i].time[1];
    columns[2][i] = tallies[i].failures;
    columns[3][i] = tallies[i].life_control;
    columns[4][i] = tallies[i].repair_control;
  }
  *add_doubles(result, 5, 1) = steps;
  UNPROTECT(1);
  return result;
}

/* One for each component, from a list that is recycled. NULL for no list. */
static const random_time *repair_times_field(host *h, SEXP args,
                                             const int64_t n) {
  SEXP given = field(args, "times");
  if (Rf_xlength(given) == 0) return NULL;
  random_time *times = host_alloc(h, n, sizeof *times);
  for (int64_t i = 0; i < n; i++)
    times[i] = time_field(VECTOR_ELT(given, i % XLENGTH(given)));
  return times;
}

/* No numbers if the method does not suit the system. */
SEXP regenerative_estimate_routine(host *h, SEXP args) {
  const repair_model w = repair_model_field(h, args);
  ratio_estimate found = {0, 0};
  show_progress(NULL, 0);
  const status outcome = regenerative_estimate(
      h, &w, repair_times_field(h, args, w.m.n), seed_field(args),
      flag_field(args, "to_failure"), number_field(args, "precision"),
      flag_field(args, "progress") ? show_simulation : NULL, &found);
  show_progress(NULL, 0);
  if (outcome == STATUS_LIMIT) return R_NilValue;
  return copy_doubles((double[]){found.value, found.relative_error},
                      outcome == STATUS_OK ? 2 : 0);
}
