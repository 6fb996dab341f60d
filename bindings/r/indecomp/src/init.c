/* Registers the routines. Each takes a named list of arguments and one of library options. */
#include "shim.h"

#include <R_ext/Rdynload.h>
#include <R_ext/Visibility.h>

#define DEFINE(name) \
    static SEXP name##_entry(SEXP arguments, SEXP settings) { return run(name, arguments, settings); }
ROUTINES(DEFINE)

/* The cast goes through the one function type that compilers let stand for any other. */
#define REGISTER(name) {#name, (DL_FUNC)(void (*)(void))name##_entry, 2},
static const R_CallMethodDef routines[] = {ROUTINES(REGISTER){NULL, NULL, 0}};

attribute_visible void R_init_indecomp(DllInfo *library) {
    if (indecomp_abi_version() != INDECOMP_ABI_VERSION) {
        Rf_error("indecomp was linked with a library of another ABI version");
    }
    R_registerRoutines(library, NULL, routines, NULL, NULL);
    R_useDynamicSymbols(library, FALSE);
    R_forceSymbols(library, TRUE);
}
