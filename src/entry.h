// The functions that R calls. Each is documented where it is defined.
#ifndef SIMPLEXPROJ_ENTRY_H
#define SIMPLEXPROJ_ENTRY_H

#include "common.h"

SEXP ffi_bin(SEXP comp, SEXP faces, SEXP depth, SEXP weights, SEXP values,
             SEXP threads);
SEXP ffi_composition_input(SEXP fields, SEXP in_logs, SEXP prior,
                           SEXP log_prior);
SEXP ffi_count_unseen(SEXP comp, SEXP subsets);
SEXP ffi_density(SEXP spec, SEXP at, SEXP report);
SEXP ffi_exceedance_dirichlet(SEXP alphas, SEXP weights);
SEXP ffi_grid(SEXP n_parts, SEXP depth);
SEXP ffi_kde_boundary(SEXP comp, SEXP weights, SEXP depth, SEXP bandwidth);
SEXP ffi_kde_distinct(SEXP comp, SEXP weights, SEXP threads);
SEXP ffi_kde_logratio(SEXP points, SEXP kernel);
SEXP ffi_kde_settle(SEXP problem, SEXP sums, SEXP n_updates);
SEXP ffi_least_totals(SEXP logs);
SEXP ffi_log_ratios(SEXP comp, SEXP threads);
SEXP ffi_match(SEXP problem, SEXP exact_zeros, SEXP limits);
SEXP ffi_mesh(SEXP spec, SEXP start, SEXP steps, SEXP max_nodes, SEXP report);
SEXP ffi_mesh_sample(SEXP fitted, SEXP per_cell);
SEXP ffi_moments(SEXP y, SEXP weights);
SEXP ffi_nearest_face(SEXP comp, SEXP faces);
SEXP ffi_pair_distances(SEXP y, SEXP weights, SEXP step, SEXP n_bins);
SEXP ffi_project(SEXP comp, SEXP onto, SEXP in_logs, SEXP threads);
SEXP ffi_raster_cloud(SEXP rows, SEXP faces, SEXP corners, SEXP styles,
                      SEXP size, SEXP threads);
SEXP ffi_raster_fringe(SEXP pixels, SEXP size);
SEXP ffi_raster_heat(SEXP faces, SEXP size, SEXP bleed, SEXP mark_size,
                     SEXP threads);
SEXP ffi_reconstruct(SEXP problem);
SEXP ffi_response(SEXP shares, SEXP values, SEXP weights, SEXP nodes, SEXP map,
                  SEXP threads);
SEXP ffi_response_places(SEXP images, SEXP values, SEXP weights);
SEXP ffi_response_spacing(SEXP points, SEXP ratio);
SEXP ffi_view(SEXP comp, SEXP map, SEXP threads);

#endif
