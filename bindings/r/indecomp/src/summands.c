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

/* NULL stays NULL, for the library's default. */
static uint64_t *zero_based(SEXP positions, const char *name) {
    if (Rf_isNull(positions)) return NULL;
    size_t count = (size_t)Rf_xlength(positions);
    require(count > 0, "`%s` is empty", name);
    uint64_t *result = scratch(count, sizeof(uint64_t));
    for (size_t i = 0; i < count; i++) {
        result[i] = natural_at(positions, i, name);
        require(result[i]-- > 0, "`%s` counts from 1", name);
    }
    return result;
}

static void write_svg(Call *call, const char *path) {
    SEXP which = argument(call, "which"), top = argument(call, "top");
    SEXP axes = argument(call, "axes"), slice = argument(call, "slice");
    require(Rf_isNull(which) || Rf_isNull(top), "give `which` or `top`, not both");
    require(Rf_isNull(axes) || Rf_xlength(axes) == 2, "`axes` must have length 2");
    const uint64_t *wide = zero_based(axes, "axes");
    uint32_t plane[2] = {wide ? (uint32_t)wide[0] : 0, wide ? (uint32_t)wide[1] : 0};
    size_t parameters = indecomp_decomposition_parameters(call->sum);
    size_t count = Rf_isNull(top) ? (size_t)Rf_xlength(which) : natural(top, "top");
    const double *others =
        Rf_isNull(slice) ? NULL : read_grade(slice, parameters > 2 ? parameters - 2 : 0, "slice");
    CHECKED(indecomp_decomposition_write_svg, call->sum, path, count, zero_based(which, "which"),
            wide ? plane : NULL, others, call->options);
}

SEXP write_summands(Call *call) {
    load_sum(call, argument(call, "x"));
    const char *path = path_of(argument(call, "path"));
    const char *format = CHAR(Rf_asChar(argument(call, "format")));
    if (strcmp(format, "svg") == 0) {
        write_svg(call, path);
    } else if (strcmp(format, "json") == 0) {
        CHECKED(indecomp_decomposition_write_json, call->sum, path, call->options);
    } else {
        CHECKED(indecomp_decomposition_write_sccsum, call->sum, path, call->options);
    }
    return R_NilValue;
}
