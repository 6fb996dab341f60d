/* Reads R's values into the library's arrays. */
#include "shim.h"

#include <math.h>
#include <string.h>

/* Beyond this a double no longer holds every whole number. */
#define LARGEST_EXACT 9007199254740992.0

SEXP field(SEXP list, const char *name) {
    if (TYPEOF(list) != VECSXP) return R_NilValue;
    SEXP names = Rf_getAttrib(list, R_NamesSymbol);
    for (R_xlen_t i = 0; i < Rf_xlength(names); i++) {
        if (strcmp(CHAR(STRING_ELT(names, i)), name) == 0) return VECTOR_ELT(list, i);
    }
    return R_NilValue;
}

SEXP argument(const Call *call, const char *name) { return field(call->arguments, name); }

int flag(const Call *call, const char *name) { return Rf_asLogical(argument(call, name)) == TRUE; }

const char *path_of(SEXP path) {
    require(Rf_isString(path) && XLENGTH(path) == 1 && STRING_ELT(path, 0) != NA_STRING,
            "`path` must be a single string");
    /* The expansion is in a buffer that an interrupt handler could reuse. */
    const char *expanded = R_ExpandFileName(Rf_translateChar(STRING_ELT(path, 0)));
    return strcpy(scratch(strlen(expanded) + 1, 1), expanded);
}

/* bit64 keeps its integers in the bits of doubles, with the least for NA. */
static double integer64_at(SEXP numbers, size_t index) {
    int64_t value;
    memcpy(&value, REAL(numbers) + index, sizeof value);
    double rounded = (double)value;
    require(rounded < 0x1p63 && (int64_t)rounded == value,
            "an integer64 is too large to be held exactly: subtract an offset");
    return value == INT64_MIN ? R_NaN : rounded;
}

/* `numbers` has passed Rf_isNumeric. NA becomes NaN, which every reader rejects. */
double number_at(SEXP numbers, size_t index) {
    if (TYPEOF(numbers) == REALSXP) {
        return Rf_inherits(numbers, "integer64") ? integer64_at(numbers, index) : REAL(numbers)[index];
    }
    int value = TYPEOF(numbers) == LGLSXP ? LOGICAL(numbers)[index] : INTEGER(numbers)[index];
    return value == NA_INTEGER ? R_NaN : value;
}

uint32_t natural_at(SEXP numbers, size_t index, const char *name) {
    double value = Rf_isNumeric(numbers) ? number_at(numbers, index) : R_NaN;
    require(value >= 0 && value <= UINT32_MAX && value == floor(value),
            "`%s` takes whole numbers from 0 to 2^32 - 1", name);
    return (uint32_t)value;
}

uint32_t natural(SEXP number, const char *name) {
    require(Rf_xlength(number) == 1, "`%s` must be a single number", name);
    return natural_at(number, 0, name);
}

Grades read_grades(SEXP grades, size_t parameters, const char *name) {
    require(Rf_isNull(grades) || Rf_isNumeric(grades), "`%s` must be numeric", name);
    size_t length = (size_t)Rf_xlength(grades);
    int fits = Rf_isMatrix(grades) ? (size_t)Rf_ncols(grades) == parameters
                                   : parameters == 1 || length == parameters || length == 0;
    require(fits, "`%s` must have a column for each of the %zu parameters", name, parameters);
    Grades result = new_grades(parameters ? length / parameters : 0, parameters);
    for (size_t i = 0; i < length; i++) {
        result.values[i] = number_at(grades, i % parameters * result.count + i / parameters);
    }
    return result;
}

const double *read_grade(SEXP grade, size_t parameters, const char *name) {
    require((size_t)Rf_xlength(grade) == parameters, "`%s` must have length %zu", name, parameters);
    return read_grades(grade, parameters, name).values;
}

