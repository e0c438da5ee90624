/* Reads a model from R: the table of engines. */
#include <string.h>

#include "glue.h"
#include "model/engines.h"

static model read_model(host *h, SEXP list);

static void read_consecutive(host *h, SEXP list, model *m) {
  (void)h;
  m->c =
      (consecutive){m->n, count_field(list, "k"), flag_field(list, "circular")};
}

static void read_diagram(host *h, SEXP list, model *m) {
  (void)h;
  const int64_t words = Rf_xlength(field(list, "nodes"));
  m->d = (bdd){(const node *)integers_field(list, "nodes", words),
               integers_field(list, "order", m->n), (int32_t)(words / 3),
               (int32_t)m->n, (node_id)count_field(list, "root")};
}

static void read_automaton(host *h, SEXP list, model *m) {
  tabulated_system *system = host_alloc(h, 1, sizeof *system);
  const bool in_order = Rf_isNull(field(list, "order"));
  *system = (tabulated_system){
      table_field(list), m->n,
      in_order ? NULL : integers_field(list, "order", m->n),
      flag_field(list, "may_settle"), number_field(list, "max_steps")};
  m->data = system;
}

static void read_scan(host *h, SEXP list, model *m) {
  row_rule *rule = host_alloc(h, 1, sizeof *rule);
  *rule = (row_rule){.k = size_field(list, "k"), .r = size_field(list, "r")};
  m->data = rule;
}

static void read_network(host *h, SEXP list, model *m) {
  planned_network *net = host_alloc(h, 1, sizeof *net);
  SEXP plan = typed_field(list, "plan", VECSXP);
  const network core = network_field(plan);
  const int64_t words = Rf_xlength(field(plan, "steps"));
  *net = (planned_network){
      network_field(typed_field(list, "gate", VECSXP)),
      {(const reduction *)integers_field(plan, "steps", words),
       (int32_t)(words / 3), core, integers_field(plan, "edge", core.edges)}};
  m->data = net;
}

static void read_blocks(host *h, SEXP list, model *m) {
  SEXP given = typed_field(list, "blocks", VECSXP);
  own_block *blocks = host_alloc(h, XLENGTH(given), sizeof *blocks);
  for (R_xlen_t j = 0; j < XLENGTH(given); j++) {
    blocks[j].m = read_model(h, VECTOR_ELT(given, j));
    blocks[j].components =
        integers_field(VECTOR_ELT(given, j), "components", blocks[j].m.n);
  }
  block_model *whole = host_alloc(h, 1, sizeof *whole);
  whole->top = read_model(h, typed_field(list, "top", VECSXP));
  whole->sources = integers_field(list, "sources", whole->top.n);
  whole->blocks = blocks;
  m->data = whole;
}

static const struct {
  const char *name;
  const engine *methods;
  void (*read)(host *h, SEXP list, model *m);
} engines[] = {{"consecutive", &consecutive_engine, read_consecutive},
               {"diagram", &diagram_engine, read_diagram},
               {"automaton", &automaton_engine, read_automaton},
               {"scan", &scan_engine, read_scan},
               {"network", &network_engine, read_network},
               {"blocks", &blocks_engine, read_blocks}};

static model read_model(host *h, SEXP list) {
  const char *name = CHAR(Rf_asChar(field(list, "engine")));
  for (size_t j = 0; j < sizeof engines / sizeof *engines; j++) {
    if (strcmp(name, engines[j].name) != 0) continue;
    model m = {.engine = engines[j].methods,
               .n = count_field(list, "n"),
               .dual = flag_field(list, "dual"),
               .limit = count_field(list, "limit")};
    engines[j].read(h, list, &m);
    return m;
  }
  Rf_error("internal: there is no engine `%s`", name);
}

model model_field(host *h, SEXP args) {
  return read_model(h, typed_field(args, "model", VECSXP));
}
