/* Reads the host's values into the library's arrays. */
#include "gateway.h"

#include <math.h>

/* From here on a double no longer holds every whole number. */
#define FLINTMAX 9007199254740992.0

/* MATLAB gives NULL for a field or a cell that was never set. */
static const mxArray *or_empty(const mxArray *value) { return value ? value : mxCreateDoubleMatrix(0, 0, mxREAL); }

const mxArray *cell_at(const mxArray *cells, size_t index) { return or_empty(mxGetCell(cells, (mwIndex)index)); }

const mxArray *field(const mxArray *structs, size_t index, const char *name) {
    require(mxIsStruct(structs) && mxGetFieldNumber(structs, name) >= 0,
            "expected a struct with the field %s", name);
    return or_empty(mxGetField(structs, (mwIndex)index, name));
}

const mxArray *optional_field(const mxArray *structs, const char *name) {
    const mxArray *value = mxIsStruct(structs) && !mxIsEmpty(structs) ? mxGetField(structs, 0, name) : NULL;
    return value && !mxIsEmpty(value) ? value : NULL;
}

static int is_real_matrix(const mxArray *array) {
    if (!array || !(mxIsNumeric(array) || mxIsLogical(array)) || mxIsComplex(array)) return 0;
    /* Octave leaks the dimensions of a range, such as 1:3, if it gives them before its data. */
    (void)mxGetData(array);
    return mxGetNumberOfDimensions(array) == 2;
}

void require_dense(const mxArray *array, const char *name) {
    require(is_real_matrix(array) && !mxIsSparse(array), "%s must be a real, full matrix", name);
}

static double exactly(uint64_t value) {
    double rounded = (double)value;
    require(rounded < 0x1p64 && (uint64_t)rounded == value,
            "whole numbers must fit a double, and one is too large for that: subtract an offset");
    return rounded;
}

static double exactly_signed(int64_t value) {
    return value < 0 ? -exactly(0 - (uint64_t)value) : exactly((uint64_t)value);
}

double number_at(const mxArray *array, size_t index) {
    const void *data = mxGetData(array);
    switch (mxGetClassID(array)) {
    case mxDOUBLE_CLASS: return ((const double *)data)[index];
    case mxSINGLE_CLASS: return ((const float *)data)[index];
    case mxLOGICAL_CLASS: return ((const mxLogical *)data)[index];
    case mxINT8_CLASS: return ((const int8_t *)data)[index];
    case mxUINT8_CLASS: return ((const uint8_t *)data)[index];
    case mxINT16_CLASS: return ((const int16_t *)data)[index];
    case mxUINT16_CLASS: return ((const uint16_t *)data)[index];
    case mxINT32_CLASS: return ((const int32_t *)data)[index];
    case mxUINT32_CLASS: return ((const uint32_t *)data)[index];
    case mxINT64_CLASS: return exactly_signed(((const int64_t *)data)[index]);
    case mxUINT64_CLASS: return exactly(((const uint64_t *)data)[index]);
    default: return NAN;
    }
}

uint32_t natural_at(const mxArray *array, size_t index, const char *name) {
    double value = number_at(array, index);
    require(value >= 0 && value <= UINT32_MAX && value == floor(value),
            "%s takes whole numbers from 0 to 2^32 - 1", name);
    return (uint32_t)value;
}

uint32_t natural(const mxArray *array, const char *name) {
    require(is_real_matrix(array) && !mxIsSparse(array) && mxGetNumberOfElements(array) == 1,
            "%s must be a single number", name);
    return natural_at(array, 0, name);
}

const double *read_vector(const mxArray *array, size_t length, const char *name) {
    require(is_real_matrix(array) && !mxIsSparse(array) && (size_t)mxGetNumberOfElements(array) == length,
            "%s must be numeric, of length %zu", name, length);
    double *values = scratch(length, sizeof(double));
    for (size_t i = 0; i < length; i++) values[i] = number_at(array, i);
    return values;
}

static const char *terminated(const mxArray *bytes, const char *name) {
    size_t length = mxGetNumberOfElements(bytes);
    char *text = memcpy(scratch(length + 1, 1), mxGetData(bytes), length);
    text[length] = '\0';
    require(strlen(text) == length, "%s has a NUL character", name);
    return text;
}

/* The path comes as UTF-8 bytes, since the hosts disagree on how characters are held. */
const char *read_path(void) {
    const mxArray *bytes = setting("Path");
    require(bytes && mxIsUint8(bytes), "the path is empty");
    return terminated(bytes, "the path");
}

const char *read_text(const mxArray *text, const char *name) {
    if (mxIsEmpty(text)) return "";
    require(mxIsChar(text) && mxGetM(text) == 1, "%s must be text", name);
    mxArray *bytes = recoded("unicode2native", mxDuplicateArray(text));
    const char *result = terminated(bytes, name);
    mxDestroyArray(bytes);
    return result;
}

