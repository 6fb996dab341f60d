/* Filtered complexes. The host keeps what each was made from, and the library's is built for one call. */
#include "gateway.h"

/* Cell c has the grades from offsets[c] to offsets[c + 1] - 1. */
typedef struct {
    size_t count;
    uint64_t *offsets;
    Grades grades;
} Cells;

/* Reads a matrix with a row for each cell, or a cell array with a matrix for each. */
static Cells read_cells(const mxArray *grades, size_t parameters) {
    int is_multicritical = mxIsCell(grades);
    Cells cells;
    cells.count =
        is_multicritical ? (size_t)mxGetNumberOfElements(grades) : grade_count(grades, parameters, "grades");
    cells.offsets = scratch(cells.count + 1, sizeof(uint64_t));
    cells.offsets[0] = 0;
    for (size_t c = 0; c < cells.count; c++) {
        size_t own = is_multicritical ? grade_count(cell_at(grades, c), parameters, "grades") : 1;
        cells.offsets[c + 1] = cells.offsets[c] + own;
    }
    cells.grades = new_grades(cells.offsets[cells.count], parameters);
    if (!is_multicritical) append_grades(&cells.grades, grades);
    for (size_t c = 0; is_multicritical && c < cells.count; c++)
        append_grades(&cells.grades, cell_at(grades, c));
    return cells;
}

static void add_simplices(const mxArray *simplices, const mxArray *grades, size_t parameters) {
    require(mxIsCell(simplices), "simplices must be a cell array");
    Cells cells = read_cells(grades, parameters);
    size_t next = 0;
    for (size_t item = 0; item < (size_t)mxGetNumberOfElements(simplices); item++) {
        const mxArray *group = cell_at(simplices, item);
        require_dense(group, "each item of simplices");
        size_t rows = mxGetM(group), size = mxGetN(group);
        require(rows <= cells.count - next, "there are more simplices than the %zu that have grades",
                cells.count);
        uint32_t *vertices = scratch(rows ? size : 0, sizeof(uint32_t));
        for (size_t row = 0; row < rows; row++, next++) {
            for (size_t i = 0; i < size; i++) vertices[i] = natural_at(group, i * rows + row, "simplices");
            size_t first = cells.offsets[next];
            CHECKED(indecomp_complex_add_simplex, live.filtration, size, vertices,
                    cells.offsets[next + 1] - first, cells.grades.values + first * parameters);
        }
    }
    require(next == cells.count, "there are %zu simplices, but grades for %zu", next, cells.count);
}

static void add_cells(const mxArray *boundaries, const mxArray *grades, size_t parameters) {
    require(mxIsCell(boundaries) && mxIsCell(grades) &&
                mxGetNumberOfElements(grades) == mxGetNumberOfElements(boundaries) + 1,
            "boundaries and grades must be cell arrays, and grades longer by one");
    for (size_t q = 0, faces = 0; q < (size_t)mxGetNumberOfElements(grades); q++) {
        Cells cells = read_cells(cell_at(grades, q), parameters);
        Columns boundary = new_columns(cells.count, 0);
        char name[40];
        snprintf(name, sizeof name, "boundaries{%zu}", q);
        if (q > 0) append_columns(&boundary, cell_at(boundaries, q - 1), faces, cells.count, name);
        CHECKED(indecomp_complex_add_cells, live.filtration, q, cells.count, cells.offsets,
                cells.grades.count, cells.grades.values, q > 0 ? boundary.offsets : NULL, boundary.entries,
                boundary.indices, boundary.coefficients);
        faces = cells.count;
    }
}

int is_complex(const mxArray *subject) {
    return mxIsStruct(subject) && mxGetFieldNumber(subject, "source") >= 0;
}

void load_complex(const mxArray *filtration) {
    require(mxGetNumberOfElements(filtration) == 1, "expected one complex");
    const mxArray *source = field(filtration, 0, "source"), *prime = field(filtration, 0, "prime");
    if (mxIsUint8(source)) {
        if (!mxIsEmpty(prime)) CHECKED(indecomp_options_set, live.options, "prime", natural(prime, "Prime"));
        if (!setting("Field")) set_order(optional_field(filtration, "field"));
        load_recipe(filtration);
        CHECKED(indecomp_complex_read_buffer, mxGetData(source), mxGetNumberOfElements(source), live.options,
                &live.filtration);
        return;
    }
    require(mxIsStruct(source) && mxGetNumberOfElements(source) == 1, "the source of the complex is damaged");
    size_t parameters = natural(field(filtration, 0, "parameters"), "parameters");
    new_over(filtration, parameters, 1);
    if (mxGetFieldNumber(source, "simplices") >= 0) {
        add_simplices(field(source, 0, "simplices"), field(source, 0, "grades"), parameters);
    } else {
        add_cells(field(source, 0, "boundaries"), field(source, 0, "grades"), parameters);
    }
}

mxArray *describe_complex(const mxArray *subject) {
    load_complex(subject);
    WARN(indecomp_complex_warning, live.filtration);
    size_t length = indecomp_complex_dimension_count(live.filtration);
    mxArray *counts = mxCreateDoubleMatrix(1, length, mxREAL), *simplices = mxCreateCellMatrix(1, length);
    int is_simplicial = 0;
    for (size_t q = 0; q < length; q++) {
        const uint32_t *vertices = indecomp_complex_simplices(live.filtration, q);
        size_t count = indecomp_complex_cell_count(live.filtration, q), rows = vertices ? count : 0;
        double *labels = scratch(rows * (q + 1), sizeof(double));
        for (size_t i = 0; i < rows * (q + 1); i++) labels[i] = vertices[i];
        mxSetCell(simplices, q, grade_matrix(labels, rows, q + 1));
        mxGetPr(counts)[q] = (double)count;
        is_simplicial |= vertices != NULL;
    }
    const char *names[] = {"parameters", "prime", "cellCounts", "simplices"};
    mxArray *result = mxCreateStructMatrix(1, 1, COUNT(names), names);
    mxSetField(result, 0, "parameters",
               mxCreateDoubleScalar((double)indecomp_complex_parameters(live.filtration)));
    mxSetField(result, 0, "prime", mxCreateDoubleScalar(indecomp_complex_prime(live.filtration)));
    mxSetField(result, 0, "cellCounts", counts);
    mxSetField(result, 0, "simplices", is_simplicial ? simplices : mxCreateCellMatrix(0, 0));
    add_order(result, indecomp_complex_field(live.filtration), indecomp_complex_prime(live.filtration));
    return result;
}
