/* Decomposes a module into a list of summands. */
#include "shim.h"

#include <stdlib.h>

enum { KIND = 4, UPPER_CORNERS, RECTANGLE, GENERATOR_BASIS, RELATION_BASIS, CYCLES };
static const char *summand_names[] = {
    "matrix",    "generator_grades", "relation_grades", "prime",  "kind", "upper_corners",
    "rectangle", "generator_basis",  "relation_basis",  "cycles", ""};

/* In the order of the INDECOMP_KIND_ constants. */
static const char *kind_names[] = {"free", "cyclic", "interval", "non-interval"};

static Columns basis(Call *call, const indecomp_block *block, int32_t which, size_t rows, size_t count) {
    size_t entries;
    CHECKED(indecomp_block_basis, block, which, &entries, NULL, NULL, NULL);
    Columns columns = new_columns(rows, count, entries);
    CHECKED(indecomp_block_basis, block, which, &entries, columns.offsets, columns.indices,
            columns.coefficients);
    return columns;
}

static SEXP summand(Call *call, const indecomp_block *block, SEXP shared) {
    size_t parameters = indecomp_decomposition_parameters(call->sum);
    size_t generators = indecomp_block_generator_count(block);
    size_t relations = indecomp_block_relation_count(block);
    int32_t kind = indecomp_block_kind(block);
    GradedMatrix graded =
        new_graded_matrix(generators, relations, indecomp_block_entry_count(block), parameters);
    CHECKED(indecomp_block_export, block, graded.generators.values, graded.relations.values,
            graded.matrix.offsets, graded.matrix.indices, graded.matrix.coefficients);

    SEXP result =
        PROTECT(module_list(summand_names, graded, parameters, indecomp_decomposition_prime(call->sum)));
    SET_VECTOR_ELT(result, KIND, Rf_mkString(kind_names[kind - INDECOMP_KIND_FREE]));
    SET_VECTOR_ELT(result, RECTANGLE, Rf_ScalarLogical(indecomp_block_is_rectangle(block)));
    if (parameters == 2 && kind != INDECOMP_KIND_NON_INTERVAL) {
        Grades corners = new_grades(relations + 1, parameters);
        CHECKED(indecomp_block_upper_corners, block, &corners.count, corners.values);
        SET_VECTOR_ELT(result, UPPER_CORNERS, grade_matrix(corners.values, corners.count, parameters));
    }
    if (flag(call, "basis")) {
        size_t rows = indecomp_presentation_generator_count(call->module);
        SET_VECTOR_ELT(result, GENERATOR_BASIS,
                       sparse_matrix(basis(call, block, INDECOMP_BASIS_GENERATORS, rows, generators)));
        rows = indecomp_presentation_relation_count(call->module);
        SET_VECTOR_ELT(result, RELATION_BASIS,
                       sparse_matrix(basis(call, block, INDECOMP_BASIS_RELATIONS, rows, relations)));
    }
    if (flag(call, "cycles")) {
        Columns cycles = basis(call, block, INDECOMP_BASIS_CYCLES, cycle_rows(call), generators);
        SET_VECTOR_ELT(result, CYCLES, sparse_matrix(cycles));
        result = joined(result, cell_items(call, cycles));
    }
    result = PROTECT(joined(result, shared));
    Rf_classgets(result, argument(call, "summand_class"));
    UNPROTECT(2);
    return result;
}

/* Most summands are like the one before them but for their grades, so all else is kept only once. */
static SEXP shared_with(SEXP previous, SEXP summand) {
    if (Rf_isNull(previous) || XLENGTH(previous) != XLENGTH(summand)) return summand;
    PROTECT(summand);
    SEXP result = PROTECT(Rf_shallow_duplicate(previous));
    for (R_xlen_t i = 0; i < XLENGTH(summand); i++) {
        SEXP item = VECTOR_ELT(summand, i), before = VECTOR_ELT(previous, i);
        if (!R_compute_identical(item, before, 16)) SET_VECTOR_ELT(result, i, item);
    }
    UNPROTECT(2);
    return result;
}

typedef struct {
    double prominence;
    uint64_t block;
} Ranked;

static int by_block(const void *a, const void *b) {
    uint64_t x = ((const Ranked *)a)->block, y = ((const Ranked *)b)->block;
    return (x > y) - (x < y);
}

static int by_prominence(const void *a, const void *b) {
    double x = ((const Ranked *)a)->prominence, y = ((const Ranked *)b)->prominence;
    return x == y ? by_block(a, b) : x < y ? 1 : -1;
}

/* Leaves the most prominent in call->sum, before any becomes a list. */
static void keep_top(Call *call, size_t top) {
    size_t count = indecomp_decomposition_block_count(call->sum);
    if (top >= count) return;
    double *values = scratch(count, sizeof(double));
    CHECKED(indecomp_decomposition_prominence, call->sum, NULL, call->options, values);
    Ranked *ranked = scratch(count, sizeof(Ranked));
    for (size_t i = 0; i < count; i++) ranked[i] = (Ranked){values[i], i};
    qsort(ranked, count, sizeof(Ranked), by_prominence);
    qsort(ranked, top, sizeof(Ranked), by_block);
    uint64_t *blocks = scratch(top, sizeof(uint64_t));
    for (size_t i = 0; i < top; i++) blocks[i] = ranked[i].block;
    call->whole = call->sum;
    CHECKED(indecomp_decomposition_select, call->whole, top, blocks, &call->sum);
}

SEXP decompose(Call *call) {
    SEXP top = argument(call, "top");
    size_t most = Rf_isNull(top) ? SIZE_MAX : natural(top, "top");
    load_module(call, argument(call, "x"));
    CHECKED(indecomp_decompose, call->module, call->options, &call->sum);
    WARN(indecomp_decomposition_warning, call->sum);
    keep_top(call, most);

    size_t count = indecomp_decomposition_block_count(call->sum);
    SEXP labels = PROTECT(label_items(call->module));
    SEXP order = order_item(indecomp_decomposition_field(call->sum), indecomp_decomposition_prime(call->sum));
    SEXP shared = PROTECT(Rf_isNull(labels) ? order : joined(labels, order));
    SEXP summands = PROTECT(Rf_allocVector(VECSXP, count));
    for (size_t index = 0; index < count; index++) {
        const void *mark = vmaxget();
        SEXP next = summand(call, indecomp_decomposition_block(call->sum, index), shared);
        SET_VECTOR_ELT(summands, index, shared_with(index ? VECTOR_ELT(summands, index - 1) : R_NilValue, next));
        vmaxset(mark);
        if (index % 1024 == 0) R_CheckUserInterrupt();
    }
    const char *names[] = {"summands", "parameters", "prime", "total", "range", ""};
    SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
    SET_VECTOR_ELT(result, 0, summands);
    SET_VECTOR_ELT(result, 1, Rf_ScalarInteger((int)indecomp_decomposition_parameters(call->sum)));
    SET_VECTOR_ELT(result, 2, Rf_ScalarInteger((int)indecomp_decomposition_prime(call->sum)));
    SET_VECTOR_ELT(result, 3, Rf_ScalarLogical(indecomp_decomposition_is_total(call->sum)));
    size_t parameters = indecomp_decomposition_parameters(call->sum);
    double *range = new_grades(2, parameters).values;
    CHECKED(indecomp_decomposition_range, call->sum, range);
    SET_VECTOR_ELT(result, 4, grade_matrix(range, 2, parameters));
    UNPROTECT(4);
    return joined(result, shared);
}
