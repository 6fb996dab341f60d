/* Presentations: from arrays, files, complexes and data, and back to lists and files. */
#include "shim.h"

static void load_homology(Call *call, SEXP x) {
    size_t degree = natural(argument(call, "degree"), "degree");
    CHECKED(indecomp_options_set, call->options, "degree", (double)degree);
    if (Rf_inherits(x, "indecomp_complex")) {
        load_complex(call, x);
        CHECKED(indecomp_complex_homology, call->filtration, degree, call->options, &call->module);
    } else {
        load_filtration(call, x);
        CHECKED(indecomp_filtration_homology, call->data, degree, call->options, &call->module);
    }
    WARN(indecomp_presentation_warning, call->module);
}

static void load_matrix(Call *call, SEXP module) {
    SEXP grades = field(module, "generator_grades");
    size_t parameters = Rf_isMatrix(grades) ? (size_t)Rf_ncols(grades) : 1;
    new_over(call, module, parameters, 0);
    GradedMatrix graded = read_graded_matrix(module, parameters);
    CHECKED(indecomp_presentation_add_generators, call->module, graded.generators.count,
            graded.generators.values);
    CHECKED(indecomp_presentation_add_relations, call->module, graded.relations.count,
            graded.relations.values, graded.matrix.offsets, graded.matrix.entries, graded.matrix.indices,
            graded.matrix.coefficients);
}

void load_module(Call *call, SEXP module) {
    if (Rf_inherits(module, "indecomp_complex") || Rf_inherits(module, "indecomp_filtration")) {
        load_homology(call, module);
    } else {
        load_matrix(call, module);
    }
    load_labels(call, field(module, "labels"), field(module, "negated"));
}

size_t cycle_rows(const Call *call) {
    size_t count = 0;
    if (call->data) indecomp_presentation_cells(call->module, &count, NULL);
    if (!call->filtration) return count;
    return indecomp_complex_cell_count(call->filtration, natural(argument(call, "degree"), "degree"));
}

static SEXP presentation_list(Call *call, const indecomp_presentation *module) {
    size_t parameters = indecomp_presentation_parameters(module);
    GradedMatrix graded = new_graded_matrix(indecomp_presentation_generator_count(module),
                                            indecomp_presentation_relation_count(module),
                                            indecomp_presentation_entry_count(module), parameters);
    CHECKED(indecomp_presentation_export, module, graded.generators.values, graded.relations.values,
            graded.matrix.offsets, graded.matrix.indices, graded.matrix.coefficients);
    const char *names[] = {"matrix", "generator_grades", "relation_grades", "prime", "cycles", ""};
    SEXP result = PROTECT(module_list(names, graded, parameters, indecomp_presentation_prime(module)));
    Columns cycles = {0};
    if (flag(call, "cycles")) {
        size_t entries;
        CHECKED(indecomp_presentation_cycles, module, &entries, NULL, NULL, NULL);
        cycles = new_columns(cycle_rows(call), graded.generators.count, entries);
        CHECKED(indecomp_presentation_cycles, module, &entries, cycles.offsets, cycles.indices,
                cycles.coefficients);
        SET_VECTOR_ELT(result, 4, sparse_matrix(cycles));
    }
    result = PROTECT(joined(result, cell_items(call, cycles)));
    result = PROTECT(joined(result, label_items(module)));
    result = PROTECT(
        joined(result, order_item(indecomp_presentation_field(module), indecomp_presentation_prime(module))));
    Rf_classgets(result, PROTECT(Rf_mkString("indecomp_presentation")));
    UNPROTECT(5);
    return result;
}

SEXP present(Call *call) {
    if (Rf_isNull(argument(call, "x"))) {
        load_recipe(call, argument(call, "recipe"));
        SEXP bytes = argument(call, "bytes");
        if (TYPEOF(bytes) == RAWSXP) {
            CHECKED(indecomp_presentation_read_buffer, RAW(bytes), XLENGTH(bytes), call->options, &call->module);
        } else {
            CHECKED(indecomp_presentation_read_file, path_of(argument(call, "path")), call->options,
                    &call->module);
        }
        WARN(indecomp_presentation_warning, call->module);
        load_labels(call, argument(call, "labels"), R_NilValue);
    } else {
        load_module(call, argument(call, "x"));
    }
    if (!flag(call, "minimise")) return presentation_list(call, call->module);
    CHECKED(indecomp_presentation_minimise, call->module, call->options, &call->minimal);
    return presentation_list(call, call->minimal);
}

SEXP coarsen(Call *call) {
    load_module(call, argument(call, "x"));
    size_t parameters = indecomp_presentation_parameters(call->module);
    SEXP bins = argument(call, "bins");
    require(Rf_isNull(bins) || (size_t)Rf_xlength(bins) == parameters,
            "`bins` must be one number, or one for each of the %zu parameters", parameters);
    Grid grid = Rf_isNull(bins) ? read_grid(argument(call, "grid"), parameters) : (Grid){0};
    size_t *sizes = scratch(parameters, sizeof(size_t));
    for (size_t axis = 0; axis < parameters; axis++) {
        sizes[axis] = grid.lengths ? grid.lengths[axis] : natural_at(bins, axis, "bins");
    }
    CHECKED(indecomp_presentation_coarsen, call->module, sizes, grid.values, call->options, &call->minimal);
    return presentation_list(call, call->minimal);
}

SEXP write_scc(Call *call) {
    load_module(call, argument(call, "x"));
    CHECKED(indecomp_presentation_write_scc, call->module, path_of(argument(call, "path")), call->options);
    return R_NilValue;
}
