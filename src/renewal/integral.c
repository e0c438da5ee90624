/* The integral of a(s) b(t - s) is cut into pieces on which each factor is one
 * series. Every piece has an upper bound, from the tops of its two panels. They
 * are taken in the order of those, by Gauss-Kronrod rules, until all that are
 * left cannot matter. */
#include "integral.h"

enum { KRONROD = 15, MOST_RULES = 4000 };

static const double tolerance = 2e-11;
/* No density here has more than e^40 as its integral, the number of cycles. */
static const double log_of_most_mass = 40;
/* Where the integral next to an anchor starts, in the log of the distance. */
static const double lowest_log_distance = -2e4;
/* A fall in the log between neighbouring nodes that no rule can follow. */
static const double steepest_fall = 5;

/* The 15-point Kronrod rule and its 7-point Gauss rule, with a spare lane. */
static const double kronrod_nodes[RULE_LANES] = {
    -0.991455371120812639, -0.949107912342758525,
    -0.864864423359769073, -0.741531185599394440,
    -0.586087235467691130, -0.405845151377397167,
    -0.207784955007898468, 0,
    0.207784955007898468,  0.405845151377397167,
    0.586087235467691130,  0.741531185599394440,
    0.864864423359769073,  0.949107912342758525,
    0.991455371120812639,  0};
static const double kronrod_weights[8] = {
    0.022935322010529225, 0.063092092629978553, 0.104790010322250184,
    0.140653259715525919, 0.169004726639267903, 0.190350578064785410,
    0.204432940075298892, 0.209482141084727828};
static const double gauss_weights[8] = {
    0, 0.129484966168869693, 0, 0.279705391489276668,
    0, 0.381830050505118945, 0, 0.417959183673469388};

/* The offsets in the two panels add up to `offsets`. The variable is the
 * distance in the `leading` panel, the one nearer its anchor, so that neither
 * offset is lost to rounding. A piece with no such panel stands for all the
 * pieces of the panel `other` of b. */
struct piece {
  double bound;
  const panel *leading, *other;
  double offsets, low, high;
  bool is_log, a_leads;
};

void reserve_workspace(host *h, workspace *w, const int64_t panels) {
  w->heap = host_reserve(h, w->heap, &w->capacity, 4 * panels + 3 * MOST_RULES,
                         sizeof *w->heap);
}

static bool push(workspace *w, const piece *p) {
  if (!(p->bound > LOG_OF_ZERO)) return true;
  if (w->count == w->capacity) return false;
  int64_t i = w->count++;
  for (; i > 0 && w->heap[(i - 1) / 2].bound < p->bound; i = (i - 1) / 2)
    w->heap[i] = w->heap[(i - 1) / 2];
  w->heap[i] = *p;
  return true;
}

static piece pop(workspace *w) {
  const piece first = w->heap[0], last = w->heap[--w->count];
  int64_t i = 0;
  for (int64_t child = 1; child < w->count; i = child, child = 2 * i + 1) {
    if (child + 1 < w->count && w->heap[child + 1].bound > w->heap[child].bound)
      child++;
    if (w->heap[child].bound <= last.bound) break;
    w->heap[i] = w->heap[child];
  }
  w->heap[i] = last;
  return first;
}

/* The leading offset at which the other panel has the offset `end`. Panels with
 * different anchors meet only up to rounding, and a pole that fell into the gap
 * would lose much of its mass. So an end that close to it is put at the pole.
 */
static double offset_at_end(const moment t, const span *leading,
                            const span *other, const double end) {
  const moment rest = {t.anchor, t.offset - end};
  const double offset = offset_from(rest, other->anchor, leading->anchor);
  const double blur = 2 * SAME_KNOT * (other->anchor + 2 * fabs(end));
  if (fabs(offset) >= blur) return offset;
  /* Unless that would move it far beside what it separates. */
  const double room =
      fmin(fabs(end), leading->anchor > 0 ? leading->anchor : 1);
  return fabs(offset) < 1e-9 * room ? 0 : offset;
}

/* Between two distances. Where a panel's power takes over, there is a kink. */
static bool push_distances(workspace *w, piece p, const double near,
                           const double far) {
  const span *s = &p.leading->span;
  p.bound = p.leading->top + p.other->top + log(far - near);
  p.is_log = far > 3 * near &&
             (s->is_log || (p.other->span.is_log && far > 4 * fabs(p.offsets)));
  p.low = !p.is_log ? near : near > 0 ? log(near) : lowest_log_distance;
  p.high = p.is_log ? log(far) : far;
  const double kink = p.leading->centre - p.leading->half;
  if (p.is_log && reaches_anchor_as_power(s) && p.low < kink && kink < p.high) {
    piece below = p;
    p.low = below.high = kink;
    below.bound = p.other->top + series_at(p.leading->series, -1) + kink -
                  log1p(p.leading->power);
    if (!push(w, &below)) return false;
  }
  return push(w, &p);
}

