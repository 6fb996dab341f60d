/* Hom, isomorphism and classes of summands. */
#include "shim.h"

#include <limits.h>

/* Fills call->module. Summands stand for their direct sum. */
static void load_either(Call *call, SEXP x) {
    if (!Rf_inherits(x, "indecomp_decomposition")) {
        load_module(call, x);
        return;
    }
    load_sum(call, x);
    CHECKED(indecomp_decomposition_presentation, call->sum, &call->module);
    indecomp_decomposition_free(call->sum);
    call->sum = NULL;
}

static SEXP matrices(Call *call, size_t count) {
    size_t entries, columns = indecomp_presentation_generator_count(call->source);
    require((double)count * ((double)columns + 1) <= INT_MAX,
            "%zu matrices with %zu columns are too large for R: take the summands one by one", count, columns);
    CHECKED(indecomp_homomorphisms_export, call->maps, &entries, NULL, NULL, NULL, NULL);
    uint64_t *starts = scratch(count + 1, sizeof(uint64_t));
    uint32_t *sources = scratch(entries, sizeof(uint32_t));
    Columns all = new_columns(indecomp_presentation_generator_count(call->module), columns, entries);
    CHECKED(indecomp_homomorphisms_export, call->maps, NULL, starts, sources, all.indices, all.coefficients);
    SEXP result = PROTECT(Rf_allocVector(VECSXP, count));
    for (size_t map = 0; map < count; map++) {
        uint64_t next = starts[map];
        for (size_t column = 0; column <= columns; column++) {
            while (next < starts[map + 1] && sources[next] < column) next++;
            all.offsets[column] = next;
        }
        SET_VECTOR_ELT(result, map, sparse_matrix(all));
        if (map % 64 == 0) R_CheckUserInterrupt();
    }
    UNPROTECT(1);
    return result;
}

SEXP compare(Call *call) {
    load_either(call, argument(call, "x"));
    call->source = call->module;
    call->module = NULL;
    load_either(call, argument(call, "y"));
    CHECKED((flag(call, "isomorphism") ? indecomp_isomorphism : indecomp_hom), call->source, call->module,
            call->options, &call->maps);
    uint64_t count = indecomp_homomorphisms_count(call->maps);
    const char *names[] = {"dimension", "basis", ""};
    SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
    SET_VECTOR_ELT(result, 0, Rf_ScalarReal((double)count));
    if (flag(call, "basis")) SET_VECTOR_ELT(result, 1, matrices(call, (size_t)count));
    UNPROTECT(1);
    return result;
}

SEXP group(Call *call) {
    load_sum(call, argument(call, "x"));
    size_t count = indecomp_decomposition_block_count(call->sum);
    uint64_t *classes = scratch(count, sizeof(uint64_t));
    CHECKED(indecomp_decomposition_group, call->sum, call->options, NULL, classes, NULL);
    SEXP result = Rf_allocVector(INTSXP, count);
    for (size_t i = 0; i < count; i++) INTEGER(result)[i] = (int)classes[i] + 1;
    return result;
}
