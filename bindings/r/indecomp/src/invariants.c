/* Invariants of a presentation, or of each summand in a list. */
#include "shim.h"

static size_t load_either(Call *call) {
    SEXP x = argument(call, "x");
    if (Rf_inherits(x, "indecomp_decomposition")) {
        load_sum(call, x);
        return indecomp_decomposition_parameters(call->sum);
    }
    load_module(call, x);
    return indecomp_presentation_parameters(call->module);
}

/* One degree of the resolutions of all blocks. */
typedef struct {
    uint64_t *starts;
    Grades grades;
    Columns map;
} Degree;

static size_t rank_of(const Degree *degree, size_t block) {
    return degree->starts[block + 1] - degree->starts[block];
}

static SEXP block_resolution(const Degree *degrees, size_t length, size_t block, size_t parameters) {
    while (length > 0 && rank_of(&degrees[length - 1], block) == 0) length--;
    const char *names[] = {"grades", "maps", ""};
    SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
    SEXP grades = SET_VECTOR_ELT(result, 0, Rf_allocVector(VECSXP, length));
    SEXP maps = SET_VECTOR_ELT(result, 1, Rf_allocVector(VECSXP, length ? length - 1 : 0));
    for (size_t j = 0; j < length; j++) {
        size_t first = degrees[j].starts[block], rank = rank_of(&degrees[j], block);
        SET_VECTOR_ELT(grades, j,
                       grade_matrix(degrees[j].grades.values + first * parameters, rank, parameters));
        if (j == 0) continue;
        Columns map = degrees[j].map;
        map.rows = rank_of(&degrees[j - 1], block);
        map.count = rank;
        map.offsets += first;
        SET_VECTOR_ELT(maps, j - 1, sparse_matrix(map));
    }
    UNPROTECT(1);
    return result;
}

SEXP resolve(Call *call) {
    size_t parameters = load_either(call);
    if (call->sum) {
        CHECKED(indecomp_decomposition_resolve, call->sum, call->options, &call->resolution);
    } else {
        CHECKED(indecomp_presentation_resolve, call->module, call->options, &call->resolution);
    }
    size_t blocks = indecomp_resolution_block_count(call->resolution);
    size_t length = indecomp_resolution_degree_count(call->resolution);
    Degree *degrees = scratch(length, sizeof(Degree));
    for (size_t j = 0; j < length; j++) {
        size_t rank = indecomp_resolution_rank(call->resolution, j);
        Degree degree = {scratch(blocks + 1, sizeof(uint64_t)), new_grades(rank, parameters),
                         new_columns(0, rank, indecomp_resolution_entry_count(call->resolution, j))};
        CHECKED(indecomp_resolution_export, call->resolution, j, degree.starts, degree.grades.values,
                degree.map.offsets, degree.map.indices, degree.map.coefficients);
        degrees[j] = degree;
    }
    SEXP result = PROTECT(Rf_allocVector(VECSXP, blocks));
    for (size_t block = 0; block < blocks; block++) {
        SET_VECTOR_ELT(result, block, block_resolution(degrees, length, block, parameters));
    }
    UNPROTECT(1);
    return call->sum ? result : VECTOR_ELT(result, 0);
}

/* Room for a dimension of each block at each point. A double counts them without overflow. */
static SEXP new_dimensions(const Call *call, double points) {
    double length = points * (call->sum ? (double)indecomp_decomposition_block_count(call->sum) : 1);
    require(length <= (double)R_XLEN_T_MAX, "there are too many points");
    return Rf_allocVector(INTSXP, (R_xlen_t)length);
}

static SEXP dimensions_at(Call *call, Grades points) {
    SEXP result = PROTECT(new_dimensions(call, (double)points.count));
    uint32_t *out = (uint32_t *)INTEGER(result);
    if (call->sum) {
        CHECKED(indecomp_decomposition_blockcode, call->sum, points.count, points.values, call->options, out);
    } else {
        CHECKED(indecomp_presentation_dimensions, call->module, points.count, points.values, call->options,
                out);
    }
    UNPROTECT(1);
    return result;
}

static SEXP dimensions_on(Call *call, Grid grid) {
    SEXP result = PROTECT(new_dimensions(call, grid.points));
    uint32_t *out = (uint32_t *)INTEGER(result);
    if (call->sum) {
        CHECKED(indecomp_decomposition_blockcode_on_grid, call->sum, grid.lengths, grid.values, call->options,
                out);
    } else {
        CHECKED(indecomp_presentation_dimensions_on_grid, call->module, grid.lengths, grid.values,
                call->options, out);
    }
    UNPROTECT(1);
    return result;
}

/* The result is flat and in the library's order. */
SEXP dimensions(Call *call) {
    size_t parameters = load_either(call);
    SEXP points = argument(call, "points"), grid = argument(call, "grid");
    require(Rf_isNull(points) != Rf_isNull(grid), "give either `points` or `grid`");
    if (Rf_isNull(points)) return dimensions_on(call, read_grid(grid, parameters));
    return dimensions_at(call, read_grades(points, parameters, "points"));
}

SEXP barcode(Call *call) {
    load_sum(call, argument(call, "x"));
    size_t parameters = indecomp_decomposition_parameters(call->sum);
    size_t count = indecomp_decomposition_generator_count(call->sum);
    const double *base = read_grade(argument(call, "base"), parameters, "base");
    const double *direction = read_grade(argument(call, "direction"), parameters, "direction");
    double *births = scratch(count, sizeof(double)), *deaths = scratch(count, sizeof(double));
    uint64_t *blocks = scratch(count, sizeof(uint64_t));
    CHECKED(indecomp_decomposition_barcode, call->sum, base, direction, call->options, &count, births, deaths,
            blocks);
    SEXP result = Rf_allocMatrix(REALSXP, (int)count, 3);
    for (size_t bar = 0; bar < count; bar++) {
        REAL(result)[bar] = births[bar];
        REAL(result)[count + bar] = deaths[bar];
        REAL(result)[2 * count + bar] = (double)blocks[bar] + 1;
    }
    return result;
}

SEXP interval_decomposable(Call *call) {
    load_sum(call, argument(call, "x"));
    return Rf_ScalarLogical(indecomp_decomposition_is_interval_decomposable(call->sum));
}

SEXP block_decomposable(Call *call) {
    load_sum(call, argument(call, "x"));
    SEXP origin = argument(call, "origin");
    int32_t answer;
    CHECKED(indecomp_decomposition_is_block_decomposable, call->sum,
            Rf_isNull(origin) ? NULL : read_grade(origin, 2, "origin"), &answer);
    return Rf_ScalarLogical(answer);
}
