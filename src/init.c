#include "entry.h"

#include <R_ext/Rdynload.h>
#include <R_ext/Visibility.h>

// Casting through void (*)(void) tells the compiler that the cast is meant.
#define ENTRY(name, n_args)                                                    \
  {"ffi_" #name, (DL_FUNC)(void (*)(void))ffi_##name, n_args},

static const R_CallMethodDef ENTRIES[] = {ENTRY_POINTS(ENTRY){NULL, NULL, 0}};

attribute_visible void R_init_simplexproj(DllInfo *dll);

void R_init_simplexproj(DllInfo *dll) {
  R_registerRoutines(dll, NULL, ENTRIES, NULL, NULL);
  R_useDynamicSymbols(dll, FALSE);
  R_forceSymbols(dll, TRUE);
}
