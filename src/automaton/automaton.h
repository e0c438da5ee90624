/* Rules as deterministic finite automata, which read a sequence one symbol at a
 * time. A rule is written once. It is either tabulated, to carry probabilities
 * forward (table.h), or unrolled into a BDD (bdd/unroll.h).
 *
 * A system's rule is that of its G form: symbol 1 is a working component, and
 * the system works once the rule is met. The F form exchanges both meanings. */
#ifndef CONSECK_AUTOMATON_H
#define CONSECK_AUTOMATON_H

#include "../support/host.h"

enum {
  VERDICT_FAILS = -1, /* the rule can no longer be met */
  VERDICT_WORKS = -2, /* it has been met */
  STEP_HIT =
      1 << 30 /* added to a length: it is met here, and reading goes on */
};

/* Changes `state`, a tuple of `length` integers, for the symbol at position i.
 * Returns its new length, or a verdict. */
typedef int32_t automaton_step(const void *rule, int32_t i, int symbol,
                               int32_t *state, int32_t length);

/* Whether the rule is met by joining the end of the sequence to its start. May
 * change `state`. */
typedef bool automaton_closing(const void *rule, int32_t *state,
                               int32_t length);

/* Whether the rule cannot be met within `left` more symbols. */
typedef bool automaton_pruning(const void *rule, const int32_t *state,
                               int32_t left);

typedef struct {
  automaton_step *step;
  automaton_closing *closes;   /* NULL unless the sequence is a ring */
  automaton_pruning *hopeless; /* may be NULL; it only keeps a BDD small */
  const void *rule;            /* the parameters of those three */
  int32_t start_length;        /* the first state is this many zeros */
  int32_t longest;             /* the most integers that a state needs */
  int32_t period;              /* `step` depends on i only through i % period */
} automaton;

typedef struct {
  int32_t k; /* the marked components that are needed */
  int32_t r; /* window: within this many in a row; sparse: the longest gap */
  int32_t m; /* runs: this many separate runs of k */
  bool circular;
} row_rule;

automaton threshold_automaton(const row_rule *rule);
automaton runs_automaton(const row_rule *rule);
automaton window_automaton(const row_rule *rule);
automaton sparse_automaton(const row_rule *rule);

/* Moves a window of r on by one symbol. `runs` holds its `*length` integers.
 * Returns whether it now has k marked symbols. */
bool window_slide(const row_rule *rule, bool marked, int32_t *runs,
                  int32_t *length);
/* The most integers that `runs` needs. */
int32_t window_words(const row_rule *rule);

typedef struct {
  int32_t n;
  const double *values;  /* n whole weights, or n + 1 reaches */
  double k;              /* the weight that is needed */
  bool consecutive;      /* it must lie in one run */
  const double *to_come; /* by `left`: the weight of the last `left` */
} valued_rule;

automaton weight_automaton(host *h, valued_rule *rule);
automaton relay_automaton(const valued_rule *rule);

typedef struct window_cell window_cell;

/* A lattice, which is read layer by layer; see layers_rule.c. */
typedef struct {
  int32_t width, windows; /* the cells of a layer, and the windows in it */
  const int *depths;      /* by window: the layers that its block spans */
  bool wraps;
  /* Set by the constructor: for each cell, the windows that hold it. */
  const window_cell *members;
  const int64_t *starts;
  int32_t mask; /* of one count in the state */
} layers_rule;

/* `cells` lists those of each window, rising from 1, `sizes` at a time. */
automaton layers_automaton(host *h, layers_rule *rule, const int *cells,
                           const int *sizes);

typedef struct {
  const double *values; /* by phase and symbol */
  double threshold;
  int32_t r, period;
  bool circular;
} sum_rule;

automaton sum_automaton(const sum_rule *rule);

typedef struct {
  const int *occurs; /* by the number of unmarked symbols: it is not met */
  int32_t n;
} tally_rule;

automaton tally_automaton(const tally_rule *rule);

/* Several rules over the same n components, of which k must fail. */
typedef struct {
  const automaton *members;
  const bool
      *is_f; /* by member: it is met by failed components, and then fails */
  int32_t count, k;
  int32_t *scratch; /* set by the constructor */
} product_rule;

automaton product_automaton(host *h, product_rule *rule, int32_t n);

typedef enum {
  PATTERN_SCAN,
  PATTERN_ALIKE,
  PATTERN_WORD,
  PATTERN_COUNT
} pattern_kind;

typedef struct {
  pattern_kind kind;
  row_rule window; /* k, and for a scan r; a run is a scan with r = k */
  const int
      *symbols; /* scan: whether each symbol counts; word: its k symbols */
  const int32_t *fallback; /* word: set by the constructor */
  bool is_rival; /* if it is the first member to be complete, none ever is */
} pattern;

typedef enum { COUNT_SEPARATE, COUNT_OVERLAPPING, COUNT_MAXIMAL } counting;

/* Any of several patterns. */
typedef struct {
  pattern *members;
  int32_t count;
  counting mode;
  const int
      *context_after; /* by symbol: the row of chances for the next trial */
  int32_t *scratch;   /* set by the constructor */
} pattern_rule;

/* The first integer of a state is its context, which starts as 0. */
automaton pattern_automaton(host *h, pattern_rule *rule);

#endif