/* The part of a pair of panels in which `leading` is nearer its anchor. */
static bool push_led_by(workspace *w, const moment t, const piece p) {
  const span *s = &p.leading->span, *o = &p.other->span;
  double from = first_offset(s), to = last_offset(s);
  if (p.offsets < 0)
    from = fmax(from, p.offsets / 2);
  else
    to = fmin(to, p.offsets / 2);
  if (!(to > from)) return true;
  from = fmax(from, offset_at_end(t, s, o, last_offset(o)));
  to = fmin(to, offset_at_end(t, s, o, first_offset(o)));
  if (!(to > from)) return true;
  return s->side > 0 ? push_distances(w, p, from, to)
                     : push_distances(w, p, -to, -from);
}

/* Pairs the panel `b` with each panel of `a` that it meets. */
static bool push_pairs(workspace *w, const log_table *a, const panel *b,
                       const moment t) {
  const double time = t.anchor + t.offset - b->span.anchor;
  const double slack = 4 * SAME_KNOT * (t.anchor + fabs(t.offset));
  const double from = time - last_offset(&b->span) - slack;
  const double to = time - first_offset(&b->span) + slack;
  int64_t low = 0;
  for (int64_t high = a->count; low < high;) {
    const int64_t middle = low + (high - low) / 2;
    const span *s = &a->panels[middle].span;
    if (s->anchor + last_offset(s) < from)
      low = middle + 1;
    else
      high = middle;
  }
  for (const panel *p = a->panels + low; p < a->panels + a->count; p++) {
    if (p->span.anchor + first_offset(&p->span) > to) break;
    if (p->top == -INFINITY) continue;
    const double offsets = offset_from(t, p->span.anchor, b->span.anchor);
    const piece pair = {
        .leading = p, .other = b, .offsets = offsets, .a_leads = true};
    const piece swapped = {.leading = b, .other = p, .offsets = offsets};
    if (!push_led_by(w, t, pair) || !push_led_by(w, t, swapped)) return false;
  }
  return true;
}

/* The logs of the integrand at the rule's nodes, and their x in a's panel. */
static void sample_piece(const piece *p, double *logs, double *a_x) {
  const double half = (p->high - p->low) / 2, centre = p->low + half;
  const panel *leading = p->leading, *other = p->other;
  const double leading_scale = 1 / leading->half, other_scale = 1 / other->half;
  double variable[RULE_LANES], x[RULE_LANES], other_x[RULE_LANES],
      other_logs[RULE_LANES];
  for (int i = 0; i < RULE_LANES; i++) {
    variable[i] = centre + half * kronrod_nodes[i];
    const double distance = p->is_log ? exp(variable[i]) : variable[i];
    const double own = !leading->span.is_log ? distance
                       : p->is_log           ? variable[i]
                                             : log(distance);
    const double rest = fabs(p->offsets - leading->span.side * distance);
    x[i] = (own - leading->centre) * leading_scale;
    other_x[i] =
        ((other->span.is_log ? log(rest + 1e-305) : rest) - other->centre) *
        other_scale;
    if (other_x[i] > 1) other_x[i] = 1;
    if (other_x[i] < -1 && other->span.near > 0) other_x[i] = -1;
  }
  panel_lanes(leading, x, logs);
  panel_lanes(other, other_x, other_logs);
  for (int i = 0; i < RULE_LANES; i++) {
    logs[i] += other_logs[i] + (p->is_log ? variable[i] : 0);
    a_x[i] = p->a_leads ? x[i] : other_x[i];
  }
}

static bool push_part(workspace *w, piece p, const double from, const double to,
                      const double top) {
  const double half = (p.high - p.low) / 2, centre = p.low + half;
  if (from > -1) p.low = centre + half * from;
  if (to < 1) p.high = centre + half * to;
  p.bound = fmin(p.bound, top + log(p.high - p.low));
  return push(w, &p);
}

/* How far the log falls from a node to those beside it: one on each side, or
 * the next two at an end. */
static double fall_from(const double *logs, const int node) {
  const int64_t first = smaller(larger(node - 1, 0), KRONROD - 3);
  return logs[node] - fmin(fmin(logs[first], logs[first + 1]), logs[first + 2]);
}

/* A bound on the log among these nodes. Beside a local maximum, a concave log
 * rises by at most its fall times a ratio of gaps, which is below 3. */
static double bound_among(const double *logs, const int from, const int to) {
  double top = -INFINITY;
  for (int i = from; i <= to; i++) {
    const bool is_peak = logs[i] >= logs[larger(i - 1, 0)] &&
                         logs[i] >= logs[smaller(i + 1, KRONROD - 1)];
    top = fmax(top, logs[i] + (is_peak ? 3 * fall_from(logs, i) : 0));
  }
  return top + 1;
}

