// Finds the point behind one image on each of several faces.
#ifndef SIMPLEXPROJ_RECONSTRUCT_H
#define SIMPLEXPROJ_RECONSTRUCT_H

#include "reconstruct-fit.h"

// The faces in the list that face_problem() in R/reconstruct-faces.R makes.
face_set unpack_face_set(SEXP problem);

// Copies row i of a face. A row with no image becomes all zero, which is what
// it says about its parts.
void face_row(const face_set *set, int f, R_xlen_t i, double *out);

// Keep in step with `reconstruction_status` in R/reconstruct.R.
typedef enum { DETERMINED = 1, OPEN, CONTRADICTED, NO_IMAGE } fit_status;

point_fit point_fit_make(const face_set *set);

// Fits a point to one image on each face, writes its logs to fit->log_x, and
// returns whether the images determine it. `row` has one pointer per face, as
// face_row() writes them.
fit_status fit_point(point_fit *fit, const double *const *row);

#endif
