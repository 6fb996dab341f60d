/* What the axes of a module, and the cells of its cycles, stand for in the input. */
#include "gateway.h"

void load_labels(const mxArray *subject) {
    const mxArray *names = optional_field(subject, "labels"), *negated = optional_field(subject, "negated");
    if (!names && !negated) return;
    size_t parameters =
        live.sum ? indecomp_decomposition_parameters(live.sum) : indecomp_presentation_parameters(live.module);
    require(!names || (mxIsCell(names) && (size_t)mxGetNumberOfElements(names) == parameters),
            "the labels must be a cell array with a name for each of the %zu parameters", parameters);
    const double *signs = negated ? read_vector(negated, parameters, "negated") : NULL;
    for (size_t axis = 0; axis < parameters; axis++) {
        int32_t is_negated = 0;
        const char *own = live.sum ? "" : indecomp_presentation_label(live.module, axis, &is_negated);
        const char *name = names ? read_text(cell_at(names, axis), "each label") : "";
        /* The module's own name is copied, since setting the label frees it. */
        if (!*name) name = strcpy(scratch(strlen(own) + 1, 1), own);
        if (signs) is_negated = signs[axis] != 0;
        if (live.sum) {
            CHECKED(indecomp_decomposition_set_label, live.sum, axis, name, is_negated);
        } else {
            CHECKED(indecomp_presentation_set_label, live.module, axis, name, is_negated);
        }
    }
}

static int has_labels(void) {
    for (size_t axis = 0; axis < indecomp_presentation_parameters(live.module); axis++) {
        int32_t is_negated;
        if (*indecomp_presentation_label(live.module, axis, &is_negated) || is_negated) return 1;
    }
    return 0;
}

static void set_labels(mxArray *structs) {
    size_t parameters = indecomp_presentation_parameters(live.module);
    mxArray *names = mxCreateCellMatrix(1, parameters), *negated = mxCreateLogicalMatrix(1, parameters);
    for (size_t axis = 0; axis < parameters; axis++) {
        int32_t is_negated;
        mxSetCell(names, axis, text_array(indecomp_presentation_label(live.module, axis, &is_negated)));
        mxGetLogicals(negated)[axis] = is_negated != 0;
    }
    for (size_t index = 0; index < (size_t)mxGetNumberOfElements(structs); index++) {
        mxSetField(structs, index, "labels", mxDuplicateArray(names));
        mxSetField(structs, index, "negated", mxDuplicateArray(negated));
    }
    mxDestroyArray(names);
    mxDestroyArray(negated);
}

/* A filtration has no list of cells, so its cycles mean nothing without their vertices. */
static int wants_cells(void) { return flag("Cells") || (flag("Cycles") && live.data); }

mxArray *new_modules(size_t count, const char *const *names, size_t name_count) {
    const char **all = memcpy(scratch(name_count + 3, sizeof *all), names, name_count * sizeof *all);
    if (wants_cells()) all[name_count++] = "cells";
    if (has_labels()) {
        all[name_count++] = "labels";
        all[name_count++] = "negated";
    }
    mxArray *result = mxCreateStructMatrix(count, 1, (int)name_count, all);
    if (has_labels()) set_labels(result);
    return result;
}

void set_cells(mxArray *structs, size_t index, Columns cycles, size_t first, size_t count) {
    if (!wants_cells()) return;
    size_t size;
    const uint32_t *vertices = live.sum ? indecomp_decomposition_cells(live.sum, NULL, &size)
                                        : indecomp_presentation_cells(live.module, NULL, &size);
    require(size > 0 || count == 0, "Cells needs simplices or data: a chain complex has no vertices");
    mxArray *each = mxCreateCellMatrix(1, count);
    for (size_t cycle = 0; cycle < count; cycle++) {
        size_t start = cycles.offsets[first + cycle], rows = cycles.offsets[first + cycle + 1] - start;
        mxArray *cells = mxCreateDoubleMatrix(rows, size, mxREAL);
        double *out = mxGetPr(cells);
        for (size_t i = 0; i < rows * size; i++) {
            out[i] = (double)vertices[cycles.indices[start + i % rows] * size + i / rows] + live.is_by_position;
        }
        mxSetCell(each, cycle, cells);
    }
    mxSetField(structs, index, "cells", each);
}
