/* Hands a struct array of summands back to the library, and writes it. */
#include "gateway.h"

int is_summands(const mxArray *subject) {
    return mxIsStruct(subject) && mxGetFieldNumber(subject, "kind") >= 0;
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
    set_order(order);
    CHECKED(indecomp_decomposition_import, parameters, prime, is_total, count, starts[0], starts[1],
            in.generators.count, in.generators.values, in.relations.count, in.relations.values,
            in.matrix.offsets, in.matrix.entries, in.matrix.indices, in.matrix.coefficients, live.options,
            &live.sum);
    set_order(setting("Field"));
    load_labels(summands);
}

mxArray *write_sccsum(const mxArray *subject) {
    load_sum(subject, 2);
    CHECKED(indecomp_decomposition_write_sccsum, live.sum, read_path(), live.options);
    return NULL;
}

mxArray *write_json(const mxArray *subject) {
    load_sum(subject, 2);
    CHECKED(indecomp_decomposition_write_json, live.sum, read_path(), live.options);
    return NULL;
}

static uint32_t position(const char *name, size_t index) {
    require_dense(setting(name), name);
    uint32_t value = natural_at(setting(name), index, name);
    require(value > 0, "%s counts from 1", name);
    return value - 1;
}

mxArray *write_svg(const mxArray *subject) {
    load_sum(subject, 2);
    size_t count = setting("Top") ? natural(setting("Top"), "Top") : 0;
    uint64_t *chosen = NULL;
    if (setting("Summands")) {
        require(!setting("Top"), "give Summands or Top, not both");
        count = mxGetNumberOfElements(setting("Summands"));
        chosen = scratch(count, sizeof(uint64_t));
        for (size_t i = 0; i < count; i++) chosen[i] = position("Summands", i);
    }
    uint32_t axes[2];
    if (setting("Axes")) {
        require(mxGetNumberOfElements(setting("Axes")) == 2, "Axes must have length 2");
        for (size_t i = 0; i < 2; i++) axes[i] = position("Axes", i);
    }
    size_t parameters = indecomp_decomposition_parameters(live.sum),
           others = parameters > 2 ? parameters - 2 : 0;
    CHECKED(indecomp_decomposition_write_svg, live.sum, read_path(), count, chosen,
            setting("Axes") ? axes : NULL,
            setting("Slice") ? read_vector(setting("Slice"), others, "Slice") : NULL, live.options);
    return NULL;
}
