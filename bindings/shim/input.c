/* Reads the host's values into the library's arrays. */
#include "shim.h"

#include <math.h>

/* Beyond this a double no longer holds every whole number. */
#define LARGEST_EXACT 9007199254740992.0

uint32_t as_natural(double value, const char *name) {
    require(value >= 0 && value <= UINT32_MAX && value == floor(value), "`%s` takes whole numbers from 0 to 2^32 - 1",
            name);
    return (uint32_t)value;
}

uint32_t natural_at(Value numbers, size_t index, const char *name) {
    return as_natural(is_numbers(numbers) ? number_at(numbers, index) : NAN, name);
}

uint32_t natural(Value number, const char *name) {
    require(is_numbers(number) && length_of(number) == 1, "`%s` must be a single number", name);
    return natural_at(number, 0, name);
}

size_t natural_or(Value number, size_t otherwise, const char *name) {
    return is_absent(number) ? otherwise : natural(number, name);
}

/* NULL stays NULL, for the library's default. */
const double *read_vector(Value numbers, size_t length, const char *name) {
    if (!numbers) return NULL;
    require(is_numbers(numbers) && length_of(numbers) == length, "`%s` must be numeric, of length %zu", name, length);
    double *values = scratch(length, sizeof *values);
    for (size_t i = 0; i < length; i++) values[i] = number_at(numbers, i);
    return values;
}

size_t width_of(Value matrix) { return is_matrix(matrix) ? columns_of(matrix) : 1; }

/* Checks a matrix. A plain vector is its only row or its only column, and an empty value has no rows. */
size_t count_rows(Value matrix, size_t width, const char *name) {
    if (is_absent(matrix) && !is_matrix(matrix)) return 0;
    require(is_numbers(matrix), "`%s` must be a real, full and numeric matrix", name);
    size_t length = length_of(matrix);
    int fits = is_matrix(matrix) ? columns_of(matrix) == width || rows_of(matrix) + columns_of(matrix) == 0
                                 : width == 1 || length == width || length == 0;
    require(fits, "`%s` must have a column for each of the %zu parameters", name, width);
    return is_matrix(matrix) ? rows_of(matrix) : length / (width ? width : 1);
}

/* `matrix` has passed count_rows, and there is room for it. */
static void append_rows(Rows *rows, Value matrix) {
    size_t count = count_rows(matrix, rows->width, "");
    double *next = rows->values + rows->count * rows->width;
    for (size_t row = 0; row < count; row++) {
        for (size_t column = 0; column < rows->width; column++) *next++ = number_at(matrix, column * count + row);
    }
    rows->count += count;
}

Rows read_rows(Value matrix, size_t width, const char *name) {
    Rows rows = new_rows(count_rows(matrix, width, name), width);
    append_rows(&rows, matrix);
    return rows;
}

/* Reads a run from each item of a list, or else from the member `name` of each record. */
Rows read_runs(Value whole, int is_listed, size_t width, const char *name) {
    size_t runs = is_listed ? length_of(whole) : record_count(whole);
    uint64_t *starts = scratch(runs + 1, sizeof *starts);
    Value *matrices = scratch(runs, sizeof *matrices);
    for (size_t i = 0; i < runs; i++) {
        matrices[i] = is_listed ? item_at(whole, i) : required(whole, i, name);
        starts[i + 1] = starts[i] + count_rows(matrices[i], width, name);
    }
    Rows rows = {width, 0, new_rows(starts[runs], width).values, runs, starts};
    for (size_t i = 0; i < runs; i++) append_rows(&rows, matrices[i]);
    return rows;
}

size_t run_length(Rows rows, size_t i) { return rows.starts[i + 1] - rows.starts[i]; }

Grid read_grid(Value axes, size_t parameters) {
    require(is_list(axes) && length_of(axes) == parameters, "`grid` must have a vector for each of the %zu parameters",
            parameters);
    Grid grid = {scratch(parameters, sizeof *grid.lengths), NULL};
    size_t total = 0;
    for (size_t axis = 0; axis < parameters; axis++) {
        require(is_numbers(item_at(axes, axis)), "each axis of `grid` must be real and numeric");
        grid.lengths[axis] = length_of(item_at(axes, axis));
        total += grid.lengths[axis];
    }
    double *next = grid.values = scratch(total, sizeof *next);
    for (size_t axis = 0; axis < parameters; axis++) {
        for (size_t i = 0; i < grid.lengths[axis]; i++) *next++ = number_at(item_at(axes, axis), i);
    }
    return grid;
}

const double *read_box(const Call *call) {
    if (!argument(call, "box")) return NULL;
    Rows corners = read_rows(argument(call, "box"), parameter_count(call), "box");
    require(corners.count == 2, "`box` must have two rows: its lower and its upper corner");
    return corners.values;
}

static void append_entry(Columns *columns, size_t row, double value, const char *name) {
    require(fabs(value) <= LARGEST_EXACT && value == floor(value),
            "the entries of `%s` must be whole numbers, at most 2^53 in size", name);
    if (value == 0) return;
    if (columns->entries == columns->room) {
        Columns larger = new_columns(0, 2 * columns->room + 16);
        columns->room = larger.room;
        columns->indices = memcpy(larger.indices, columns->indices, columns->entries * sizeof *larger.indices);
        columns->coefficients =
            memcpy(larger.coefficients, columns->coefficients, columns->entries * sizeof *larger.coefficients);
    }
    columns->indices[columns->entries] = (uint32_t)row;
    columns->coefficients[columns->entries++] = (int64_t)value;
}

/* `matrix` must be rows by count, though 0 by 0 stands for any empty one. The offsets have room for it. */
void append_columns(Columns *columns, Matrix matrix, size_t rows, size_t count, const char *name) {
    int is_empty = matrix.rows + matrix.columns == 0 && (rows == 0 || count == 0);
    require((matrix.rows == rows && matrix.columns == count) || is_empty,
            "`%s` is %zu by %zu, but the grades make it %zu by %zu", name, matrix.rows, matrix.columns, rows, count);
    require(rows <= INT32_MAX, "`%s` has too many rows", name);
    int is_compressed = matrix.starts && !is_empty;
    for (size_t column = 0; column < count; column++) {
        size_t first = is_compressed ? (size_t)matrix.starts[column] : column * rows;
        size_t end = is_compressed ? (size_t)matrix.starts[column + 1] : first + rows;
        require(first <= end && end <= matrix.length, "`%s` is not a valid sparse matrix", name);
        for (size_t i = first; i < end; i++) {
            size_t row = is_compressed ? (size_t)matrix.indices[i] : i - first;
            append_entry(columns, row, number_at(matrix.values, i), name);
        }
        columns->offsets[++columns->count] = columns->entries;
    }
}

Modules read_modules(Value records, size_t parameters) {
    Modules all = {.generators = read_runs(records, 0, parameters, "generator_grades")};
    all.relations = read_runs(records, 0, parameters, "relation_grades");
    all.matrix = new_columns(all.relations.count, 0);
    for (size_t i = 0; i < all.generators.runs; i++) {
        Matrix matrix = matrix_of(required(records, i, "matrix"), "matrix");
        append_columns(&all.matrix, matrix, run_length(all.generators, i), run_length(all.relations, i), "matrix");
    }
    return all;
}
