/* Filtered complexes. R keeps what each was made from, and the library's is built for one call. */
#include "shim.h"

#include <string.h>

/* Cell c has the grades from offsets[c] to offsets[c + 1] - 1. */
typedef struct {
    size_t cells;
    uint64_t *offsets;
    Grades grades;
} CellGrades;

/* Reads a matrix with a row for each cell, or a list with a matrix for each. */
static CellGrades read_cell_grades(SEXP grades, size_t parameters) {
    CellGrades result;
    if (TYPEOF(grades) != VECSXP) {
        result.grades = read_grades(grades, parameters, "grades");
        result.cells = result.grades.count;
        result.offsets = scratch(result.cells + 1, sizeof(uint64_t));
        for (size_t cell = 0; cell <= result.cells; cell++) result.offsets[cell] = cell;
        return result;
    }
    result.cells = (size_t)XLENGTH(grades);
    result.offsets = scratch(result.cells + 1, sizeof(uint64_t));
    result.offsets[0] = 0;
    Grades *own = scratch(result.cells, sizeof(Grades));
    for (size_t cell = 0; cell < result.cells; cell++) {
        own[cell] = read_grades(VECTOR_ELT(grades, cell), parameters, "grades");
        result.offsets[cell + 1] = result.offsets[cell] + own[cell].count;
    }
    result.grades = new_grades(result.offsets[result.cells], parameters);
    for (size_t cell = 0; cell < result.cells; cell++) {
        memcpy(result.grades.values + result.offsets[cell] * parameters, own[cell].values,
               own[cell].count * parameters * sizeof(double));
    }
    return result;
}

static void add_simplices(Call *call, SEXP simplices, SEXP grades, size_t parameters) {
    require(TYPEOF(simplices) == VECSXP, "`simplices` must be a list");
    CellGrades graded = read_cell_grades(grades, parameters);
    size_t cell = 0;
    for (R_xlen_t item = 0; item < XLENGTH(simplices); item++) {
        SEXP group = VECTOR_ELT(simplices, item);
        size_t count = Rf_isMatrix(group) ? (size_t)Rf_nrows(group) : 1;
        size_t size = count ? (size_t)Rf_xlength(group) / count : 0;
        require(count <= graded.cells - cell, "`grades` has %zu cells, fewer than `simplices`", graded.cells);
        const void *mark = vmaxget();
        uint32_t *vertices = scratch(size, sizeof(uint32_t));
        for (size_t row = 0; row < count; row++, cell++) {
            for (size_t i = 0; i < size; i++) vertices[i] = natural_at(group, i * count + row, "simplices");
            CHECKED(indecomp_complex_add_simplex, call->filtration, size, vertices,
                    graded.offsets[cell + 1] - graded.offsets[cell],
                    graded.grades.values + graded.offsets[cell] * parameters);
        }
        vmaxset(mark);
    }
    require(cell == graded.cells, "`grades` has %zu cells, but `simplices` has %zu", graded.cells, cell);
}

static void add_cells(Call *call, SEXP boundaries, SEXP grades, size_t parameters) {
    require(TYPEOF(boundaries) == VECSXP && TYPEOF(grades) == VECSXP &&
                XLENGTH(grades) == XLENGTH(boundaries) + 1,
            "`boundaries` and `grades` must be lists, and `grades` longer by one");
    size_t below = 0;
    for (size_t dimension = 0; dimension < (size_t)XLENGTH(grades); dimension++) {
        CellGrades graded = read_cell_grades(VECTOR_ELT(grades, dimension), parameters);
        Columns boundary = {.count = graded.cells};
        if (dimension > 0) boundary = read_columns(VECTOR_ELT(boundaries, dimension - 1), "boundaries");
        require(boundary.rows == below && boundary.count == graded.cells,
                "`boundaries[[%zu]]` is %zu by %zu, but the grades make it %zu by %zu", dimension,
                boundary.rows, boundary.count, below, graded.cells);
        CHECKED(indecomp_complex_add_cells, call->filtration, dimension, graded.cells, graded.offsets,
                graded.grades.count, graded.grades.values, boundary.offsets, boundary.entries,
                boundary.indices, boundary.coefficients);
        below = graded.cells;
    }
}

void load_complex(Call *call, SEXP filtration) {
    SEXP source = field(filtration, "source"), bytes = field(source, "bytes");
    SEXP prime = field(filtration, "prime");
    if (TYPEOF(bytes) == RAWSXP) {
        if (!Rf_isNull(prime)) CHECKED(indecomp_options_set, call->options, "prime", natural(prime, "prime"));
        if (Rf_isNull(field(call->settings, "field"))) set_order(call, field(filtration, "field"));
        load_recipe(call, field(source, "recipe"));
        CHECKED(indecomp_complex_read_buffer, RAW(bytes), XLENGTH(bytes), call->options, &call->filtration);
        return;
    }
    size_t parameters = natural(field(filtration, "parameters"), "parameters");
    new_over(call, filtration, parameters, 1);
    if (Rf_isNull(field(source, "boundaries"))) {
        add_simplices(call, field(source, "simplices"), field(source, "grades"), parameters);
    } else {
        add_cells(call, field(source, "boundaries"), field(source, "grades"), parameters);
    }
}

static SEXP simplex_matrix(const uint32_t *vertices, size_t count, size_t size) {
    Grades rows = new_grades(count, size);
    for (size_t i = 0; i < count * size; i++) rows.values[i] = vertices[i];
    return grade_matrix(rows.values, count, size);
}

SEXP describe_complex(Call *call) {
    load_complex(call, argument(call, "x"));
    WARN(indecomp_complex_warning, call->filtration);
    size_t dimension_count = indecomp_complex_dimension_count(call->filtration);
    const char *names[] = {"parameters", "prime", "cell_counts", "simplices", ""};
    SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
    SEXP counts = PROTECT(Rf_allocVector(INTSXP, dimension_count));
    SEXP simplices = PROTECT(Rf_allocVector(VECSXP, dimension_count));
    SET_VECTOR_ELT(result, 0, Rf_ScalarInteger((int)indecomp_complex_parameters(call->filtration)));
    SET_VECTOR_ELT(result, 1, Rf_ScalarInteger((int)indecomp_complex_prime(call->filtration)));
    SET_VECTOR_ELT(result, 2, counts);
    for (size_t dimension = 0; dimension < dimension_count; dimension++) {
        size_t count = indecomp_complex_cell_count(call->filtration, dimension);
        const uint32_t *vertices = indecomp_complex_simplices(call->filtration, dimension);
        INTEGER(counts)[dimension] = (int)count;
        SET_VECTOR_ELT(simplices, dimension, simplex_matrix(vertices, vertices ? count : 0, dimension + 1));
        if (vertices) SET_VECTOR_ELT(result, 3, simplices);
    }
    SEXP order = order_item(indecomp_complex_field(call->filtration), indecomp_complex_prime(call->filtration));
    UNPROTECT(3);
    return joined(result, order);
}
