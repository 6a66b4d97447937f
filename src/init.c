#include "entry.h"

#include <R_ext/Rdynload.h>
#include <R_ext/Visibility.h>

// Casting through void (*)(void) tells the compiler that the cast is meant.
#define ENTRY(name, n_args)                                                    \
  { #name, (DL_FUNC)(void (*)(void))(name), n_args }

// clang-format off
static const R_CallMethodDef ENTRIES[] = {
    ENTRY(ffi_bin, 6),
    ENTRY(ffi_composition_input, 4),
    ENTRY(ffi_count_unseen, 2),
    ENTRY(ffi_density, 3),
    ENTRY(ffi_exceedance_dirichlet, 2),
    ENTRY(ffi_grid, 2),
    ENTRY(ffi_kde_boundary, 4),
    ENTRY(ffi_kde_distinct, 3),
    ENTRY(ffi_kde_logratio, 2),
    ENTRY(ffi_kde_settle, 3),
    ENTRY(ffi_least_totals, 1),
    ENTRY(ffi_log_ratios, 2),
    ENTRY(ffi_match, 3),
    ENTRY(ffi_mesh, 5),
    ENTRY(ffi_mesh_sample, 2),
    ENTRY(ffi_moments, 2),
    ENTRY(ffi_nearest_face, 2),
    ENTRY(ffi_pair_distances, 4),
    ENTRY(ffi_project, 4),
    ENTRY(ffi_raster_cloud, 6),
    ENTRY(ffi_raster_fringe, 2),
    ENTRY(ffi_raster_heat, 5),
    ENTRY(ffi_reconstruct, 1),
    ENTRY(ffi_response, 6),
    ENTRY(ffi_response_places, 3),
    ENTRY(ffi_response_spacing, 2),
    ENTRY(ffi_view, 3),
    {NULL, NULL, 0},
};
// clang-format on

attribute_visible void R_init_simplexproj(DllInfo *dll);

void R_init_simplexproj(DllInfo *dll) {
  R_registerRoutines(dll, NULL, ENTRIES, NULL, NULL);
  R_useDynamicSymbols(dll, FALSE);
  R_forceSymbols(dll, TRUE);
}
