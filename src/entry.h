// The functions that R calls, with their numbers of arguments. Each is
// documented where it is defined.
#ifndef SIMPLEXPROJ_ENTRY_H
#define SIMPLEXPROJ_ENTRY_H

#include "common.h"

// clang-format off
#define ENTRY_POINTS(X) \
  X(ffi_bin, 6) \
  X(ffi_composition_input, 4) \
  X(ffi_count_unseen, 2) \
  X(ffi_density, 3) \
  X(ffi_exceedance_dirichlet, 2) \
  X(ffi_exceedance_rows, 2) \
  X(ffi_grid, 2) \
  X(ffi_kde_boundary, 4) \
  X(ffi_kde_distinct, 3) \
  X(ffi_kde_logratio, 2) \
  X(ffi_kde_settle, 3) \
  X(ffi_least_totals, 1) \
  X(ffi_log_ratios, 2) \
  X(ffi_match, 3) \
  X(ffi_mesh, 5) \
  X(ffi_mesh_sample, 2) \
  X(ffi_moments, 2) \
  X(ffi_nearest_face, 2) \
  X(ffi_pair_distances, 4) \
  X(ffi_project, 4) \
  X(ffi_raster_cloud, 6) \
  X(ffi_raster_fringe, 2) \
  X(ffi_raster_heat, 5) \
  X(ffi_reconstruct, 1) \
  X(ffi_response, 6) \
  X(ffi_response_places, 3) \
  X(ffi_response_radius, 2) \
  X(ffi_response_spacing, 2) \
  X(ffi_view, 3)
// clang-format on

#define ARGS_1 SEXP
#define ARGS_2 ARGS_1, SEXP
#define ARGS_3 ARGS_2, SEXP
#define ARGS_4 ARGS_3, SEXP
#define ARGS_5 ARGS_4, SEXP
#define ARGS_6 ARGS_5, SEXP
#define DECLARE(name, n_args) SEXP name(ARGS_##n_args);
ENTRY_POINTS(DECLARE)

#endif
