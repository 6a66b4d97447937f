// A band is a stretch of a ray where the density is positive, with zeros before
// and after. Equal steps have a relative error of about a step over the band's
// width, so its ends are found by bisection and get more nodes.
#include "marginal-rule.h"

enum { BISECTIONS = 36 };
static const double END_SHARE = 0.1;     // of the tolerance, for an end
static const double LEAST_WIDTH = 1e-12; // in slots, near their rounding

// Checks whether the ray's mass lies in a band. `term` has the `n` log
// integrands of the latest halving. If the first and the last are -Inf, sets
// `in_band`, and sets `band` to the outermost slots that have mass.
void find_band(ray *r, const double *term, int n) {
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

// Finds by bisection the two slots where each ray's integrand drops to zero,
// and adds them to the ray's warp, so that nodes gather there.
void warp_at_band_ends(quadrature *q, ray *rays, int n) {
  double term[RAYS_PER_GROUP][2];
  double probe[RAYS_PER_GROUP][2];
  for (int round = 0; round < BISECTIONS; round++) {
    for (int j = 0; j < n; j++) {
      for (int end = 0; end < 2; end++) {
        const int outwards = end == 0 ? -1 : 1;
        probe[j][end] =
            rays[j].band[end] + ldexp(outwards, -rays[j].level - round);
        const node at = node_at(probe[j][end], q->n_kept);
        request_term(q, &rays[j], &at, &term[j][end]);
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
    warp_add(&r->warp, r->band[0], width);
    warp_add(&r->warp, r->band[1], width);
  }
}
