/* Makes room for the library's arrays, and turns them into the host's values. */
#include "gateway.h"

Grades new_grades(size_t room, size_t parameters) {
    return (Grades){parameters, 0, scratch(room * parameters, sizeof(double))};
}

/* Empty, with room for `count` columns and `entries` entries. */
Columns new_columns(size_t count, size_t entries) {
    Columns columns = {.room = entries, .offsets = scratch(count + 1, sizeof(uint64_t))};
    columns.indices = scratch(entries, sizeof(uint32_t));
    columns.coefficients = scratch(entries, sizeof(int64_t));
    columns.offsets[0] = 0;
    return columns;
}

mxArray *grade_matrix(const double *values, size_t count, size_t parameters) {
    mxArray *result = mxCreateDoubleMatrix((mwSize)count, (mwSize)parameters, mxREAL);
    double *next = mxGetPr(result);
    for (size_t axis = 0; axis < parameters; axis++) {
        for (size_t row = 0; row < count; row++) *next++ = values[row * parameters + axis];
    }
    return result;
}

/* The `count` columns from `first` on. The rows grow to hold every index. */
mxArray *sparse_matrix(Columns columns, size_t rows, size_t first, size_t count) {
    size_t start = columns.offsets[first], entries = columns.offsets[first + count] - start;
    for (size_t i = start; i < start + entries; i++) {
        if (columns.indices[i] >= rows) rows = (size_t)columns.indices[i] + 1;
    }
    mxArray *result = mxCreateSparse((mwSize)rows, (mwSize)count, (mwSize)(entries ? entries : 1), mxREAL);
    mwIndex *offsets = mxGetJc(result), *indices = mxGetIr(result);
    double *values = mxGetPr(result);
    for (size_t j = 0; j <= count; j++) offsets[j] = (mwIndex)(columns.offsets[first + j] - start);
    for (size_t i = 0; i < entries; i++) {
        indices[i] = (mwIndex)columns.indices[start + i];
        values[i] = (double)columns.coefficients[start + i];
    }
    return result;
}

mxArray *recoded(const char *function, mxArray *value) {
    mxArray *result, *inputs[] = {value, mxCreateString("UTF-8")};
    mexCallMATLAB(1, &result, COUNT(inputs), inputs, function);
    for (size_t i = 0; i < COUNT(inputs); i++) mxDestroyArray(inputs[i]);
    return result;
}

mxArray *text_array(const char *text) {
    if (!*text) return mxCreateString("");
    mxArray *bytes = mxCreateNumericMatrix(1, (mwSize)strlen(text), mxUINT8_CLASS, mxREAL);
    memcpy(mxGetData(bytes), text, strlen(text));
    return recoded("native2unicode", bytes);
}

/* Sets the fields that presentations and summands share. */
void set_module(mxArray *structs, size_t index, Module module, uint32_t prime) {
    Grades generators = module.generators, relations = module.relations;
    mxSetField(structs, index, "matrix", sparse_matrix(module.matrix, generators.count, 0, relations.count));
    mxSetField(structs, index, "generatorGrades",
               grade_matrix(generators.values, generators.count, generators.parameters));
    mxSetField(structs, index, "relationGrades",
               grade_matrix(relations.values, relations.count, relations.parameters));
    mxSetField(structs, index, "prime", mxCreateDoubleScalar(prime));
}

Module new_module(size_t generators, size_t relations, size_t entries, size_t parameters) {
    Module module = {new_grades(generators, parameters), new_grades(relations, parameters),
                     new_columns(relations, entries)};
    module.generators.count = generators;
    module.relations.count = relations;
    return module;
}
