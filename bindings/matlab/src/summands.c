/* Hands a struct array of summands back to the library, and writes it. */
#include "gateway.h"

int is_summands(const mxArray *subject) {
    return mxIsStruct(subject) && mxGetFieldNumber(subject, "kind") >= 0;
}

static int is_packed(const mxArray *summands) { return mxGetFieldNumber(summands, "generatorCounts") >= 0; }

/* Cuts the direct sum that `pack` made into its summands again, and returns their number. */
static size_t unpack(const mxArray *packed, Module in, uint64_t *starts[2]) {
    static const char *const names[] = {"generatorCounts", "relationCounts"};
    size_t count = mxGetNumberOfElements(field(packed, 0, names[0]));
    for (size_t side = 0; side < 2; side++) {
        const mxArray *sizes = field(packed, 0, names[side]);
        require_dense(sizes, names[side]);
        require((size_t)mxGetNumberOfElements(sizes) == count, "the packed summands are damaged");
        uint64_t *start = starts[side] = scratch(count + 1, sizeof(uint64_t));
        start[0] = 0;
        for (size_t i = 0; i < count; i++) start[i + 1] = start[i] + natural_at(sizes, i, names[side]);
    }
    require(mxGetNumberOfElements(packed) == 1 && starts[1][count] == in.relations.count,
            "the packed summands are damaged");
    /* An index outside its summand becomes too large, which the library refuses. */
    for (size_t i = 0; i < count; i++) {
        for (size_t n = in.matrix.offsets[starts[1][i]]; n < in.matrix.offsets[starts[1][i + 1]]; n++) {
            in.matrix.indices[n] -= (uint32_t)starts[0][i];
        }
    }
    return count;
}

/* An empty struct array has nowhere to keep its parameters and its prime. */
void load_sum(const mxArray *summands, size_t parameters_if_empty) {
    require(is_summands(summands), "expected summands from indecomp.decompose");
    size_t count = mxGetNumberOfElements(summands);
    size_t parameters = count ? mxGetN(field(summands, 0, "generatorGrades")) : parameters_if_empty;
    uint32_t prime = count ? natural(field(summands, 0, "prime"), "prime") : 2;
    const mxArray *order = optional_field(summands, "field");
    int32_t is_total = 1;
    for (size_t i = 0; i < count; i++) {
        require(natural(field(summands, i, "prime"), "prime") == prime, "summands 1 and %zu differ in prime",
                i + 1);
        require(!order || natural(field(summands, i, "field"), "field") == natural(order, "field"),
                "summands 1 and %zu differ in field", i + 1);
        is_total &= natural(field(summands, i, "total"), "total") != 0;
    }
    uint64_t *starts[2];
    Module in = read_modules(summands, parameters, starts);
    if (count > 0 && is_packed(summands)) count = unpack(summands, in, starts);
    set_order(order);
    CHECKED(indecomp_decomposition_import, parameters, prime, is_total, count, starts[0], starts[1],
            in.generators.count, in.generators.values, in.relations.count, in.relations.values,
            in.matrix.offsets, in.matrix.entries, in.matrix.indices, in.matrix.coefficients, live.options,
            &live.sum);
    set_order(setting("Field"));
    load_labels(summands);
}

mxArray *pack(const mxArray *subject) {
    load_sum(subject, 2);
    CHECKED(indecomp_decomposition_presentation, live.sum, &live.module);
    Module out = new_module(indecomp_decomposition_generator_count(live.sum),
                            indecomp_decomposition_relation_count(live.sum),
                            indecomp_decomposition_entry_count(live.sum), indecomp_decomposition_parameters(live.sum));
    CHECKED(indecomp_presentation_export, live.module, out.generators.values, out.relations.values,
            out.matrix.offsets, out.matrix.indices, out.matrix.coefficients);
    const char *names[] = {"kind",  "matrix", "generatorGrades", "relationGrades",
                           "prime", "total",  "generatorCounts", "relationCounts"};
    mxArray *packed = new_modules(1, names, COUNT(names));
    set_module(packed, 0, out, indecomp_decomposition_prime(live.sum));
    size_t count = indecomp_decomposition_block_count(live.sum);
    mxArray *generators = mxCreateDoubleMatrix(count, 1, mxREAL), *relations = mxCreateDoubleMatrix(count, 1, mxREAL);
    for (size_t i = 0; i < count; i++) {
        const indecomp_block *block = indecomp_decomposition_block(live.sum, i);
        mxGetPr(generators)[i] = (double)indecomp_block_generator_count(block);
        mxGetPr(relations)[i] = (double)indecomp_block_relation_count(block);
    }
    mxSetField(packed, 0, "kind", mxCreateString("packed"));
    mxSetField(packed, 0, "total", mxCreateLogicalScalar(indecomp_decomposition_is_total(live.sum) != 0));
    mxSetField(packed, 0, "generatorCounts", generators);
    mxSetField(packed, 0, "relationCounts", relations);
    add_order(packed, indecomp_decomposition_field(live.sum), indecomp_decomposition_prime(live.sum));
    return packed;
}

