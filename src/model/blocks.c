/* A system with blocks that keep their own engines. The top model sees each
 * block as one component.
 *
 * A component of a block is critical when it is critical in its block, and the
 * block in the whole. With the component working, the whole has failed if it
 * has with the block working, or else if the block is critical and has failed.
 */
#include "engines.h"

static component_view block_view(host *h, const own_block *block,
                                 const component_view s) {
  if (s.stride == 0) return s;
  double *x = host_alloc(h, block->m.n, sizeof *x);
  for (int64_t i = 0; i < block->m.n; i++)
    x[i] = s.x[(block->components[i] - 1) * s.stride];
  return (component_view){x, 1, s.given};
}

/* The logits of the top model's variables, or NULL if a block is refused. */
static const double *top_logits(host *h, const block_model *b,
                                const component_view s) {
  double *logits = host_alloc(h, b->top.n, sizeof *logits);
  for (int64_t j = 0; j < b->top.n; j++) {
    tails own;
    if (b->sources[j] > 0) {
      own = component_at(s, b->sources[j] - 1);
    } else {
      const own_block *block = &b->blocks[-b->sources[j] - 1];
      if (model_both_tails(h, &block->m, block_view(h, block, s), &own) !=
          STATUS_OK)
        return NULL;
    }
    logits[j] = tails_logit(own);
  }
  return logits;
}

static status blocks_tails(host *h, const model *m, const component_view s,
                           tails *result) {
  const block_model *b = m->data;
  const component_view top = {top_logits(h, b, s), 1, GIVEN_LOGIT_P};
  return top.x == NULL ? STATUS_LIMIT
                       : model_both_tails(h, &b->top, top, result);
}

static status blocks_terms(host *h, const model *m, const component_view s,
                           birnbaum_terms *result) {
  const block_model *b = m->data;
  const component_view top = {top_logits(h, b, s), 1, GIVEN_LOGIT_P};
  birnbaum_terms *outer = host_alloc(h, b->top.n + m->n, sizeof *outer);
  birnbaum_terms *inner = outer + b->top.n;
  if (top.x == NULL || model_birnbaum(h, &b->top, top, outer) != STATUS_OK)
    return STATUS_LIMIT;
  for (int64_t j = 0; j < b->top.n; j++) {
    if (b->sources[j] > 0) {
      result[b->sources[j] - 1] = outer[j];
      continue;
    }
    const own_block *block = &b->blocks[-b->sources[j] - 1];
    if (model_birnbaum(h, &block->m, block_view(h, block, s), inner) !=
        STATUS_OK)
      return STATUS_LIMIT;
    for (int64_t i = 0; i < block->m.n; i++)
      result[block->components[i] - 1] =
          (birnbaum_terms){wide_mul(outer[j].critical, inner[i].critical),
                           wide_add_mul(outer[j].regardless, outer[j].critical,
                                        inner[i].regardless)};
  }
  return STATUS_OK;
}

const engine blocks_engine = {.both_tails = blocks_tails,
                              .birnbaum = blocks_terms};
