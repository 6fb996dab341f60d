/* Features, and their picture. */
#include "shim.h"

/* The argument `data` is the filtration that the cycles of a presentation or of summands lie in. */
static void load_summands(Call *call) {
    Sort sort = sort_of(call->subject);
    if (argument(call, "data") && sort != A_FILTRATION) load_filtration(call, argument(call, "data"));
    if (sort == A_SUM) {
        require(!argument(call, "degree") && !argument(call, "field"),
                "summands have no `degree` or `field` to choose");
        load_sum(call, call->subject, argument(call, "box") ? width_of(argument(call, "box")) : 2);
        load_bases(call, call->subject);
        return;
    }
    CHECKED(options_set, call->options, "locate", 1);
    load_module(call, call->subject);
    if (sort == A_PRESENTATION && member(call->subject, 0, "kind")) load_bases(call, call->subject);
    COMPUTE(sum, decompose, call->module);
}

/* The vertex count is 0 unless the vertices are positions in some data. */
Value feature_table(Call *call) {
    size_t top = natural_or(argument(call, "top"), 10, "top");
    load_summands(call);
    COMPUTE(table, decomposition_feature_table, call->sum, call->data, top, read_box(call));
    size_t vertex_count = call->first_vertex ? indecomp_filtration_vertex_count(call->data) : 0;
    Value result = new_record();
    put(&result, "table", table_value(call));
    put(&result, "scales", scales_value(indecomp_table_scales(call->table)));
    put(&result, "summand_count", scalar(REALS, (double)indecomp_decomposition_block_count(call->sum)));
    put(&result, "vertex_count", scalar(REALS, (double)vertex_count));
    return result;
}

/* The subject is their table. */
void load_feature_picture(Call *call) {
    require(argument(call, "data") != NULL, "features are drawn on the `data` that they come from");
    load_filtration(call, argument(call, "data"));
    Value lifetimes = required(call->subject, 0, "lifetime");
    Value members = required(call->subject, 0, "members"), cycles = required(call->subject, 0, "cycle");
    size_t count = length_of(lifetimes);
    require(is_list(members) && is_list(cycles) && length_of(members) == count && length_of(cycles) == count,
            "the features are damaged");
    Value marked = count > 0 && length_of(item_at(members, 0)) > 0 ? members : cycles;
    size_t size = count > 0 ? width_of(item_at(marked, 0)) : 1;
    Rows cells = read_runs(marked, 1, size, "cycle");
    uint32_t *vertices = scratch(cells.count * size, sizeof *vertices);
    for (size_t i = 0; i < cells.count * size; i++) {
        vertices[i] = as_natural(cells.values[i], "cycle") - (uint32_t)call->first_vertex;
    }
    COMPUTE(picture, filtration_picture, call->data, count, read_vector(lifetimes, count, "lifetime"), cells.starts,
            cells.count, size, vertices);
}
