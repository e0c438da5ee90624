/* The linear assignment problem, by shortest augmenting paths. Prices on rows
 * and columns keep every reduced cost at 0 or above. */
#include <math.h>

#include "floors.h"

void cheapest_matching(host *h, const double *cost, const int n, int *column) {
  double *row_price = host_alloc(h, 3 * (int64_t)n, sizeof *row_price);
  double *price = row_price + n, *distance = price + n;
  int *owner = host_alloc(h, 3 * (int64_t)n, sizeof *owner);
  int *reached_from = owner + n, *is_settled = reached_from + n;
  for (int j = 0; j < n; j++) owner[j] = -1;
  for (int start = 0; start < n; start++) {
    for (int j = 0; j < n; j++) distance[j] = INFINITY, is_settled[j] = false;
    double length = 0;
    int end = -1;
    for (int row = start; row >= 0; row = owner[end]) {
      end = -1;
      for (int j = 0; j < n; j++) {
        if (is_settled[j]) continue;
        const double via =
            length + cost[row + (int64_t)n * j] - row_price[row] - price[j];
        if (via < distance[j]) distance[j] = via, reached_from[j] = row;
        if (end < 0 || distance[j] < distance[end]) end = j;
      }
      length = distance[end];
      is_settled[end] = true;
      host_tick(h, 4 * (int64_t)n);
    }
    row_price[start] += length;
    for (int j = 0; j < n; j++) {
      if (!is_settled[j] || j == end) continue;
      row_price[owner[j]] += length - distance[j];
      price[j] -= length - distance[j];
    }
    for (int row = -1; row != start;) {
      row = owner[end] = reached_from[end];
      const int freed = column[row];
      column[row] = end;
      end = freed;
    }
  }
}