Grid read_grid(SEXP grid, size_t parameters) {
    require(TYPEOF(grid) == VECSXP && (size_t)XLENGTH(grid) == parameters,
            "`grid` must be a list with a vector for each of the %zu parameters", parameters);
    uint64_t *lengths = scratch(parameters, sizeof(uint64_t));
    size_t total = 0;
    double points = 1;
    for (size_t axis = 0; axis < parameters; axis++) {
        require(Rf_isNumeric(VECTOR_ELT(grid, axis)), "`grid` must be numeric");
        lengths[axis] = (uint64_t)XLENGTH(VECTOR_ELT(grid, axis));
        total += lengths[axis];
        points *= (double)lengths[axis];
    }
    double *values = scratch(total, sizeof(double)), *next = values;
    for (size_t axis = 0; axis < parameters; axis++) {
        for (size_t i = 0; i < lengths[axis]; i++) *next++ = number_at(VECTOR_ELT(grid, axis), i);
    }
    return (Grid){lengths, values, points};
}

static SEXP slot(SEXP matrix, const char *name, int type) {
    SEXP value = R_do_slot(matrix, Rf_install(name));
    require(TYPEOF(value) == type, "the slot `%s` of a sparse matrix has the wrong type", name);
    return value;
}

Columns read_columns(SEXP matrix, const char *name) {
    SEXP label = PROTECT(Rf_mkString(name));
    int is_ready = Rf_isS4(matrix) && Rf_inherits(matrix, "dgCMatrix");
    matrix = PROTECT(is_ready ? matrix : call_package("as_sparse", matrix, label));
    SEXP shape = slot(matrix, "Dim", INTSXP), offsets = slot(matrix, "p", INTSXP);
    SEXP indices = slot(matrix, "i", INTSXP), values = slot(matrix, "x", REALSXP);
    require(XLENGTH(shape) == 2 && INTEGER(shape)[0] >= 0 && INTEGER(shape)[1] >= 0 &&
                XLENGTH(offsets) - 1 == INTEGER(shape)[1] && XLENGTH(indices) == XLENGTH(values) &&
                INTEGER(offsets)[0] == 0 && INTEGER(offsets)[INTEGER(shape)[1]] == XLENGTH(values),
            "`%s` is not a valid sparse matrix", name);

    Columns result = new_columns(INTEGER(shape)[0], INTEGER(shape)[1], XLENGTH(values));
    for (size_t column = 0; column <= result.count; column++) {
        result.offsets[column] = (uint32_t)INTEGER(offsets)[column];
    }
    for (size_t entry = 0; entry < result.entries; entry++) {
        double value = REAL(values)[entry];
        require(fabs(value) <= LARGEST_EXACT && value == floor(value),
                "the entries of `%s` must be whole numbers, at most 2^53 in size", name);
        result.indices[entry] = (uint32_t)INTEGER(indices)[entry];
        result.coefficients[entry] = (int64_t)value;
    }
    UNPROTECT(2);
    return result;
}

GradedMatrix read_graded_matrix(SEXP module, size_t parameters) {
    GradedMatrix result;
    result.generators = read_grades(field(module, "generator_grades"), parameters, "generator_grades");
    result.relations = read_grades(field(module, "relation_grades"), parameters, "relation_grades");
    result.matrix = read_columns(field(module, "matrix"), "matrix");
    require(result.matrix.rows == result.generators.count && result.matrix.count == result.relations.count,
            "`matrix` is %zu by %zu, but there are %zu generator grades and %zu relation grades",
            result.matrix.rows, result.matrix.count, result.generators.count, result.relations.count);
    return result;
}

SEXP as_doubles(Call *call) {
    SEXP numbers = argument(call, "x");
    require(Rf_isNumeric(numbers), "`x` must be numeric");
    SEXP result = PROTECT(Rf_allocVector(REALSXP, XLENGTH(numbers)));
    for (R_xlen_t i = 0; i < XLENGTH(numbers); i++) REAL(result)[i] = number_at(numbers, (size_t)i);
    UNPROTECT(1);
    return result;
}
