// A ray that crosses a band of the support, with zeros on both sides. Even
// steps are off by about a step over the band's width, so its ends are bisected
// for.
#include "marginal-rule.h"

enum { BISECTIONS = 36 };
static const double END_SHARE = 0.1;     // of the tolerance, for an end
static const double LEAST_WIDTH = 1e-12; // in slots, near their rounding

void band_note(ray *r, const double *term, int n) {
  int first = 0;
  int last = n - 1;
  while (first < n && term[first] == -INFINITY) {
    first++;
  }
  while (last > first && term[last] == -INFINITY) {
    last--;
  }
  r->in_band = first > 0 && last < n - 1;
  if (r->in_band) {
    r->band[0] = r->low + ldexp(2 * first + 1, -r->level);
    r->band[1] = r->low + ldexp(2 * last + 1, -r->level);
  }
}

void band_crowd_ends(rule *q, ray *rays, int n) {
  double term[GROUP][2];
  double probe[GROUP][2];
  for (int round = 0; round < BISECTIONS; round++) {
    for (int j = 0; j < n; j++) {
      for (int end = 0; end < 2; end++) {
        probe[j][end] =
            rays[j].band[end] + ldexp(2 * end - 1, -rays[j].level - round);
        const node at = node_at(probe[j][end], q->n_kept);
        request(q, &rays[j], &at, &term[j][end]);
      }
    }
    ray_queue_flush(&q->queue);
    for (int j = 0; j < n; j++) {
      for (int end = 0; end < 2; end++) {
        if (term[j][end] > -INFINITY) {
          rays[j].band[end] = probe[j][end];
        }
      }
    }
  }
  for (ray *r = rays; r < rays + n; r++) {
    const double width =
        max_real((r->band[1] - r->band[0]) * q->tol * END_SHARE, LEAST_WIDTH);
    warp_add(&r->crowd, r->band[0], width);
    warp_add(&r->crowd, r->band[1], width);
  }
}
