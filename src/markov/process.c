#include "process.h"

void process_add(host *h, process *p, const int32_t from, const int32_t to,
                 const wide rate) {
  if (wide_is_zero(rate)) return;
  p->jumps =
      host_reserve(h, p->jumps, &p->capacity, p->count + 1, sizeof *p->jumps);
  p->jumps[p->count++] = (jump){from, to, rate};
}

wide *zero_vector(host *h, const int64_t length) {
  wide *v = host_alloc(h, length, sizeof *v);
  for (int64_t i = 0; i < length; i++) v[i] = WIDE_ZERO;
  return v;
}

void process_finish(host *h, process *p) {
  p->out = zero_vector(h, p->states);
  p->leak = zero_vector(h, p->states);
  for (const jump *j = p->jumps; j < p->jumps + p->count; j++) {
    p->out[j->from] = wide_add(p->out[j->from], j->rate);
    if (!p->down[j->from] && (j->to == ABSORBED || p->down[j->to]))
      p->leak[j->from] = wide_add(p->leak[j->from], j->rate);
    p->uniform = fmax(p->uniform, 1.125 * wide_double(p->out[j->from]));
  }
}

occupancy occupancy_of(const process *p, const wide *v) {
  occupancy sum = {{WIDE_ZERO, v[p->states]}, WIDE_ZERO};
  for (int64_t i = 0; i < p->states; i++) {
    wide *mass = p->down[i] ? &sum.mass.fails : &sum.mass.works;
    *mass = wide_add(*mass, v[i]);
    sum.flux = wide_add_mul(sum.flux, v[i], p->leak[i]);
  }
  return sum;
}

void process_step(host *h, const process *p, const wide *v, wide *next) {
  const wide uniform = wide_of(p->uniform);
  for (int64_t i = 0; i < p->states; i++)
    next[i] = wide_mul(v[i], wide_sub(uniform, p->out[i]));
  next[p->states] = wide_mul(v[p->states], uniform);
  for (const jump *j = p->jumps; j < p->jumps + p->count; j++) {
    wide *to = &next[j->to == ABSORBED ? p->states : j->to];
    *to = wide_add_mul(*to, v[j->from], j->rate);
  }
  for (int64_t i = 0; i <= p->states; i++) next[i] = wide_div(next[i], uniform);
  host_tick(h, 4 * (p->count + p->states));
}

/* Every entry counts, however small: a slow mode shows as a state that is still
 * filling up from zero. */
bool has_settled(watch *w, const wide *v, const int64_t length,
                 const int64_t round) {
  if (round < w->next_round) return false;
  w->next_round = round + round / 4 + 4;
  wide total = WIDE_ZERO;
  for (int64_t i = 0; i < length; i++) total = wide_add(total, v[i]);
  bool settled = true;
  for (int64_t i = 0; i < length; i++) {
    const wide share = wide_div(v[i], total);
    if (fabs(wide_ratio(share, w->shares[i]) - 1) > 2e-11) settled = false;
    w->shares[i] = share;
  }
  return settled;
}
