/* Puts each family of kernels behind the interface of model.h. */
#include "engines.h"

#include "../consecutive/birnbaum.h"

static status line_tails(host *h, const model *m, const component_view s,
                         tails *result) {
  if (s.stride == 0) {
    *result = iid_tails(m->c, component_at(s, 0));
    return STATUS_OK;
  }
  const recursion_space space = recursion_space_new(h, m->c, false);
  return unequal_tails(h, m->c, s, NEED_LOG, &space, result);
}

static status line_terms(host *h, const model *m, const component_view s,
                         birnbaum_terms *result) {
  consecutive_birnbaum(h, m->c, s, m->dual, result);
  return STATUS_OK;
}

const engine consecutive_engine = {line_tails, line_terms};

static status diagram_tails(host *h, const model *m, const component_view s,
                            tails *result) {
  *result =
      bdd_tails(h, &m->d, s, host_alloc(h, m->d.count + 4, sizeof(tails)));
  return STATUS_OK;
}

static status diagram_terms(host *h, const model *m, const component_view s,
                            birnbaum_terms *result) {
  return bdd_birnbaum(h, &m->d, s, m->limit, result, NULL);
}

const engine diagram_engine = {diagram_tails, diagram_terms};

static status automaton_tails(host *h, const model *m, const component_view s,
                              tails *result) {
  return system_tails(h, m->data, s, result);
}

static status automaton_terms(host *h, const model *m, const component_view s,
                              birnbaum_terms *result) {
  return system_birnbaum(h, m->data, s, m->dual, m->limit, result);
}

const engine automaton_engine = {automaton_tails, automaton_terms};

static status scan_tails(host *h, const model *m, const component_view s,
                         tails *result) {
  const row_rule *rule = m->data;
  *result = short_scan_tails(h, m->n, rule->k, rule->r, component_at(s, 0));
  return STATUS_OK;
}

/* The formula has no backward pass. */
const engine scan_engine = {scan_tails, NULL};

static status frontier_tails(host *h, const model *m, const component_view s,
                             tails *result) {
  const planned_network *plan = m->data;
  return network_tails(h, &plan->reduced, (int32_t)m->n, s, m->limit, result);
}

/* The frontier's states become a table, whose rule is met when the network
 * works. So it is read as a G system. */
static status frontier_terms(host *h, const model *m, const component_view s,
                             birnbaum_terms *result) {
  const planned_network *plan = m->data;
  int *order = host_alloc(h, m->n, sizeof *order);
  tabulated_system system = {.n = m->n, .order = order, .most_work = INFINITY};
  if (network_table(h, &plan->whole, m->limit, order, &system.table) !=
      STATUS_OK)
    return STATUS_LIMIT;
  return system_birnbaum(h, &system, components_dual(s, true), !m->dual,
                         m->limit, result);
}

const engine network_engine = {frontier_tails, frontier_terms};