/* Cuts out the stretch around the `best` node. */
static bool push_around_peak(workspace *w, const piece *p, const double *logs,
                             const int best) {
  const int last = KRONROD - 1;
  const double from = best > 1 ? kronrod_nodes[best - 1] : -1;
  const double to = best < last - 1 ? kronrod_nodes[best + 1] : 1;
  return push_part(w, *p, from, to, bound_among(logs, best, best)) &&
         (from == -1 ||
          push_part(w, *p, -1, from, bound_among(logs, 0, best - 1))) &&
         (to == 1 ||
          push_part(w, *p, to, 1, bound_among(logs, best + 1, last)));
}

/* Adds a term, and gives its share of the new sum. */
static double add_term(running_sum *sum, const double log) {
  const double before = sum->log;
  sum->log = log_sum(before, log);
  if (!sum->wants_sensitivity || log == -INFINITY) return 0;
  const double kept = exp(before - sum->log);
  for (int k = 0; k < NODES; k++) sum->sensitivity[k] *= kept;
  return exp(log - sum->log);
}

/* The log of an error that does not matter beside a sum with this log. */
static double negligible_beside(const double log_of_sum) {
  return log_of_sum + log(fmin(allowed_error(tolerance, log_of_sum), 1e-3));
}

/* Adds the piece to the sum if the rule is good enough, or else splits it. */
static bool apply_rule(workspace *w, const piece *p, running_sum *sum) {
  double logs[RULE_LANES], x[RULE_LANES], shares[KRONROD];
  sample_piece(p, logs, x);
  int best = 0;
  for (int i = 1; i < KRONROD; i++)
    if (logs[i] > logs[best]) best = i;
  const double top = logs[best];
  if (!(top < INFINITY)) return false;
  const bool can_split =
      p->high - p->low > 1e-13 * fmax(fabs(p->low), fabs(p->high));
  if (can_split && fall_from(logs, best) > steepest_fall)
    return push_around_peak(w, p, logs, best);
  double fine = 0, coarse = 0;
  for (int i = 0; i < KRONROD; i++) {
    const int mirrored = i < 8 ? i : KRONROD - 1 - i;
    const double value = logs[i] > top - 45 ? exp(logs[i] - top) : 0;
    fine += shares[i] = kronrod_weights[mirrored] * value;
    coarse += gauss_weights[mirrored] * value;
  }
  const double value = top + log(fine * (p->high - p->low) / 2);
  /* The finer rule has 1.5 times the degree, and so the digits. */
  const double error = value + 1.5 * log(fabs(1 - coarse / fine)) + 2;
  if (can_split && error > negligible_beside(fmax(sum->log, value)))
    return push_part(w, *p, -1, 0, bound_among(logs, 0, 8)) &&
           push_part(w, *p, 0, 1, bound_among(logs, 6, 14));
  const double share = add_term(sum, value) / fine;
  for (int i = 0; i < KRONROD && share > 1e-14; i++)
    add_sensitivity(x[i], share * shares[i], sum->sensitivity);
  return true;
}

static void add_atoms(const measure *a, const measure *b, const moment t,
                      running_sum *sum) {
  for (int64_t i = 0; i < a->atom_count; i++)
    add_term(sum,
             a->atoms[i].log_chance + table_at(&b->table, t, a->atoms[i].time));
  for (int64_t i = 0; i < b->atom_count; i++) {
    const atom *at = &b->atoms[i];
    const double share =
        add_term(sum, at->log_chance + table_at(&a->table, t, at->time));
    if (share == 0) continue;
    /* A sensitivity is wanted only of a table with one panel. */
    const panel *p = a->table.panels;
    const double distance = fabs(offset_from(t, p->span.anchor, at->time));
    add_sensitivity(((p->span.is_log ? log(distance) : distance) - p->centre) /
                        p->half,
                    share, sum->sensitivity);
  }
}

void add_convolution(const measure *a, const measure *b, const moment t,
                     workspace *w, running_sum *sum) {
  add_atoms(a, b, t, sum);
  if (a->table.count == 0) return;
  const span *first = &a->table.panels[0].span;
  const double longest = offset_from(t, first->anchor, 0) -
                         first_offset(first) +
                         4 * SAME_KNOT * (t.anchor + fabs(t.offset));
  bool is_sound = true;
  w->count = 0;
  for (int64_t j = 0; j < b->table.count; j++) {
    const panel *p = &b->table.panels[j];
    if (p->span.anchor + first_offset(&p->span) > longest) break;
    push(w, &(piece){.bound = p->top + log_of_most_mass, .other = p});
  }
  const int64_t most = w->rules + MOST_RULES + 8 * a->table.count;
  while (is_sound && w->count > 0) {
    if (sum->log > -INFINITY &&
        w->heap[0].bound + log((double)w->count) < negligible_beside(sum->log))
      break;
    const piece p = pop(w);
    is_sound = p.leading == NULL ? push_pairs(w, &a->table, p.other, t)
                                 : ++w->rules < most && apply_rule(w, &p, sum);
  }
  if (!is_sound) sum->log = NAN;
}
