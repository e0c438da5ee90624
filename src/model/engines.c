/* The engines that give probabilities only. */
#include "engines.h"

static status automaton_tails(host *h, const model *m, const component_view s,
                              tails *result) {
  return system_tails(h, m->data, s, result);
}

static status automaton_terms(host *h, const model *m, const component_view s,
                              birnbaum_terms *result) {
  return system_birnbaum(h, m->data, s, m->dual, m->limit, result);
}

const engine automaton_engine = {.both_tails = automaton_tails,
                                 .birnbaum = automaton_terms};

static status scan_tails(host *h, const model *m, const component_view s,
                         tails *result) {
  const row_rule *rule = m->data;
  *result = short_scan_tails(h, m->n, rule->k, rule->r, component_at(s, 0));
  return STATUS_OK;
}

/* The formula has no backward pass. */
const engine scan_engine = {.both_tails = scan_tails};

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

const engine network_engine = {.both_tails = frontier_tails,
                               .birnbaum = frontier_terms};
