/* Hands a list of summands back to the library, and writes it. */
#include "shim.h"

#include <string.h>

static void append_grades(Grades *all, Grades more, size_t parameters) {
    memcpy(all->values + all->count * parameters, more.values, more.count * parameters * sizeof(double));
    all->count += more.count;
}

static void append_columns(Columns *all, Columns more) {
    for (size_t column = 0; column <= more.count; column++) {
        all->offsets[all->count + column] = all->entries + more.offsets[column];
    }
    memcpy(all->indices + all->entries, more.indices, more.entries * sizeof(uint32_t));
    memcpy(all->coefficients + all->entries, more.coefficients, more.entries * sizeof(int64_t));
    all->count += more.count;
    all->entries += more.entries;
}

static uint32_t attribute(SEXP summands, const char *name) {
    return natural(Rf_getAttrib(summands, Rf_install(name)), name);
}

static uint32_t order_of(SEXP summand) {
    const char *name = Rf_isNull(field(summand, "field")) ? "prime" : "field";
    return natural(field(summand, name), name);
}

void load_sum(Call *call, SEXP summands) {
    require(TYPEOF(summands) == VECSXP && Rf_inherits(summands, "indecomp_decomposition"),
            "`x` must be a result of indecomposables(), or a subset of one");
    size_t count = (size_t)XLENGTH(summands), parameters = attribute(summands, "parameters");
    uint32_t prime = attribute(summands, "prime");
    uint32_t order = Rf_isNull(Rf_getAttrib(summands, Rf_install("field"))) ? prime : attribute(summands, "field");
    GradedMatrix *blocks = scratch(count, sizeof(GradedMatrix));
    uint64_t *generators = scratch(count + 1, sizeof(uint64_t));
    uint64_t *relations = scratch(count + 1, sizeof(uint64_t));
    size_t entries = generators[0] = relations[0] = 0;
    for (size_t i = 0; i < count; i++) {
        SEXP summand = VECTOR_ELT(summands, i);
        require(Rf_inherits(summand, "indecomp_summand") && order_of(summand) == order,
                "item %zu of `x` is not a summand over F%u", i + 1, (unsigned)order);
        blocks[i] = read_graded_matrix(summand, parameters);
        generators[i + 1] = generators[i] + blocks[i].generators.count;
        relations[i + 1] = relations[i] + blocks[i].relations.count;
        entries += blocks[i].matrix.entries;
    }

    GradedMatrix all = new_graded_matrix(generators[count], relations[count], entries, parameters);
    all.generators.count = all.relations.count = all.matrix.count = all.matrix.entries = 0;
    all.matrix.offsets[0] = 0;
    for (size_t i = 0; i < count; i++) {
        append_grades(&all.generators, blocks[i].generators, parameters);
        append_grades(&all.relations, blocks[i].relations, parameters);
        append_columns(&all.matrix, blocks[i].matrix);
    }
    set_order(call, Rf_getAttrib(summands, Rf_install("field")));
    CHECKED(indecomp_decomposition_import, parameters, prime, attribute(summands, "total") != 0, count,
            generators, relations, all.generators.count, all.generators.values, all.relations.count,
            all.relations.values, all.matrix.offsets, entries, all.matrix.indices, all.matrix.coefficients,
            call->options, &call->sum);
    set_order(call, field(call->settings, "field"));
    SEXP labels = PROTECT(Rf_getAttrib(summands, Rf_install("labels")));
    load_labels(call, labels, PROTECT(Rf_getAttrib(summands, Rf_install("negated"))));
    UNPROTECT(2);
}

/* Returns the columns, of which there are none if a summand lacks them or was changed since. */
static Columns load_basis(Call *call, SEXP summands, const char *name, int32_t which) {
    size_t count = (size_t)XLENGTH(summands), columns = 0, entries = 0;
    Columns *parts = scratch(count, sizeof(Columns));
    for (size_t i = 0; i < count; i++) {
        SEXP summand = VECTOR_ELT(summands, i);
        if (Rf_isNull(field(summand, name))) return (Columns){0};
        parts[i] = read_columns(field(summand, name), name);
        SEXP grades = field(summand, which == INDECOMP_BASIS_RELATIONS ? "relation_grades" : "generator_grades");
        size_t needed = (size_t)Rf_xlength(grades) / indecomp_decomposition_parameters(call->sum);
        if (parts[i].count != needed) return (Columns){0};
        columns += parts[i].count;
        entries += parts[i].entries;
    }
    Columns all = new_columns(0, columns, entries);
    all.count = all.entries = all.offsets[0] = 0;
    for (size_t i = 0; i < count; i++) append_columns(&all, parts[i]);
    CHECKED(indecomp_decomposition_set_basis, call->sum, which, all.offsets, entries, all.indices, all.coefficients);
    return all;
}

/* Each summand has its own cells, and the library takes one table for all. Cells that do not fit into
 * one, as when summands come from several inputs, are left out. */
static void load_cells(Call *call, SEXP summands, Columns cycles) {
    SEXP source = field(Rf_getAttrib(summands, Rf_install("data")), "source");
    uint32_t shift = Rf_asLogical(field(source, "by_position")) == TRUE, *table = NULL;
    size_t rows = 0, size = 0, entry = 0;
    for (size_t i = 0; i < cycles.entries; i++) {
        if (cycles.indices[i] >= rows) rows = (size_t)cycles.indices[i] + 1;
    }
    char *is_known = memset(scratch(rows, 1), 0, rows);
    for (R_xlen_t i = 0; i < XLENGTH(summands); i++) {
        SEXP each = field(VECTOR_ELT(summands, i), "cells");
        if (TYPEOF(each) != VECSXP) return;
        for (R_xlen_t cycle = 0; cycle < XLENGTH(each); cycle++) {
            SEXP cells = VECTOR_ELT(each, cycle);
            if (!Rf_isMatrix(cells)) return;
            if (!table) {
                size = (size_t)Rf_ncols(cells);
                table = memset(scratch(rows * size, sizeof *table), 0, rows * size * sizeof *table);
            }
            size_t count = (size_t)Rf_nrows(cells);
            if ((size_t)Rf_ncols(cells) != size || count > cycles.entries - entry) return;
            for (size_t cell = 0; cell < count; cell++) {
                size_t row = cycles.indices[entry++];
                for (size_t n = 0; n < size; n++) {
                    uint32_t vertex = natural_at(cells, n * count + cell, "cells") - shift;
                    if (is_known[row] && table[row * size + n] != vertex) return;
                    table[row * size + n] = vertex;
                }
                is_known[row] = 1;
            }
        }
    }
    if (size > 0 && entry == cycles.entries) CHECKED(indecomp_decomposition_set_cells, call->sum, rows, size, table);
}

void load_bases(Call *call, SEXP summands) {
    load_basis(call, summands, "generator_basis", INDECOMP_BASIS_GENERATORS);
    load_basis(call, summands, "relation_basis", INDECOMP_BASIS_RELATIONS);
    Columns cycles = load_basis(call, summands, "cycles", INDECOMP_BASIS_CYCLES);
    if (cycles.count > 0) load_cells(call, summands, cycles);
}

SEXP write_summands(Call *call) {
    load_sum(call, argument(call, "x"));
    load_bases(call, argument(call, "x"));
    const char *path = path_of(argument(call, "path"));
    if (strcmp(CHAR(Rf_asChar(argument(call, "format"))), "json") == 0) {
        CHECKED(indecomp_decomposition_write_json, call->sum, path, call->options);
    } else {
        CHECKED(indecomp_decomposition_write_sccsum, call->sum, path, call->options);
    }
    return R_NilValue;
}
