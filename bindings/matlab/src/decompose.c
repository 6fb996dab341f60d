/* Decomposes a module into a struct array of summands. */
#include "gateway.h"

static void set_shape(mxArray *summands, size_t index, const indecomp_block *block) {
    static const char *const kinds[] = {[INDECOMP_KIND_FREE] = "free",
                                        [INDECOMP_KIND_CYCLIC] = "cyclic",
                                        [INDECOMP_KIND_INTERVAL] = "interval",
                                        [INDECOMP_KIND_NON_INTERVAL] = "non-interval"};
    int32_t kind = indecomp_block_kind(block);
    mxSetField(summands, index, "kind", mxCreateString(kinds[kind]));
    mxSetField(summands, index, "rectangle", mxCreateLogicalScalar(indecomp_block_is_rectangle(block) != 0));
    if (indecomp_decomposition_parameters(live.sum) != 2 || kind == INDECOMP_KIND_NON_INTERVAL) return;
    Grades corners = new_grades(indecomp_block_relation_count(block) + 1, 2);
    CHECKED(indecomp_block_upper_corners, block, &corners.count, corners.values);
    mxSetField(summands, index, "upperCorners", grade_matrix(corners.values, corners.count, 2));
}

/* Gives each summand its columns of one matrix for all blocks. */
static void set_bases(mxArray *summands, const char *name, int32_t which, size_t rows) {
    int by_relation = which == INDECOMP_BASIS_RELATIONS;
    size_t entries, first = 0;
    CHECKED(indecomp_decomposition_basis, live.sum, which, &entries, NULL, NULL, NULL);
    Columns all = new_columns(by_relation ? indecomp_decomposition_relation_count(live.sum)
                                          : indecomp_decomposition_generator_count(live.sum),
                              entries);
    CHECKED(indecomp_decomposition_basis, live.sum, which, &entries, all.offsets, all.indices,
            all.coefficients);
    for (size_t index = 0; index < indecomp_decomposition_block_count(live.sum); index++) {
        const indecomp_block *block = indecomp_decomposition_block(live.sum, index);
        size_t count =
            by_relation ? indecomp_block_relation_count(block) : indecomp_block_generator_count(block);
        mxSetField(summands, index, name, sparse_matrix(all, rows, first, count));
        if (which == INDECOMP_BASIS_CYCLES) set_cells(summands, index, all, first, count);
        first += count;
    }
}

mxArray *decompose(const mxArray *subject) {
    load_module(subject);
    CHECKED(indecomp_decompose, live.module, live.options, &live.sum);
    WARN(indecomp_decomposition_warning, live.sum);

    const char *names[] = {"kind",           "matrix",        "generatorGrades", "relationGrades",
                           "prime",          "upperCorners",  "rectangle",       "total",
                           "generatorBasis", "relationBasis", "cycles"};
    size_t count = indecomp_decomposition_block_count(live.sum);
    mxArray *summands = new_modules(count, names, COUNT(names));
    for (size_t index = 0; index < count; index++) {
        const indecomp_block *block = indecomp_decomposition_block(live.sum, index);
        Module out =
            new_module(indecomp_block_generator_count(block), indecomp_block_relation_count(block),
                       indecomp_block_entry_count(block), indecomp_decomposition_parameters(live.sum));
        CHECKED(indecomp_block_export, block, out.generators.values, out.relations.values, out.matrix.offsets,
                out.matrix.indices, out.matrix.coefficients);
        set_module(summands, index, out, indecomp_decomposition_prime(live.sum));
        set_shape(summands, index, block);
        mxSetField(summands, index, "total",
                   mxCreateLogicalScalar(indecomp_decomposition_is_total(live.sum) != 0));
    }
    if (flag("Basis")) {
        set_bases(summands, "generatorBasis", INDECOMP_BASIS_GENERATORS,
                  indecomp_presentation_generator_count(live.module));
        set_bases(summands, "relationBasis", INDECOMP_BASIS_RELATIONS,
                  indecomp_presentation_relation_count(live.module));
    }
    if (wants_cycles()) set_bases(summands, "cycles", INDECOMP_BASIS_CYCLES, cycle_rows());
    add_order(summands, indecomp_decomposition_field(live.sum), indecomp_decomposition_prime(live.sum));
    return summands;
}
