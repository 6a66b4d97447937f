// The functions that R calls, less their prefix ffi_, with their numbers of
// arguments. Each is documented where it is defined.
#ifndef SIMPLEXPROJ_ENTRY_H
#define SIMPLEXPROJ_ENTRY_H

#include "common.h"

// clang-format off
#define ENTRY_POINTS(X) \
  X(bin, 6) \
  X(border_shares, 4) \
  X(composition_input, 4) \
  X(count_unseen, 2) \
  X(density, 3) \
  X(exceedance_dirichlet, 2) \
  X(exceedance_rows, 3) \
  X(grid, 2) \
  X(kde_boundary, 4) \
  X(kde_distinct, 3) \
  X(kde_logratio, 2) \
  X(kde_search, 4) \
  X(least_totals, 1) \
  X(log_ratios, 2) \
  X(match, 3) \
  X(mesh, 5) \
  X(mesh_sample, 2) \
  X(moments, 2) \
  X(near_totals, 3) \
  X(nearest_face, 2) \
  X(pair_distances, 4) \
  X(project, 4) \
  X(random_dirichlet, 2) \
  X(random_effects, 3) \
  X(raster_cloud, 6) \
  X(raster_fringe, 2) \
  X(raster_heat, 5) \
  X(raster_table, 5) \
  X(reconstruct, 1) \
  X(response_errors, 6) \
  X(response_interpolate, 5) \
  X(response_places, 3) \
  X(response_radius, 2) \
  X(response_smooth, 7) \
  X(response_spacing, 2) \
  X(response_support, 4) \
  X(shares, 5) \
  X(view, 3)
// clang-format on

#define ARGS_1 SEXP
#define ARGS_2 ARGS_1, SEXP
#define ARGS_3 ARGS_2, SEXP
#define ARGS_4 ARGS_3, SEXP
#define ARGS_5 ARGS_4, SEXP
#define ARGS_6 ARGS_5, SEXP
#define ARGS_7 ARGS_6, SEXP
#define DECLARE(name, n_args) SEXP ffi_##name(ARGS_##n_args);
ENTRY_POINTS(DECLARE)

#endif