/* Returns the columns, of which there are none if a summand lacks them or was changed since. */
static Columns load_basis(const mxArray *summands, const char *name, int32_t which) {
    int by_relation = which == INDECOMP_BASIS_RELATIONS;
    size_t parameters = indecomp_decomposition_parameters(live.sum);
    Columns all = new_columns(by_relation ? indecomp_decomposition_relation_count(live.sum)
                                          : indecomp_decomposition_generator_count(live.sum),
                              0);
    if (mxGetFieldNumber(summands, name) < 0) return all;
    for (size_t i = 0; i < (size_t)mxGetNumberOfElements(summands); i++) {
        const char *side = by_relation ? "relationGrades" : "generatorGrades";
        const mxArray *matrix = field(summands, i, name);
        size_t count = grade_count(field(summands, i, side), parameters, side);
        if (!mxIsSparse(matrix) || (size_t)mxGetN(matrix) != count) return new_columns(0, 0);
        append_columns(&all, matrix, mxGetM(matrix), count, name);
    }
    CHECKED(indecomp_decomposition_set_basis, live.sum, which, all.offsets, all.entries, all.indices,
            all.coefficients);
    return all;
}

/* Each summand has its own cells, and the library takes one table for all. Cells that do not fit into
 * one, as when summands come from several inputs, are left out. */
static void load_cells(const mxArray *summands, Columns cycles) {
    size_t rows = 0, size = 0, entry = 0;
    uint32_t *table = NULL;
    for (size_t i = 0; i < cycles.entries; i++) {
        if (cycles.indices[i] >= rows) rows = (size_t)cycles.indices[i] + 1;
    }
    char *is_known = memset(scratch(rows, 1), 0, rows);
    for (size_t i = 0; i < (size_t)mxGetNumberOfElements(summands); i++) {
        const mxArray *each = field(summands, i, "cells");
        if (!mxIsCell(each)) return;
        for (size_t cycle = 0; cycle < (size_t)mxGetNumberOfElements(each); cycle++) {
            const mxArray *cells = cell_at(each, cycle);
            require_dense(cells, "cells");
            if (!table) {
                size = mxGetN(cells);
                table = memset(scratch(rows * size, sizeof *table), 0, rows * size * sizeof *table);
            }
            size_t count = mxGetM(cells);
            if ((size_t)mxGetN(cells) != size || count > cycles.entries - entry) return;
            for (size_t cell = 0; cell < count; cell++) {
                size_t row = cycles.indices[entry++];
                for (size_t n = 0; n < size; n++) {
                    uint32_t vertex = natural_at(cells, n * count + cell, "cells") - (uint32_t)live.is_by_position;
                    if (is_known[row] && table[row * size + n] != vertex) return;
                    table[row * size + n] = vertex;
                }
                is_known[row] = 1;
            }
        }
    }
    if (size > 0 && entry == cycles.entries) CHECKED(indecomp_decomposition_set_cells, live.sum, rows, size, table);
}

void load_bases(const mxArray *summands) {
    load_basis(summands, "generatorBasis", INDECOMP_BASIS_GENERATORS);
    load_basis(summands, "relationBasis", INDECOMP_BASIS_RELATIONS);
    Columns cycles = load_basis(summands, "cycles", INDECOMP_BASIS_CYCLES);
    if (cycles.count > 0 && mxGetFieldNumber(summands, "cells") >= 0) load_cells(summands, cycles);
}

mxArray *write_sccsum(const mxArray *subject) {
    load_sum(subject, 2);
    load_bases(subject);
    CHECKED(indecomp_decomposition_write_sccsum, live.sum, read_path(), live.options);
    return NULL;
}

mxArray *write_json(const mxArray *subject) {
    load_sum(subject, 2);
    load_bases(subject);
    CHECKED(indecomp_decomposition_write_json, live.sum, read_path(), live.options);
    return NULL;
}