Points read_grid(const mxArray *axes, size_t parameters) {
    require((size_t)mxGetNumberOfElements(axes) == parameters,
            "the grid must have a vector for each of the %zu parameters", parameters);
    Points grid = {1, scratch(parameters, sizeof(uint64_t)), NULL};
    size_t total = 0;
    for (size_t axis = 0; axis < parameters; axis++) {
        require_dense(cell_at(axes, axis), "each axis of the grid");
        total += grid.lengths[axis] = mxGetNumberOfElements(cell_at(axes, axis));
        grid.count *= (double)grid.lengths[axis];
    }
    double *next = grid.values = scratch(total, sizeof(double));
    for (size_t axis = 0; axis < parameters; axis++) {
        for (size_t i = 0; i < grid.lengths[axis]; i++) *next++ = number_at(cell_at(axes, axis), i);
    }
    return grid;
}

/* Checks a matrix with a grade in each row. [] has none. */
size_t grade_count(const mxArray *array, size_t parameters, const char *name) {
    require_dense(array, name);
    require(mxGetN(array) == parameters || mxGetM(array) + mxGetN(array) == 0,
            "%s must have a column for each of the %zu parameters", name, parameters);
    return mxGetM(array);
}

/* `array` has passed grade_count. */
void append_grades(Grades *grades, const mxArray *array) {
    size_t rows = mxGetM(array);
    double *next = grades->values + grades->count * grades->parameters;
    for (size_t row = 0; row < rows; row++) {
        for (size_t axis = 0; axis < grades->parameters; axis++)
            *next++ = number_at(array, axis * rows + row);
    }
    grades->count += rows;
}

static void *grown(const void *items, size_t count, size_t room, size_t size) {
    return memcpy(scratch(room, size), items, count * size);
}

static void append_entry(Columns *columns, size_t row, double value, const char *name) {
    require(fabs(value) < FLINTMAX && value == floor(value),
            "the entries of %s must be whole numbers, below flintmax in size", name);
    if (value == 0) return;
    if (columns->entries == columns->room) {
        columns->room = 2 * columns->room + 16;
        columns->indices = grown(columns->indices, columns->entries, columns->room, sizeof(uint32_t));
        columns->coefficients =
            grown(columns->coefficients, columns->entries, columns->room, sizeof(int64_t));
    }
    columns->indices[columns->entries] = (uint32_t)row;
    columns->coefficients[columns->entries++] = (int64_t)value;
}

/* `matrix` must be rows by count, though [] stands for any empty one. The offsets have room for it. */
void append_columns(Columns *columns, const mxArray *matrix, size_t rows, size_t count, const char *name) {
    require(is_real_matrix(matrix), "%s must be a real matrix", name);
    size_t height = mxGetM(matrix), width = mxGetN(matrix);
    require((height == rows && width == count) || (height + width == 0 && (rows == 0 || count == 0)),
            "%s is %zu by %zu, but the grades make it %zu by %zu", name, height, width, rows, count);
    require(rows <= INT32_MAX, "%s has too many rows", name);
    const mwIndex *starts = mxIsSparse(matrix) && rows > 0 ? mxGetJc(matrix) : NULL;
    const mwIndex *indices = starts ? mxGetIr(matrix) : NULL;
    for (size_t column = 0; column < count; column++) {
        size_t first = starts ? (size_t)starts[column] : column * rows;
        size_t end = starts ? (size_t)starts[column + 1] : first + rows;
        for (size_t i = first; i < end; i++) {
            append_entry(columns, starts ? (size_t)indices[i] : i - first, number_at(matrix, i), name);
        }
        columns->offsets[++columns->count] = columns->entries;
    }
}

Module read_modules(const mxArray *structs, size_t parameters, uint64_t *starts[2]) {
    static const char *const names[] = {"generatorGrades", "relationGrades"};
    size_t count = mxGetNumberOfElements(structs);
    Grades grades[2];
    for (size_t side = 0; side < 2; side++) {
        uint64_t *start = starts[side] = scratch(count + 1, sizeof(uint64_t));
        start[0] = 0;
        for (size_t i = 0; i < count; i++) {
            start[i + 1] = start[i] + grade_count(field(structs, i, names[side]), parameters, names[side]);
        }
        grades[side] = new_grades(start[count], parameters);
        for (size_t i = 0; i < count; i++) append_grades(&grades[side], field(structs, i, names[side]));
    }
    Module all = {grades[0], grades[1], new_columns(grades[1].count, 0)};
    for (size_t i = 0; i < count; i++) {
        append_columns(&all.matrix, field(structs, i, "matrix"), starts[0][i + 1] - starts[0][i],
                       starts[1][i + 1] - starts[1][i], "the matrix");
    }
    return all;
}
