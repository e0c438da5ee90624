/* One long line, in pieces that threads can share.
 *
 * Each piece but the first starts a margin early. If that margin forgets how it
 * was entered, the chance of surviving the piece proper, given the whole line
 * before it, is the chance of surviving both over that of the margin alone. The
 * number of pieces follows from n and k, so the result does not depend on the
 * threads. */
#include "../consecutive/wide_recursion.h"
#include "../support/parallel.h"
#include "model.h"

enum {
  MOST_PIECES = 8,
  SMALLEST_N = 1 << 21,
  MARGIN_IN_RUNS = 32,
  SHORTEST_MARGIN = 1024
};

/* A margin is solved twice. That is a small share of the work only if the line
 * has this many times k components for each margin. */
enum { RUNS_PER_MARGIN = 1000 };

typedef struct {
  const model *m;
  component_view s;
  tiny_need need;
  int pieces;
  const recursion_space *spaces; /* one per thread */
  tails whole[MOST_PIECES], margin[MOST_PIECES];
  status outcome[MOST_PIECES];
} line_in_pieces;

static int64_t margin_length(const model *m, const int64_t piece) {
  return piece == 0 ? 0 : larger(MARGIN_IN_RUNS * m->c.k, SHORTEST_MARGIN);
}

static int count_pieces(const model *m) {
  int pieces = MOST_PIECES;
  while (pieces > 1 && m->c.k > m->n / RUNS_PER_MARGIN / (pieces - 1))
    pieces /= 2;
  return pieces;
}

static int64_t piece_start(const line_in_pieces *line, const int64_t piece) {
  return line->m->n * piece / line->pieces - margin_length(line->m, piece);
}

static void solve_piece(void *data, const int thread, const int64_t piece,
                        host *h) {
  line_in_pieces *line = data;
  const model *m = line->m;
  const int64_t start = piece_start(line, piece),
                end = m->n * (piece + 1) / line->pieces;
  const component_view s = components_from(line->s, start);
  line->margin[piece] = SURELY_WORKS;
  line->outcome[piece] =
      unequal_tails(h, (consecutive){end - start, m->c.k, false}, s, line->need,
                    &line->spaces[thread], &line->whole[piece]);
  if (piece > 0)
    unequal_tails(h, (consecutive){margin_length(m, piece), m->c.k, false}, s,
                  line->need, &line->spaces[thread], &line->margin[piece]);
}

bool long_line_tails(host *h, const model *m, const component_view s,
                     const tiny_need need, tails *result) {
  if (!model_is_consecutive(m) || m->c.circular || s.stride == 0 ||
      m->n < SMALLEST_N)
    return false;
  const int pieces = count_pieces(m);
  if (pieces == 1) return false;
  const double cost = (double)m->n / pieces;
  const int threads = parallel_threads(h, pieces, cost);
  recursion_space *spaces = host_alloc(h, threads, sizeof *spaces);
  for (int t = 0; t < threads; t++)
    spaces[t] = recursion_space_new(h, m->c, false);
  line_in_pieces line = {.m = m,
                         .s = components_dual(s, m->dual),
                         .need = need,
                         .pieces = pieces,
                         .spaces = spaces};
  parallel_for(h, pieces, cost, solve_piece, &line);
  tails total = SURELY_WORKS;
  for (int piece = 0; piece < pieces; piece++) {
    if (line.outcome[piece] != STATUS_OK ||
        wide_is_zero(line.margin[piece].works) ||
        (piece > 0 &&
         !stretch_forgets(m->c.k,
                          components_from(line.s, piece_start(&line, piece)),
                          margin_length(m, piece))))
      return false;
    const tails whole = line.whole[piece], margin = line.margin[piece];
    /* The difference may cancel, but only below the margin's own chance of
     * failing, which the total already holds. */
    const wide reached = wide_div(total.works, margin.works);
    total.fails =
        wide_add_mul(total.fails, reached, wide_sub(whole.fails, margin.fails));
    total.works = wide_mul(reached, whole.works);
  }
  *result = tails_dual(total, m->dual);
  return true;
}
