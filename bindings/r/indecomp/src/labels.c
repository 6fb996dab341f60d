/* What the axes of a module, and the cells of its cycles, stand for in the input. */
#include "shim.h"

void load_labels(Call *call, SEXP names, SEXP negated) {
    size_t parameters = call->sum ? indecomp_decomposition_parameters(call->sum)
                                  : indecomp_presentation_parameters(call->module);
    require(Rf_isNull(names) || (Rf_isString(names) && (size_t)XLENGTH(names) == parameters),
            "`labels` must have a string for each of the %zu parameters", parameters);
    require(Rf_isNull(negated) || (Rf_isLogical(negated) && (size_t)XLENGTH(negated) == parameters),
            "`negated` must have TRUE or FALSE for each of the %zu parameters", parameters);
    if (Rf_isNull(names) && Rf_isNull(negated)) return;
    for (size_t axis = 0; axis < parameters; axis++) {
        int32_t is_negated = 0;
        const char *own = call->sum ? "" : indecomp_presentation_label(call->module, axis, &is_negated);
        SEXP given = Rf_isNull(names) ? NA_STRING : STRING_ELT(names, axis);
        /* The module's own name is copied, since setting the label frees it. */
        if (given == NA_STRING || LENGTH(given) == 0) given = Rf_mkCharCE(own, CE_UTF8);
        const char *name = Rf_translateCharUTF8(PROTECT(given));
        if (!Rf_isNull(negated)) is_negated = natural_at(negated, axis, "negated") != 0;
        if (call->sum) {
            CHECKED(indecomp_decomposition_set_label, call->sum, axis, name, is_negated);
        } else {
            CHECKED(indecomp_presentation_set_label, call->module, axis, name, is_negated);
        }
        UNPROTECT(1);
    }
}

SEXP label_items(const indecomp_presentation *module) {
    size_t parameters = indecomp_presentation_parameters(module);
    const char *items[] = {"labels", "negated", ""};
    SEXP result = PROTECT(Rf_mkNamed(VECSXP, items));
    SEXP names = SET_VECTOR_ELT(result, 0, Rf_allocVector(STRSXP, parameters));
    SEXP negated = SET_VECTOR_ELT(result, 1, Rf_allocVector(LGLSXP, parameters));
    int says_anything = 0;
    for (size_t axis = 0; axis < parameters; axis++) {
        int32_t is_negated;
        const char *name = indecomp_presentation_label(module, axis, &is_negated);
        SET_STRING_ELT(names, axis, Rf_mkCharCE(name, CE_UTF8));
        LOGICAL(negated)[axis] = is_negated;
        says_anything |= *name || is_negated;
    }
    UNPROTECT(1);
    return says_anything ? result : R_NilValue;
}

SEXP cell_items(const Call *call, Columns cycles) {
    if (!flag(call, "cells")) return R_NilValue;
    size_t size;
    const uint32_t *vertices = call->sum ? indecomp_decomposition_cells(call->sum, NULL, &size)
                                         : indecomp_presentation_cells(call->module, NULL, &size);
    require(size > 0 || cycles.count == 0, "`cells` needs simplices or data: a chain complex has no vertices");
    /* Vertices that the user numbered keep their numbers, and positions count from 1. */
    int shift = Rf_asLogical(field(field(argument(call, "x"), "source"), "by_position")) == TRUE;
    const char *items[] = {"cells", ""};
    SEXP result = PROTECT(Rf_mkNamed(VECSXP, items));
    SEXP each = SET_VECTOR_ELT(result, 0, Rf_allocVector(VECSXP, cycles.count));
    for (size_t cycle = 0; cycle < cycles.count; cycle++) {
        const uint32_t *cells = cycles.indices + cycles.offsets[cycle];
        size_t rows = cycles.offsets[cycle + 1] - cycles.offsets[cycle];
        double *out = REAL(SET_VECTOR_ELT(each, cycle, Rf_allocMatrix(REALSXP, (int)rows, (int)size)));
        for (size_t i = 0; i < rows * size; i++) {
            out[i] = (double)vertices[cells[i % rows] * size + i / rows] + shift;
        }
    }
    UNPROTECT(1);
    return result;
}
