/* Prominence, pictures and the page. */
#include "shim.h"

/* What the library takes to say which blocks to show, and which part of which plane. */
typedef struct {
    size_t count;
    const uint64_t *blocks;
    const uint32_t *axes;
    const double *slice, *corners;
} Shown;

/* The argument `box` for a module with these parameters, or NULL. */
static const double *read_box(const Call *call, size_t parameters) {
    SEXP box = argument(call, "box");
    if (Rf_isNull(box)) return NULL;
    Grades corners = read_grades(box, parameters, "box");
    require(corners.count == 2, "`box` must have two rows: its lower and its upper corner");
    return corners.values;
}

/* NULL stays NULL, for the library's default. */
static uint64_t *zero_based(SEXP positions, const char *name) {
    if (Rf_isNull(positions)) return NULL;
    size_t count = (size_t)Rf_xlength(positions);
    require(count > 0, "`%s` is empty", name);
    uint64_t *result = scratch(count, sizeof(uint64_t));
    for (size_t i = 0; i < count; i++) {
        result[i] = natural_at(positions, i, name);
        require(result[i]-- > 0, "`%s` counts from 1", name);
    }
    return result;
}

static Shown read_shown(Call *call, size_t parameters) {
    SEXP which = argument(call, "which"), top = argument(call, "top");
    SEXP axes = argument(call, "axes"), slice = argument(call, "slice");
    require(Rf_isNull(which) || Rf_isNull(top), "give `which` or `top`, not both");
    require(Rf_isNull(axes) || Rf_xlength(axes) == 2, "`axes` must have length 2");
    const uint64_t *wide = zero_based(axes, "axes");
    uint32_t *plane = wide ? scratch(2, sizeof(uint32_t)) : NULL;
    for (size_t i = 0; wide && i < 2; i++) plane[i] = (uint32_t)wide[i];
    size_t count = Rf_isNull(top) ? (size_t)Rf_xlength(which) : natural(top, "top");
    const double *others =
        Rf_xlength(slice) == 0 ? NULL : read_grade(slice, parameters > 2 ? parameters - 2 : 0, "slice");
    return (Shown){count, zero_based(which, "which"), plane, others, read_box(call, parameters)};
}

SEXP prominence(Call *call) {
    load_sum(call, argument(call, "x"));
    const double *corners = read_box(call, indecomp_decomposition_parameters(call->sum));
    SEXP values = PROTECT(Rf_allocVector(REALSXP, indecomp_decomposition_block_count(call->sum)));
    CHECKED(indecomp_decomposition_prominence, call->sum, corners, call->options, REAL(values));
    UNPROTECT(1);
    return values;
}

static void load_picture(Call *call) {
    SEXP x = argument(call, "x");
    if (!Rf_inherits(x, "indecomp_decomposition")) {
        load_module(call, x);
    } else {
        load_sum(call, x);
        if (flag(call, "whole")) CHECKED(indecomp_decomposition_presentation, call->sum, &call->module);
    }
    if (call->module) {
        Shown in = read_shown(call, indecomp_presentation_parameters(call->module));
        require(in.count == 0, "the picture of a whole module has no `which` or `top`");
        CHECKED(indecomp_presentation_picture, call->module, in.axes, in.slice, in.corners, call->options,
                &call->picture);
    } else {
        Shown in = read_shown(call, indecomp_decomposition_parameters(call->sum));
        CHECKED(indecomp_decomposition_picture, call->sum, in.count, in.blocks, in.axes, in.slice, in.corners,
                call->options, &call->picture);
    }
}

static SEXP texts(const indecomp_picture *picture, int32_t which) {
    size_t count = 0;
    while (indecomp_picture_text(picture, which, count)) count++;
    SEXP result = PROTECT(Rf_allocVector(STRSXP, count));
    for (size_t i = 0; i < count; i++) {
        SET_STRING_ELT(result, i, Rf_mkCharCE(indecomp_picture_text(picture, which, i), CE_UTF8));
    }
    UNPROTECT(1);
    return result;
}

static SEXP layer_list(const indecomp_picture *picture, size_t panel, size_t layer) {
    int32_t shape;
    double size;
    size_t length;
    const double *values = indecomp_picture_items(picture, panel, layer, &shape, &size, &length);
    size_t width = shape == INDECOMP_SHAPE_RECTANGLES ? 4 : 2;
    const char *names[] = {"shape", "size", "items", ""};
    SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
    SET_VECTOR_ELT(result, 0, Rf_ScalarInteger(shape));
    SET_VECTOR_ELT(result, 1, Rf_ScalarReal(size));
    SET_VECTOR_ELT(result, 2, grade_matrix(values, length / width, width));
    UNPROTECT(1);
    return result;
}

SEXP describe_picture(Call *call) {
    load_picture(call);
    /* The texts come first, in the order of their constants. */
    const char *names[] = {"title", "labels", "headings", "names", "colours", "rows", "limits", "panels", ""};
    SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
    for (int32_t which = 0; which <= INDECOMP_TEXT_ROW; which++) {
        SET_VECTOR_ELT(result, which, texts(call->picture, which));
    }
    SET_VECTOR_ELT(result, 6, grade_matrix(indecomp_picture_limits(call->picture), 2, 2));
    R_xlen_t layers = XLENGTH(VECTOR_ELT(result, INDECOMP_TEXT_LAYER));
    SEXP panels = SET_VECTOR_ELT(result, 7, Rf_allocVector(VECSXP, XLENGTH(VECTOR_ELT(result, INDECOMP_TEXT_PANEL))));
    for (R_xlen_t n = 0; n < XLENGTH(panels); n++) {
        SEXP panel = SET_VECTOR_ELT(panels, n, Rf_allocVector(VECSXP, layers));
        for (R_xlen_t layer = 0; layer < layers; layer++) {
            SET_VECTOR_ELT(panel, layer, layer_list(call->picture, (size_t)n, (size_t)layer));
        }
    }
    UNPROTECT(1);
    return result;
}

SEXP write_picture(Call *call) {
    load_picture(call);
    CHECKED(indecomp_picture_write_svg, call->picture, path_of(argument(call, "path")), call->options);
    return R_NilValue;
}

SEXP write_page(Call *call) {
    SEXP x = argument(call, "x"), title = argument(call, "title");
    require(Rf_isString(title) && XLENGTH(title) == 1, "`title` must be a single string");
    load_sum(call, x);
    SEXP data = PROTECT(Rf_getAttrib(x, Rf_install("data")));
    if (!Rf_isNull(data)) {
        load_bases(call, x);
        load_filtration(call, data);
    }
    Shown in = read_shown(call, indecomp_decomposition_parameters(call->sum));
    CHECKED(indecomp_decomposition_write_html, call->sum, path_of(argument(call, "path")), in.count, in.blocks,
            in.axes, in.slice, in.corners, call->data, Rf_translateCharUTF8(STRING_ELT(title, 0)), call->options);
    UNPROTECT(1);
    return R_NilValue;
}
