/* R's entry to the choice of units within a budget. */
#include "design/redundancy.h"
#include "glue.h"

static void show_designing(const double done) {
  show_progress("Designing", done);
}

/* Each of the `offers` has the types for some components, and the `room` for
 * one of them. `offer` says which each component has, from 1. */
SEXP best_design_routine(host *h, SEXP args) {
  const model m = model_field(h, args);
  const recycled budget = recycled_field(args, "budget");
  const int32_t resources = (int32_t)budget.length;
  SEXP offers = typed_field(args, "offers", VECSXP);
  stack_list *lists = host_alloc(h, XLENGTH(offers), sizeof *lists);
  int *sizes = host_alloc(h, XLENGTH(offers), sizeof *sizes);
  for (R_xlen_t j = 0; j < XLENGTH(offers); j++) {
    SEXP own = VECTOR_ELT(offers, j);
    sizes[j] = (int)Rf_xlength(field(own, "p"));
    const unit_types types = {
        doubles_field(own, "p", sizes[j]), doubles_field(own, "q", sizes[j]),
        doubles_field(own, "use", (int64_t)sizes[j] * resources), sizes[j]};
    if (list_stacks(h, types, resources, doubles_field(own, "room", resources),
                    number_field(own, "max_units"), flag_field(args, "mixing"),
                    count_field(args, "max_stacks"), lists + j) != STATUS_OK)
      return R_NilValue;
  }
  const int *offer = integers_field(args, "offer", m.n);
  const stack_list **stacks = host_alloc(h, m.n, sizeof(stack_list *));
  int64_t total = 0;
  for (int64_t i = 0; i < m.n; i++) {
    stacks[i] = lists + offer[i] - 1;
    total += sizes[offer[i] - 1];
  }
  const design_settings settings = {
      number_field(args, "goal"), number_field(args, "max_steps"),
      number_field(args, "table_steps"), count_field(args, "max_entries"),
      flag_field(args, "progress") ? show_designing : NULL};
  const loss_kind loss = {flag_field(args, "by_fails"),
                          flag_field(args, "in_logs")};
  design_result best;
  show_progress(NULL, 0);
  const status outcome =
      best_design(h, &m.d, stacks, resources, budget.x, loss, settings, &best);
  show_progress(NULL, 0);
  if (outcome != STATUS_OK) return R_NilValue;
  const char *names[] = {"counts", "is_proven", "floor", ""};
  SEXP result = PROTECT(new_list(names));
  int *counts = add_integers(result, 0, best.found ? total : 0);
  for (int64_t i = 0; best.found && i < m.n; i++) {
    const int64_t size = sizes[offer[i] - 1];
    for (int64_t type = 0; type < size; type++)
      *counts++ = stacks[i]->counts[best.choice[i] * size + type];
  }
  *add_flags(result, 1, 1) = best.is_proven;
  *add_doubles(result, 2, 1) = best.floor;
  UNPROTECT(1);
  return result;
}
