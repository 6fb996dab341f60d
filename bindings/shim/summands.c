/* Hands summands back to the library. */
#include "shim.h"

/* Cuts the one run of a packed direct sum at the sizes of its summands. */
static void cut(Rows *rows, Value packed, const char *name) {
    Value sizes = required(packed, 0, name);
    rows->runs = length_of(about(packed, "generator_counts"));
    require(record_count(packed) == 1 && length_of(sizes) == rows->runs, "the packed summands are damaged");
    rows->starts = scratch(rows->runs + 1, sizeof *rows->starts);
    for (size_t i = 0; i < rows->runs; i++) rows->starts[i + 1] = rows->starts[i] + natural_at(sizes, i, name);
    require(rows->starts[rows->runs] == rows->count, "the packed summands are damaged");
}

static void unpack(Value packed, Modules *in) {
    cut(&in->generators, packed, "generator_counts");
    cut(&in->relations, packed, "relation_counts");
    /* An index outside its summand becomes too large, which the library refuses. */
    for (size_t i = 0; i < in->generators.runs; i++) {
        size_t end = in->matrix.offsets[in->relations.starts[i + 1]];
        for (size_t entry = in->matrix.offsets[in->relations.starts[i]]; entry < end; entry++) {
            in->matrix.indices[entry] -= (uint32_t)in->generators.starts[i];
        }
    }
}

/* An empty array of records may have nowhere to keep its parameters and its prime. */
void load_sum(Call *call, Value summands, size_t parameters_if_empty) {
    require(sort_of(summands) == A_SUM, "expected the summands of a decomposition, or some of them");
    Value first_grades = record_count(summands) ? member(summands, 0, "generator_grades") : NULL;
    size_t width = first_grades ? width_of(first_grades) : parameters_if_empty;
    size_t parameters = natural_or(about(summands, "parameters"), width, "parameters");
    uint32_t prime = natural_or(about(summands, "prime"), 2, "prime");
    uint32_t order = natural_or(about(summands, "field"), prime, "field");
    int is_total = natural_or(about(summands, "total"), 1, "total") != 0;
    for (size_t i = 0; i < record_count(summands); i++) {
        require(member(summands, i, "kind") != NULL, "item %zu is not a summand", i + 1);
        uint32_t own = natural(member(summands, i, "prime"), "prime");
        require(own == prime && natural_or(member(summands, i, "field"), own, "field") == order,
                "item %zu is not a summand over F%u: the summands differ in %s", i + 1, (unsigned)order,
                own == prime ? "field" : "prime");
        is_total &= natural_or(member(summands, i, "total"), 1, "total") != 0;
    }
    Modules in = read_modules(summands, parameters);
    if (about(summands, "generator_counts")) unpack(summands, &in);
    set_order(call, optional(summands, "field"));
    COMPUTE(sum, decomposition_import, parameters, prime, is_total, in.generators.runs, in.generators.starts,
            in.relations.starts, in.generators.count, in.generators.values, in.relations.count, in.relations.values,
            COLUMNS_IN(in.matrix));
    set_order(call, argument(call, "field"));
    Value range = optional(summands, "range");
    if (range) {
        Rows corners = read_rows(range, parameters, "range");
        require(corners.count == 2, "`range` of the summands is damaged");
        size_t count = indecomp_decomposition_block_count(call->sum);
        size_t among = natural_or(about(summands, "among"), 0, "among");
        CHECKED(decomposition_set_whole, call->sum, corners.values, among > count ? among - count : 0);
    }
    load_labels(call, summands);
}

void load_either(Call *call, size_t parameters_if_empty) {
    if (sort_of(call->subject) == A_SUM) {
        load_sum(call, call->subject, parameters_if_empty);
    } else {
        load_module(call, call->subject);
    }
}

void load_whole(Call *call, Value object) {
    if (sort_of(object) != A_SUM) {
        load_module(call, object);
        return;
    }
    load_sum(call, object, 2);
    CHECKED(decomposition_presentation, call->sum, &call->module);
    indecomp_decomposition_free(call->sum);
    call->sum = NULL;
}
