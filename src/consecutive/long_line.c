/* One long line, in pieces that threads can share.
 *
 * Each piece but the first starts a margin early. If that margin forgets how it
 * was entered, the chance of surviving the piece proper, given the whole line
 * before it, is the chance of surviving both over that of the margin alone. The
 * number of pieces follows from n and k, so the result does not depend on the
 * threads. */
#include "../support/parallel.h"
#include "consecutive.h"
#include "wide_recursion.h"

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
  consecutive c;
  component_view s;
  tiny_need need;
  int pieces;
  const recursion_space *spaces; /* one per thread */
  tails whole[MOST_PIECES], margin[MOST_PIECES];
  status outcome[MOST_PIECES];
} line_in_pieces;

static int64_t margin_length(const consecutive c, const int64_t piece) {
  return piece == 0 ? 0 : larger(MARGIN_IN_RUNS * c.k, SHORTEST_MARGIN);
}

static int count_pieces(const consecutive c) {
  int pieces = MOST_PIECES;
  while (pieces > 1 && c.k > c.n / RUNS_PER_MARGIN / (pieces - 1)) pieces /= 2;
  return pieces;
}

static int64_t piece_start(const line_in_pieces *line, const int64_t piece) {
  return line->c.n * piece / line->pieces - margin_length(line->c, piece);
}

static void solve_piece(void *data, const int thread, const int64_t piece,
                        host *h) {
  line_in_pieces *line = data;
  const consecutive c = line->c;
  const int64_t start = piece_start(line, piece),
                end = c.n * (piece + 1) / line->pieces;
  const component_view s = components_from(line->s, start);
  line->margin[piece] = SURELY_WORKS;
  line->outcome[piece] =
      unequal_tails(h, (consecutive){end - start, c.k, false}, s, line->need,
                    &line->spaces[thread], &line->whole[piece]);
  if (piece > 0)
    unequal_tails(h, (consecutive){margin_length(c, piece), c.k, false}, s,
                  line->need, &line->spaces[thread], &line->margin[piece]);
}

bool long_line_tails(host *h, const consecutive c, const component_view s,
                     const tiny_need need, tails *result) {
  if (c.circular || s.stride == 0 || c.n < SMALLEST_N) return false;
  const int pieces = count_pieces(c);
  if (pieces == 1) return false;
  const double cost = (double)c.n / pieces;
  const int threads = parallel_threads(h, pieces, cost);
  recursion_space *spaces = host_alloc(h, threads, sizeof *spaces);
  for (int t = 0; t < threads; t++)
    spaces[t] = recursion_space_new(h, c, false);
  line_in_pieces line = {
      .c = c, .s = s, .need = need, .pieces = pieces, .spaces = spaces};
  parallel_for(h, pieces, cost, solve_piece, &line);
  tails total = SURELY_WORKS;
  for (int piece = 0; piece < pieces; piece++) {
    if (line.outcome[piece] != STATUS_OK ||
        wide_is_zero(line.margin[piece].works) ||
        (piece > 0 &&
         !stretch_forgets(c.k,
                          components_from(line.s, piece_start(&line, piece)),
                          margin_length(c, piece))))
      return false;
    const tails whole = line.whole[piece], margin = line.margin[piece];
    /* The difference may cancel, but only below the margin's own chance of
     * failing, which the total already holds. */
    const wide reached = wide_div(total.works, margin.works);
    total.fails =
        wide_add_mul(total.fails, reached, wide_sub(whole.fails, margin.fails));
    total.works = wide_mul(reached, whole.works);
  }
  *result = total;
  return true;
}
