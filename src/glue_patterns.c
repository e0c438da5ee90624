/* R's entry to patterns in a sequence of trials: waits and counts. */
#include "automaton/walk.h"
#include "glue.h"

static pattern member_of(SEXP member, const int32_t symbols) {
  const int32_t k = size_field(member, "k");
  if (is_kind(member, "alike"))
    return (pattern){.kind = PATTERN_ALIKE, .window = {.k = k}};
  if (is_kind(member, "word"))
    return (pattern){.kind = PATTERN_WORD,
                     .window = {.k = k},
                     .symbols = integers_field(member, "symbols", k)};
  const bool is_count = is_kind(member, "count");
  return (pattern){
      .kind = is_count ? PATTERN_COUNT : PATTERN_SCAN,
      .window = {.k = k, .r = is_count ? k : size_field(member, "r")},
      .symbols = integers_field(member, "symbols", symbols)};
}

SEXP pattern_table_routine(host *h, SEXP args) {
  SEXP members = typed_field(args, "members", VECSXP);
  const int32_t symbols = (int32_t)Rf_xlength(field(args, "context_after"));
  pattern_rule rule = {host_alloc(h, XLENGTH(members), sizeof(pattern)),
                       LENGTH(members), (counting)count_field(args, "counting"),
                       integers_field(args, "context_after", symbols), NULL};
  for (int32_t j = 0; j < rule.count; j++) {
    SEXP member = VECTOR_ELT(members, j);
    rule.members[j] = member_of(member, symbols);
    rule.members[j].is_rival = Rf_asLogical(field(member, "is_rival")) == TRUE;
  }
  state_table table;
  if (tabulate(h, pattern_automaton(h, &rule), symbols,
               number_field(args, "depth"), true, count_field(args, "limit"),
               &table) != STATUS_OK)
    return R_NilValue;
  if (rule.count > 1) merge_equivalent_states(h, &table);
  return table_list(&table);
}

/* A matrix of chances, with one column for each symbol. */
typedef struct {
  const double *x;
  int64_t rows, symbols;
} chance_matrix;

static void read_row(const chance_matrix *m, const int64_t row, wide *chances) {
  for (int64_t symbol = 0; symbol < m->symbols; symbol++)
    chances[symbol] = wide_of(m->x[row + symbol * m->rows]);
}

static void prepare_varying(const trials *self, const int64_t i) {
  read_row(self->data, i, self->chances);
}

/* `chances` has a row for each trial if `varying`, and else for each context.
 * Refuses a distribution of more than `limit` entries. */
static status walk_field(host *h, SEXP args, const int64_t most_hits, walk *w) {
  state_table *table = host_alloc(h, 1, sizeof *table);
  chance_matrix *m = host_alloc(h, 1, sizeof *m);
  trials *source = host_alloc(h, 1, sizeof *source);
  *table = table_field(args);
  const recycled values = recycled_field(args, "chances");
  *m =
      (chance_matrix){values.x, values.length / table->symbols, table->symbols};
  const bool varying = flag_field(args, "varying");
  const int64_t contexts = varying ? 1 : m->rows;
  *source = (trials){host_alloc(h, contexts * m->symbols, sizeof(wide)),
                     true,
                     varying ? prepare_varying : NULL,
                     m,
                     Rf_isNull(field(args, "stock"))
                         ? NULL
                         : integers_field(args, "stock", m->symbols),
                     number_field(args, "depth"),
                     flag_field(args, "may_settle") && most_hits == 0};
  for (int64_t row = 0; row < contexts; row++)
    read_row(m, row, source->chances + row * m->symbols);
  return walk_start(h, table, source, most_hits, number_field(args, "limit"),
                    number_field(args, "max_steps"), w);
}

/* These return NULL for too many states, and FALSE for too many steps. */

/* At each of the rising `times`, the logit of still waiting, or if `density`
 * the log of the chance that the next trial ends the wait. */
