/* Makes room for the library's arrays, and turns them into R's values. */
#include "shim.h"

#include <limits.h>

Grades new_grades(size_t count, size_t parameters) {
    return (Grades){count, scratch(count * parameters, sizeof(double))};
}

Columns new_columns(size_t rows, size_t count, size_t entries) {
    return (Columns){rows,
                     count,
                     entries,
                     scratch(count + 1, sizeof(uint64_t)),
                     scratch(entries, sizeof(uint32_t)),
                     scratch(entries, sizeof(int64_t))};
}

GradedMatrix new_graded_matrix(size_t generators, size_t relations, size_t entries, size_t parameters) {
    return (GradedMatrix){new_grades(generators, parameters), new_grades(relations, parameters),
                          new_columns(generators, relations, entries)};
}

SEXP grade_matrix(const double *values, size_t count, size_t parameters) {
    SEXP result = Rf_allocMatrix(REALSXP, (int)count, (int)parameters);
    for (size_t i = 0; i < count * parameters; i++) {
        REAL(result)[i % parameters * count + i / parameters] = values[i];
    }
    return result;
}

static SEXP new_slot(SEXP matrix, const char *name, SEXPTYPE type, size_t length) {
    SEXP value = PROTECT(Rf_allocVector(type, (R_xlen_t)length));
    R_do_slot_assign(matrix, Rf_install(name), value);
    UNPROTECT(1);
    return value;
}

/* Looking the class up costs more than filling a small matrix. */
static SEXP sparse_class(void) {
    static SEXP definition = NULL;
    if (!definition) {
        SEXP found = PROTECT(R_do_MAKE_CLASS("dgCMatrix"));
        R_PreserveObject(found);
        definition = found;
        UNPROTECT(1);
    }
    return definition;
}

/* The offsets may start anywhere, and the rows grow to hold every index. */
SEXP sparse_matrix(Columns columns) {
    size_t first = columns.offsets[0], entries = columns.offsets[columns.count] - first;
    require(entries <= INT_MAX, "a matrix has more entries than a dgCMatrix can hold");
    SEXP result = PROTECT(R_do_new_object(sparse_class()));
    int *offsets = INTEGER(new_slot(result, "p", INTSXP, columns.count + 1));
    int *indices = INTEGER(new_slot(result, "i", INTSXP, entries));
    double *values = REAL(new_slot(result, "x", REALSXP, entries));
    int *shape = INTEGER(new_slot(result, "Dim", INTSXP, 2));
    shape[0] = (int)columns.rows;
    shape[1] = (int)columns.count;
    for (size_t column = 0; column <= columns.count; column++) {
        offsets[column] = (int)(columns.offsets[column] - first);
    }
    for (size_t entry = 0; entry < entries; entry++) {
        indices[entry] = (int)columns.indices[first + entry];
        values[entry] = (double)columns.coefficients[first + entry];
        if (indices[entry] >= shape[0]) shape[0] = indices[entry] + 1;
    }
    UNPROTECT(1);
    return result;
}

/* A list with these names, whose first four items are those of every presentation. */
SEXP module_list(const char **names, GradedMatrix graded, size_t parameters, uint32_t prime) {
    SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
    SET_VECTOR_ELT(result, 0, sparse_matrix(graded.matrix));
    SET_VECTOR_ELT(result, 1, grade_matrix(graded.generators.values, graded.generators.count, parameters));
    SET_VECTOR_ELT(result, 2, grade_matrix(graded.relations.values, graded.relations.count, parameters));
    SET_VECTOR_ELT(result, 3, Rf_ScalarInteger((int)prime));
    UNPROTECT(1);
    return result;
}

SEXP joined(SEXP list, SEXP more) {
    if (Rf_isNull(more)) return list;
    PROTECT(more);
    R_xlen_t first = XLENGTH(PROTECT(list));
    SEXP result = PROTECT(Rf_xlengthgets(list, first + XLENGTH(more)));
    SEXP names = PROTECT(Rf_getAttrib(result, R_NamesSymbol));
    for (R_xlen_t i = 0; i < XLENGTH(more); i++) {
        SET_VECTOR_ELT(result, first + i, VECTOR_ELT(more, i));
        SET_STRING_ELT(names, first + i, STRING_ELT(Rf_getAttrib(more, R_NamesSymbol), i));
    }
    UNPROTECT(4);
    return result;
}
