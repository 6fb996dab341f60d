/* Bases, cycles, and the cells that cycles are made of. */
#include "shim.h"

/* Tells whether each record has the matrix `name`, with a column for each of its grades, and if so hands them back. */
static int load_basis(Call *call, Value records, int32_t which, const char *name, Columns *basis) {
    const char *grades = which == INDECOMP_BASIS_RELATIONS ? "relation_grades" : "generator_grades";
    size_t parameters = parameter_count(call), total = 0;
    for (size_t i = 0; i < record_count(records); i++)
        total += count_rows(member(records, i, grades), parameters, grades);
    *basis = new_columns(total, 0);
    for (size_t i = 0; i < record_count(records); i++) {
        Value given = member(records, i, name);
        if (!is_sparse(given)) return 0;
        Matrix matrix = matrix_of(given, name);
        if (matrix.columns != count_rows(member(records, i, grades), parameters, grades)) return 0;
        append_columns(basis, matrix, matrix.rows, matrix.columns, name);
        call->cycle_rows = matrix.rows;
    }
    if (call->sum) {
        CHECKED(decomposition_set_basis, call->sum, which, COLUMNS_IN(*basis));
    } else {
        CHECKED(presentation_set_cycles, call->module, COLUMNS_IN(*basis));
    }
    return 1;
}

/* Each record has its own cells, and the library takes one table for all. Cells that do not fit into one, as when
 * summands come from several inputs, are left out. */
static void load_cells(Call *call, Value records, Columns cycles) {
    size_t rows = 0, size = 0, entry = 0;
    uint32_t *table = NULL;
    for (size_t i = 0; i < cycles.entries; i++) {
        if (cycles.indices[i] >= rows) rows = (size_t)cycles.indices[i] + 1;
    }
    char *is_known = scratch(rows, 1);
    for (size_t i = 0; i < record_count(records); i++) {
        Value each = member(records, i, "cells");
        if (!is_list(each)) return;
        for (size_t cycle = 0; cycle < length_of(each); cycle++) {
            Value cells = item_at(each, cycle);
            if (!is_numbers(cells) || !is_matrix(cells)) return;
            if (!table) {
                size = columns_of(cells);
                table = scratch(rows * size, sizeof *table);
            }
            size_t count = rows_of(cells);
            if (columns_of(cells) != size || count > cycles.entries - entry) return;
            for (size_t cell = 0; cell < count; cell++) {
                size_t row = cycles.indices[entry++];
                for (size_t n = 0; n < size; n++) {
                    uint32_t vertex = natural_at(cells, n * count + cell, "cells") - (uint32_t)call->first_vertex;
                    if (is_known[row] && table[row * size + n] != vertex) return;
                    table[row * size + n] = vertex;
                }
                is_known[row] = 1;
            }
        }
    }
    if (entry != cycles.entries) return;
    if (size > 0) EITHER(set_cells, rows, size, table);
    call->wants_cells = 1;
}

/* Hands back the bases, cycles and cells that all the records have. */
void load_bases(Call *call, Value records) {
    Value data = optional(records, "data");
    if (data) call->first_vertex = natural(source_member(data, "by_position"), "by_position") != 0;
    Columns in;
    if (call->sum) load_basis(call, records, INDECOMP_BASIS_GENERATORS, "generator_basis", &in);
    if (call->sum) load_basis(call, records, INDECOMP_BASIS_RELATIONS, "relation_basis", &in);
    if (load_basis(call, records, INDECOMP_BASIS_CYCLES, "cycles", &in)) load_cells(call, records, in);
}

static indecomp_status export_basis(const Call *call, int32_t which, Columns *out) {
    if (!call->sum) return indecomp_presentation_cycles(call->module, &out->entries, COLUMNS_OUT(*out), NULL);
    return indecomp_decomposition_basis(call->sum, which, &out->entries, COLUMNS_OUT(*out), NULL);
}

int fetch_basis(Call *call, int32_t which, size_t count, Columns *basis) {
    Columns sizes = {0};
    if (export_basis(call, which, &sizes) != INDECOMP_OK) return 0;
    *basis = new_columns(count, sizes.entries);
    return export_basis(call, which, basis) == INDECOMP_OK;
}

/* For each of the `count` cycles from `first` on, a matrix with the vertices of a cell in each row. */
Value cells_value(const Call *call, Columns cycles, size_t first, size_t count) {
    size_t size;
    const uint32_t *vertices = OF_EITHER(cells, NULL, &size);
    require(size > 0 || count == 0, "`cells` needs simplices or data: a chain complex has no vertices");
    Value each = new_list(count);
    for (size_t cycle = 0; cycle < count; cycle++) {
        const uint32_t *cells = cycles.indices + cycles.offsets[first + cycle];
        size_t rows = cycles.offsets[first + cycle + 1] - cycles.offsets[first + cycle];
        Value matrix = new_array(REALS, 2, (size_t[]){rows, size});
        for (size_t i = 0; i < rows * size; i++) {
            set_number(matrix, i, (double)vertices[cells[i % rows] * size + i / rows] + call->first_vertex);
        }
        set_item(each, cycle, matrix);
    }
    return as_row(each);
}
