// The lookup table of a heat map's colours; see colour_table() in R.
#include "entry.h"
#include "unpack.h"

enum { CHANNELS = 4 };
// Keeps a rounding error from making an entry skip a run of equal colours.
static const double SLACK = 1e-6;

// Interpolates a colour scale linearly at `n` even steps over `range`, and
// writes the four channels of each step to `colour`. The scale is given by
// `n_given` colours `rgba` at the increasing `value`s. `travelled[i]` gets the
// total absolute change in all channels from the first step to step i.
static void interpolate(const double *value, const int *rgba, R_xlen_t n_given,
                        const double *range, int n, double *colour,
                        double *travelled) {
  const double step = (range[1] - range[0]) / (n - 1);
  R_xlen_t below = 0;
  for (ptrdiff_t i = 0; i < n; i++) {
    const double at = range[0] + (double)i * step;
    while (below < n_given - 2 && value[below + 1] <= at) {
      below++;
    }
    const double width = value[below + 1] - value[below];
    const double along = width > 0 ? (at - value[below]) / width : 0;
    travelled[i] = i > 0 ? travelled[i - 1] : 0;
    for (int c = 0; c < CHANNELS; c++) {
      const int *from = rgba + below * CHANNELS + c;
      double *mixed = colour + i * CHANNELS + c;
      *mixed = from[0] + along * (from[CHANNELS] - from[0]);
      travelled[i] += i > 0 ? fabs(*mixed - mixed[-CHANNELS]) : 0;
    }
  }
}

// Builds a heat map's lookup table: `n_steps` colours at even steps over
// `range`, as red, green, blue and alpha in turn, from 0 to 255. They are
// interpolated between the colours `rgba` at the increasing `values`.
//
// Neighbours that look alike are made equal, so that the picture compresses
// better. Each entry's total change in colour since the first is rounded, and
// the entry takes the first colour that has changed by that much. The last
// entry keeps its own. `steps`, unrelated to `n_steps`, sets the rounding: to
// multiples of steps[0] up to a total change of steps[2], and of steps[1]
// beyond.
SEXP ffi_raster_table(SEXP values, SEXP rgba, SEXP range, SEXP n_steps,
                      SEXP steps) {
  const R_xlen_t n_given = Rf_xlength(values);
  unpack_check(n_given >= 2);
  const int n = unpack_int(n_steps, 2, INT_MAX / CHANNELS);
  const double *step = unpack_reals(steps, 3);
  double *colour = scratch((R_xlen_t)n * CHANNELS, sizeof(double));
  double *travelled = scratch(n, sizeof(double));
  interpolate(unpack_reals(values, n_given),
              unpack_ints(rgba, n_given * CHANNELS), n_given,
              unpack_reals(range, 2), n, colour, travelled);
  SEXP out = Rf_allocVector(INTSXP, (R_xlen_t)n * CHANNELS);
  int *table = INTEGER(out);
  ptrdiff_t source = 0;
  for (ptrdiff_t i = 0; i < n; i++) {
    const double size = travelled[i] <= step[2] ? step[0] : step[1];
    const double rounded = size * nearbyint(travelled[i] / size) - SLACK;
    while (source < n - 1 && (travelled[source] < rounded || i == n - 1)) {
      source++;
    }
    for (int c = 0; c < CHANNELS; c++) {
      table[i * CHANNELS + c] = (int)nearbyint(colour[source * CHANNELS + c]);
    }
  }
  return out;
}
