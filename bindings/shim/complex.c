/* Filtered complexes. The host keeps what each was made from, and the library's is built for one call. */
#include "shim.h"

/* Reads a list with a matrix for each cell, or a matrix with a row for each. */
static Rows read_cells(Value grades, size_t parameters) {
    if (is_list(grades)) return read_runs(grades, 1, parameters, "grades");
    Rows cells = read_rows(grades, parameters, "grades");
    cells.runs = cells.count;
    cells.starts = scratch(cells.runs + 1, sizeof *cells.starts);
    for (size_t c = 0; c <= cells.runs; c++) cells.starts[c] = c;
    return cells;
}

static void add_simplices(Call *call, Value simplices, Value grades, size_t parameters) {
    require(is_list(simplices), "`simplices` must be " LIST);
    Rows cells = read_cells(grades, parameters);
    size_t next = 0, room = 0;
    uint32_t *vertices = NULL;
    for (size_t item = 0; item < length_of(simplices); item++) {
        Value group = item_at(simplices, item);
        require(is_numbers(group), "each item of `simplices` must be real, full and numeric");
        size_t rows = is_matrix(group) ? rows_of(group) : 1;
        size_t size = rows ? length_of(group) / rows : 0;
        require(rows <= cells.runs - next, "there are more simplices than the %zu that have grades", cells.runs);
        if (size > room) vertices = scratch(room = size, sizeof *vertices);
        for (size_t row = 0; row < rows; row++, next++) {
            for (size_t i = 0; i < size; i++) vertices[i] = natural_at(group, i * rows + row, "simplices");
            CHECKED(complex_add_simplex, call->complex, size, vertices, run_length(cells, next),
                    cells.values + cells.starts[next] * parameters);
        }
    }
    require(next == cells.runs, "there are %zu simplices, but grades for %zu", next, cells.runs);
}

static void add_cells(Call *call, Value boundaries, Value grades, size_t parameters) {
    require(is_list(boundaries) && is_list(grades) && length_of(grades) == length_of(boundaries) + 1,
            "`boundaries` and `grades` must each be " LIST ", and `grades` longer by one");
    for (size_t dimension = 0, faces = 0; dimension < length_of(grades); dimension++) {
        Rows cells = read_cells(item_at(grades, dimension), parameters);
        Columns boundary = new_columns(cells.runs, 0);
        char name[40];
        snprintf(name, sizeof name, "boundaries" ITEM, dimension);
        if (dimension > 0) {
            append_columns(&boundary, matrix_of(item_at(boundaries, dimension - 1), name), faces, cells.runs, name);
        }
        CHECKED(complex_add_cells, call->complex, dimension, cells.runs, cells.starts, cells.count, cells.values,
                COLUMNS_IN(boundary));
        faces = cells.runs;
    }
}

void load_complex(Call *call, Value complex) {
    require(record_count(complex) == 1, "expected one complex");
    Value bytes = source_bytes(complex), prime = optional(complex, "prime");
    if (bytes) {
        if (prime) CHECKED(options_set, call->options, "prime", natural(prime, "prime"));
        if (!argument(call, "field")) set_order(call, optional(complex, "field"));
        load_recipe(call, complex);
        COMPUTE(complex, complex_read_buffer, bytes_of(bytes), length_of(bytes));
        return;
    }
    size_t parameters = natural(about(complex, "parameters"), "parameters");
    new_over(call, complex, parameters, A_COMPLEX);
    Value source = required(complex, 0, "source"), boundaries = about(source, "boundaries");
    if (boundaries) {
        add_cells(call, boundaries, about(source, "grades"), parameters);
    } else {
        add_simplices(call, about(source, "simplices"), about(source, "grades"), parameters);
    }
}

/* For each dimension a matrix with a simplex in each row. */
static Value simplices_value(const indecomp_complex *complex, size_t dimensions) {
    Value list = new_list(dimensions);
    for (size_t size = 1; size <= dimensions; size++) {
        const uint32_t *vertices = indecomp_complex_simplices(complex, size - 1);
        size_t count = vertices ? indecomp_complex_cell_count(complex, size - 1) : 0;
        Value matrix = new_array(REALS, 2, (size_t[]){count, size});
        for (size_t i = 0; i < count * size; i++) set_number(matrix, i % size * count + i / size, vertices[i]);
        set_item(list, size - 1, matrix);
    }
    return as_row(list);
}

Value describe_complex(Call *call) {
    load_complex(call, call->subject);
    WARN(complex, call->complex);
    size_t dimensions = indecomp_complex_dimension_count(call->complex);
    int is_simplicial = 0;
    Value result = new_record();
    put(&result, "parameters", scalar(INTEGERS, (double)indecomp_complex_parameters(call->complex)));
    put(&result, "prime", scalar(INTEGERS, indecomp_complex_prime(call->complex)));
    Value counts = new_array(INTEGERS, 1, &dimensions);
    for (size_t dimension = 0; dimension < dimensions; dimension++) {
        set_number(counts, dimension, (double)indecomp_complex_cell_count(call->complex, dimension));
        is_simplicial |= indecomp_complex_simplices(call->complex, dimension) != NULL;
    }
    put(&result, "cell_counts", as_row(counts));
    put(&result, "simplices", is_simplicial ? simplices_value(call->complex, dimensions) : new_nothing());
    put_field(&result, indecomp_complex_field(call->complex), indecomp_complex_prime(call->complex));
    return result;
}
