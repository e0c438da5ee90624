/* R's entry to minimal path and cut sets, and to the bounds that use them. */
#include "bdd/minimal_sets.h"
#include "glue.h"

/* The `counts` of the minimal sets by size, from 0 up to `largest`, and the
 * sets too if they are within the limits. */
SEXP minimal_sets_routine(host *h, SEXP args) {
  enum { COUNTS_PER_NODE = 16 };
  const model m = model_field(h, args);
  const bdd sets = minimal_sets(h, &m.d, flag_field(args, "cuts"), m.limit);
  if (sets.nodes == NULL) return R_NilValue;
  int32_t largest = size_field(args, "largest");
  const double *counts = count_by_size(
      h, &sets, &largest, COUNTS_PER_NODE * smaller(m.limit, INT32_MAX));
  if (counts == NULL) return R_NilValue;
  double count = 0, members = 0;
  for (int32_t size = 0; size <= largest; size++) {
    count += counts[size];
    members += size * counts[size];
  }
  const char *names[] = {"counts", "sizes", "members", ""};
  SEXP result = PROTECT(new_list(names));
  SET_VECTOR_ELT(result, 0, copy_doubles(counts, (int64_t)largest + 1));
  if (count <= number_field(args, "most_sets") &&
      members <= number_field(args, "most_members")) {
    int *sizes = add_integers(result, 1, (int64_t)count);
    list_sets(h, &sets, largest, sizes,
              add_integers(result, 2, (int64_t)members));
  }
  UNPROTECT(1);
  return result;
}

SEXP heaviest_cuts_routine(host *h, SEXP args) {
  const model m = model_field(h, args);
  const bdd sets = minimal_sets(h, &m.d, true, m.limit);
  if (sets.nodes == NULL) return R_NilValue;
  const set_list found = heaviest_sets(
      h, &sets, doubles_field(args, "weight", m.n), count_field(args, "top"));
  const char *names[] = {"sizes", "members", ""};
  SEXP result = PROTECT(new_list(names));
  int *sizes = add_integers(result, 0, found.count);
  int *members = add_integers(result, 1, found.total);
  for (int64_t i = 0; i < found.count; i++) sizes[i] = found.sizes[i];
  for (int64_t i = 0; i < found.total; i++) members[i] = found.members[i];
  UNPROTECT(1);
  return result;
}

SEXP best_set_routine(host *h, SEXP args) {
  const model m = model_field(h, args);
  return Rf_ScalarReal(bdd_best_set(h, &m.d, doubles_field(args, "weight", m.n),
                                    flag_field(args, "cuts")));
}
