/* Hom, isomorphism and classes of summands. */
#include "gateway.h"

/* Fills live.module. Summands stand for their direct sum, and none for the zero module beside `other`. */
static void load_either(const mxArray *subject, const mxArray *other) {
    int is_empty = is_summands(subject) && mxIsEmpty(subject);
    if (is_empty && mxIsStruct(other) && !mxIsEmpty(other)) {
        new_over(other, mxGetN(field(other, 0, "generatorGrades")), 0);
    } else if (is_summands(subject)) {
        load_sum(subject, 2);
        CHECKED(indecomp_decomposition_presentation, live.sum, &live.module);
        indecomp_decomposition_free(live.sum);
        live.sum = NULL;
    } else {
        require(!is_complex(subject), "expected a presentation or summands: call indecomp.homology first");
        load_module(subject);
    }
}

static mxArray *matrices(size_t count) {
    size_t entries, columns = indecomp_presentation_generator_count(live.source);
    require((double)count * ((double)columns + 1) <= INT32_MAX / 2,
            "%zu matrices with %zu columns are too large: take the summands one by one", count, columns);
    CHECKED(indecomp_homomorphisms_export, live.maps, &entries, NULL, NULL, NULL, NULL);
    uint64_t *starts = scratch(count + 1, sizeof(uint64_t));
    uint32_t *sources = scratch(entries, sizeof(uint32_t));
    Columns all = new_columns(columns, entries);
    CHECKED(indecomp_homomorphisms_export, live.maps, NULL, starts, sources, all.indices, all.coefficients);
    mxArray *result = mxCreateCellMatrix(1, count);
    for (size_t map = 0; map < count; map++) {
        uint64_t next = starts[map];
        for (size_t column = 0; column <= columns; column++) {
            while (next < starts[map + 1] && sources[next] < column) next++;
            all.offsets[column] = next;
        }
        mxSetCell(result, map, sparse_matrix(all, indecomp_presentation_generator_count(live.module), 0, columns));
    }
    return result;
}

/* Gives the matrices if they are wanted, and else their number. */
static mxArray *compare(const mxArray *subject, int is_isomorphism) {
    const mxArray *target = field(live.settings, 0, "Target");
    load_either(subject, target);
    live.source = live.module;
    live.module = NULL;
    load_either(target, subject);
    CHECKED((is_isomorphism ? indecomp_isomorphism : indecomp_hom), live.source, live.module, live.options,
            &live.maps);
    uint64_t count = indecomp_homomorphisms_count(live.maps);
    return flag("Basis") ? matrices((size_t)count) : mxCreateDoubleScalar((double)count);
}

mxArray *hom(const mxArray *subject) { return compare(subject, 0); }

mxArray *isomorphism(const mxArray *subject) { return compare(subject, 1); }

mxArray *group(const mxArray *subject) {
    load_sum(subject, 2);
    size_t count = indecomp_decomposition_block_count(live.sum);
    uint64_t *classes = scratch(count, sizeof(uint64_t));
    CHECKED(indecomp_decomposition_group, live.sum, live.options, NULL, classes, NULL);
    mxArray *result = mxCreateDoubleMatrix(count, 1, mxREAL);
    for (size_t i = 0; i < count; i++) mxGetPr(result)[i] = (double)classes[i] + 1;
    return result;
}