SEXP waiting_routine(host *h, SEXP args) {
  walk w;
  if (walk_field(h, args, 0, &w) != STATUS_OK) return R_NilValue;
  const recycled times = recycled_field(args, "times");
  const bool density = flag_field(args, "density");
  double *answers = host_alloc(h, times.length, sizeof *answers);
  wide ending = WIDE_ZERO;
  for (int64_t i = 0; i < times.length; i++) {
    const bool was_settled = i > 0 && w.is_settled;
    if (walk_to(&w, times.x[i]) != STATUS_OK) return Rf_ScalarLogical(FALSE);
    const tails so_far = survival_tails(&w.so_far);
    if (density && !was_settled)
      ending =
          walk_propagate(&w, (int64_t)fmin(w.now, 0x1p53), w.mass, w.spare);
    answers[i] = density ? wide_log(wide_mul(so_far.works, ending))
                         : tails_logit(so_far);
    host_tick(h, 50);
  }
  return copy_doubles(answers, times.length);
}

/* The logit of never seeing the pattern, under fixed chances. */
SEXP endless_wait_routine(host *h, SEXP args) {
  walk w;
  if (walk_field(h, args, 0, &w) != STATUS_OK) return R_NilValue;
  tails chances = SURELY_FAILS;
  if (may_wait_forever(&w) && endless_wait(&w, &chances) != STATUS_OK)
    return Rf_ScalarLogical(FALSE);
  return Rf_ScalarReal(tails_logit(chances));
}

/* The mean and standard deviation of the wait. */
SEXP wait_moments_routine(host *h, SEXP args) {
  walk w;
  if (walk_field(h, args, 0, &w) != STATUS_OK) return R_NilValue;
  const bool is_fixed = w.source->prepare == NULL && w.source->stock == NULL;
  const bool endless = is_fixed && may_wait_forever(&w);
  double found[] = {INFINITY, INFINITY};
  const double length = number_field(args, "length");
  if (!endless && !has_room_for_moments(&w, length)) return R_NilValue;
  if (!endless && wait_moments(&w, length, &found[0], &found[1]) != STATUS_OK)
    return Rf_ScalarLogical(FALSE);
  return copy_doubles(found, 2);
}

/* For 0 to `most_hits` hits in `size` trials: the log of the chance of just so
 * many, and the logit of at most so many. */
SEXP occurrences_routine(host *h, SEXP args) {
  const int64_t counts = count_field(args, "most_hits") + 1;
  walk w;
  if (walk_field(h, args, counts - 1, &w) != STATUS_OK) return R_NilValue;
  if (walk_to(&w, number_field(args, "size")) != STATUS_OK)
    return Rf_ScalarLogical(FALSE);
  const tails so_far = survival_tails(&w.so_far);
  wide *chance = host_alloc(h, 2 * counts, sizeof *chance),
       *above = chance + counts;
  for (int64_t hits = 0; hits < counts; hits++) chance[hits] = WIDE_ZERO;
  for (int64_t i = 0; i < w.size; i++) {
    wide *sum = &chance[i / w.table->widest % counts];
    *sum = wide_add_mul(*sum, so_far.works, w.mass[i]);
  }
  above[counts - 1] = so_far.fails;
  for (int64_t hits = counts - 1; hits > 0; hits--)
    above[hits - 1] = wide_add(above[hits], chance[hits]);
  const char *names[] = {"log_density", "logit", ""};
  SEXP result = PROTECT(new_list(names));
  double *log_density = add_doubles(result, 0, counts);
  double *logit = add_doubles(result, 1, counts);
  wide below = WIDE_ZERO;
  for (int64_t hits = 0; hits < counts; hits++) {
    log_density[hits] =
        tails_log((tails){chance[hits], wide_add(below, above[hits])});
    below = wide_add(below, chance[hits]);
    logit[hits] = tails_logit((tails){below, above[hits]});
  }
  UNPROTECT(1);
  return result;
}
