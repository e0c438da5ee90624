/* R's entry to the simulation of maintained systems. */
#include <string.h>

#include "glue.h"
#include "simulation/calendar.h"
#include "simulation/regenerative.h"

static void show_simulation(const double done) {
  show_progress("Simulating", done);
}

static void supply_from_r(void *supplier, const int64_t law,
                          const int64_t count, double *draws) {
  SEXP which = PROTECT(Rf_ScalarReal((double)law + 1));
  SEXP size = PROTECT(Rf_ScalarReal((double)count));
  SEXP call = PROTECT(Rf_lang3(supplier, which, size));
  SEXP result = PROTECT(Rf_eval(call, R_BaseEnv));
  memcpy(draws, doubles_field(result, "draws", count),
         (size_t)count * sizeof *draws);
  UNPROTECT(4);
}

/* Each law and each mode is a column of numbers, in the order of R's rows. */
static plant plant_field(host *h, SEXP args) {
  const recycled x = recycled_field(args, "laws");
  time_law *laws = host_alloc(h, x.length / 4, sizeof *laws);
  for (int64_t i = 0; i < x.length / 4; i++) {
    const double *v = x.x + 4 * i;
    laws[i] = (time_law){(law_kind)v[0], v[1], v[2], v[3]};
  }
  SEXP given = typed_field(args, "chains", VECSXP);
  markov_chain *chains = host_alloc(h, XLENGTH(given), sizeof *chains);
  for (R_xlen_t j = 0; j < XLENGTH(given); j++)
    chains[j] = chain_field(h, VECTOR_ELT(given, j));
  const recycled y = recycled_field(args, "modes");
  failure_mode *modes = host_alloc(h, y.length / 8, sizeof *modes);
  for (int64_t i = 0; i < y.length / 8; i++) {
    const double *v = y.x + 8 * i;
    modes[i] = (failure_mode){v[0] > 0 ? chains + (int64_t)v[0] - 1 : NULL,
                              (int32_t)v[1] - 1,
                              (int32_t)v[2] - 1,
                              (int32_t)v[3] - 1,
                              v[4] != 0,
                              v[5],
                              v[6],
                              v[7]};
  }
  return (plant){model_field(h, args),
                 laws,
                 modes,
                 x.length / 4,
                 y.length / 8,
                 count_field(args, "repairers"),
                 flag_field(args, "suspend"),
                 number_field(args, "max_steps"),
                 supply_from_r,
                 field(args, "supply"),
                 flag_field(args, "progress") ? show_simulation : NULL};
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

SEXP long_run_shares_routine(host *h, SEXP args) {
  const plant p = plant_field(h, args);
  const recycled outages = recycled_field(args, "outages");
  const time_scales scales = {number_field(args, "memory"), outages.x,
                              outages.length / 2};
  availability_estimate found;
  show_progress(NULL, 0);
  const status outcome = long_run_shares(
      h, &p, seed_field(args), scales, number_field(args, "precision"), &found);
  show_progress(NULL, 0);
  if (outcome != STATUS_OK) return R_NilValue;
  return copy_doubles((double[]){found.up, found.down, found.std_error}, 3);
}

/* No numbers if the method does not suit the system. */
SEXP regenerative_estimate_routine(host *h, SEXP args) {
  const repair_model w = repair_model_field(h, args);
  ratio_estimate found = {0, 0};
  show_progress(NULL, 0);
  const status outcome = regenerative_estimate(
      h, &w, seed_field(args), flag_field(args, "to_failure"),
      number_field(args, "precision"),
      flag_field(args, "progress") ? show_simulation : NULL, &found);
  show_progress(NULL, 0);
  if (outcome == STATUS_LIMIT) return R_NilValue;
  return copy_doubles((double[]){found.value, found.relative_error},
                      outcome == STATUS_OK ? 2 : 0);
}
