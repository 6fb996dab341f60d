/* Decomposes a module. The host makes a record for each summand from a list for each member. */
#include "shim.h"

/* Leaves the first in rank in call->sum, from the greatest down, before any becomes a value of the host. */
static void keep_top(Call *call, size_t top) {
    const char *by = text_argument(call, "by");
    COMPUTE(table, decomposition_summand_table, call->sum, by ? by : "prominence", top, NULL);
    size_t kept = indecomp_table_row_count(call->table);
    uint64_t *blocks = scratch(kept, sizeof *blocks);
    const int32_t *ranked = indecomp_table_integers(call->table, "summand");
    for (size_t rank = 0; rank < kept; rank++) blocks[rank] = (uint64_t)ranked[rank];
    call->whole_sum = call->sum;
    CHECKED(decomposition_select, call->whole_sum, kept, blocks, &call->sum);
}

static Rows new_runs(size_t runs, size_t count, size_t width) {
    return (Rows){width, count, new_rows(count, width).values, runs, scratch(runs + 1, sizeof(uint64_t))};
}

static Modules export_summands(Call *call) {
    size_t count = indecomp_decomposition_block_count(call->sum), width = parameter_count(call);
    Modules all = {.generators = new_runs(count, indecomp_decomposition_generator_count(call->sum), width)};
    all.relations = new_runs(count, indecomp_decomposition_relation_count(call->sum), width);
    all.matrix = new_columns(all.relations.count, indecomp_decomposition_entry_count(call->sum));
    CHECKED(decomposition_export, call->sum, NULL, all.generators.starts, all.relations.starts, all.generators.values,
            all.relations.values, COLUMNS_OUT(all.matrix));
    return all;
}

/* These give the share of summand i. */
static Value own_grades(Rows grades, size_t i) {
    return rows_value(grades.values + grades.starts[i] * grades.width, run_length(grades, i), grades.width);
}

static Value own_columns(Columns matrix, size_t rows, Rows grades, size_t i) {
    return columns_value(matrix, rows, grades.starts[i], run_length(grades, i));
}

/* `room` holds the corners of any summand. */
static Value corners_value(const indecomp_block *block, Rows room) {
    if (indecomp_block_upper_corners(block, &room.count, room.values, NULL) != INDECOMP_OK) return new_nothing();
    return rows_value(room.values, room.count, 2);
}

/* Gives `each` a list with the value of `item` for each summand i. */
#define PUT_EACH(name, item)                                                  \
    do {                                                                      \
        Value list = new_list(generators.runs);                               \
        for (size_t i = 0; i < generators.runs; i++) set_item(list, i, item); \
        put(&each, name, list);                                               \
    } while (0)

/* A record with a list for each member that varies among the summands. */
static Value summands_value(Call *call) {
    Modules all = export_summands(call);
    Rows generators = all.generators, relations = all.relations;
    Rows room = new_rows(relations.count + 1, 2);
    Value each = new_record();
    PUT_EACH("matrix", own_columns(all.matrix, run_length(generators, i), relations, i));
    PUT_EACH("generator_grades", own_grades(generators, i));
    PUT_EACH("relation_grades", own_grades(relations, i));
    PUT_EACH("kind", new_text(indecomp_kind_name(indecomp_block_kind(indecomp_decomposition_block(call->sum, i)))));
    PUT_EACH("upper_corners", corners_value(indecomp_decomposition_block(call->sum, i), room));
    PUT_EACH("rectangle", scalar(FLAGS, indecomp_block_is_rectangle(indecomp_decomposition_block(call->sum, i))));

    Columns basis;
    if (flag(call, "basis") && fetch_basis(call, INDECOMP_BASIS_GENERATORS, generators.count, &basis)) {
        size_t rows = indecomp_presentation_generator_count(call->module);
        PUT_EACH("generator_basis", own_columns(basis, rows, generators, i));
    }
    if (flag(call, "basis") && fetch_basis(call, INDECOMP_BASIS_RELATIONS, relations.count, &basis)) {
        size_t rows = indecomp_presentation_relation_count(call->module);
        PUT_EACH("relation_basis", own_columns(basis, rows, relations, i));
    }
    if (!fetch_basis(call, INDECOMP_BASIS_CYCLES, generators.count, &basis)) return each;
    PUT_EACH("cycles", own_columns(basis, call->cycle_rows, generators, i));
    if (call->wants_cells) PUT_EACH("cells", cells_value(call, basis, generators.starts[i], run_length(generators, i)));
    return each;
}

Value decompose(Call *call) {
    size_t top = natural_or(argument(call, "top"), SIZE_MAX, "top");
    decompose_object(call, call->subject);
    size_t among = indecomp_decomposition_block_count(call->sum);
    if (top != SIZE_MAX) keep_top(call, top);

    Value result = new_record();
    put(&result, "each", summands_value(call));

    Value shared = new_record();
    put(&shared, "prime", scalar(INTEGERS, indecomp_decomposition_prime(call->sum)));
    put_labels(call, &shared);
    put_field(&shared, indecomp_decomposition_field(call->sum), indecomp_decomposition_prime(call->sum));
    put(&result, "shared", shared);
    put(&result, "parameters", scalar(INTEGERS, (double)parameter_count(call)));
    put(&result, "total", scalar(FLAGS, indecomp_decomposition_is_total(call->sum)));
    put(&result, "range", range_value(call));
    put(&result, "among", scalar(INTEGERS, (double)among));
    return result;
}

Value kind_names(Call *call) {
    (void)call;
    int32_t count = 0;
    while (indecomp_kind_name(count + 1)) count++;
    Value names = new_texts((size_t)count);
    for (int32_t kind = 1; kind <= count; kind++) set_text(names, (size_t)kind - 1, indecomp_kind_name(kind));
    return names;
}
