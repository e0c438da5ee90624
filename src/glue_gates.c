/* Reads a gate from R: the table of the rules that are automata. */
#include <string.h>

#include "glue.h"

bool is_kind(SEXP gate, const char *kind) {
  return strcmp(CHAR(Rf_asChar(field(gate, "kind"))), kind) == 0;
}

static row_rule *read_row(host *h, SEXP gate) {
  row_rule *rule = host_alloc(h, 1, sizeof *rule);
  rule->k = size_field(gate, "k");
  rule->circular =
      !Rf_isNull(field(gate, "circular")) && flag_field(gate, "circular");
  return rule;
}

static automaton read_threshold(host *h, SEXP gate) {
  return threshold_automaton(read_row(h, gate));
}

static automaton read_runs(host *h, SEXP gate) {
  row_rule *rule = read_row(h, gate);
  rule->m = size_field(gate, "m");
  return runs_automaton(rule);
}

static automaton read_window(host *h, SEXP gate) {
  row_rule *rule = read_row(h, gate);
  rule->r = size_field(gate, "r");
  return window_automaton(rule);
}

static automaton read_tally(host *h, SEXP gate) {
  tally_rule *rule = host_alloc(h, 1, sizeof *rule);
  *rule = (tally_rule){LOGICAL_RO(typed_field(gate, "occurs", LGLSXP)),
                       size_field(gate, "arity")};
  return tally_automaton(rule);
}

static automaton read_sparse(host *h, SEXP gate) {
  row_rule *rule = read_row(h, gate);
  rule->r = (int32_t)smaller(count_field(gate, "d"), INT32_MAX / 2);
  return sparse_automaton(rule);
}

static automaton read_layers(host *h, SEXP gate) {
  layers_rule *rule = host_alloc(h, 1, sizeof *rule);
  rule->width = size_field(gate, "width");
  rule->windows = (int32_t)Rf_xlength(field(gate, "sizes"));
  rule->depths = integers_field(gate, "depths", rule->windows);
  rule->wraps = flag_field(gate, "wraps");
  return layers_automaton(h, rule,
                          INTEGER_RO(typed_field(gate, "cells", INTSXP)),
                          integers_field(gate, "sizes", rule->windows));
}

static automaton read_weighted(host *h, SEXP gate) {
  valued_rule *rule = host_alloc(h, 1, sizeof *rule);
  rule->n = size_field(gate, "arity");
  rule->values = doubles_field(gate, "weights", rule->n);
  rule->k = number_field(gate, "k");
  rule->consecutive = flag_field(gate, "consecutive");
  return weight_automaton(h, rule);
}

static automaton read_relay(host *h, SEXP gate) {
  valued_rule *rule = host_alloc(h, 1, sizeof *rule);
  rule->n = size_field(gate, "arity");
  rule->values = doubles_field(gate, "reach", (int64_t)rule->n + 1);
  return relay_automaton(rule);
}

static automaton read_network(host *h, SEXP gate) {
  network *net = host_alloc(h, 1, sizeof *net);
  *net = network_field(gate);
  return network_automaton(h, net);
}

static automaton read_product(host *h, SEXP gate) {
  SEXP given = typed_field(gate, "members", VECSXP);
  automaton *members = host_alloc(h, XLENGTH(given), sizeof *members);
  bool *is_f = host_alloc(h, XLENGTH(given), sizeof *is_f);
  for (R_xlen_t j = 0; j < XLENGTH(given); j++) {
    members[j] = gate_automaton(h, VECTOR_ELT(given, j));
    is_f[j] = flag_field(VECTOR_ELT(given, j), "dual");
  }
  product_rule *rule = host_alloc(h, 1, sizeof *rule);
  *rule =
      (product_rule){members, is_f, LENGTH(given), size_field(gate, "k"), NULL};
  return product_automaton(h, rule, size_field(gate, "arity"));
}

static const struct {
  const char *kind;
  automaton (*read)(host *h, SEXP gate);
} rules[] = {{"threshold", read_threshold}, {"runs", read_runs},
             {"window", read_window},       {"weighted", read_weighted},
             {"relay", read_relay},         {"network", read_network},
             {"product", read_product},     {"sparse", read_sparse},
             {"layers", read_layers},       {"tally", read_tally}};

automaton gate_automaton(host *h, SEXP gate) {
  for (size_t j = 0; j < sizeof rules / sizeof *rules; j++)
    if (is_kind(gate, rules[j].kind)) return rules[j].read(h, gate);
  Rf_error("internal: the gate has no rule");
}
