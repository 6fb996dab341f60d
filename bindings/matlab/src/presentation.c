/* Presentations: from arrays, files, complexes and data, and back to structs and files. */
#include "gateway.h"

static void load_homology(const mxArray *subject) {
    require(setting("Degree") != NULL, "a complex or a filtration needs the degree of its homology");
    size_t degree = natural(setting("Degree"), "Degree");
    if (is_filtration(subject)) {
        load_filtration(subject);
        CHECKED(indecomp_filtration_homology, live.data, degree, live.options, &live.module);
    } else {
        load_complex(subject);
        CHECKED(indecomp_complex_homology, live.filtration, degree, live.options, &live.module);
    }
    WARN(indecomp_presentation_warning, live.module);
}

static void load_matrix(const mxArray *module) {
    require(!setting("Degree") && !wants_cycles(),
            "Degree and Cycles need the complex or filtration itself, not a presentation");
    require(mxIsStruct(module) && mxGetNumberOfElements(module) == 1, "expected one presentation or summand");
    size_t parameters = mxGetN(field(module, 0, "generatorGrades"));
    new_over(module, parameters, 0);
    uint64_t *starts[2];
    Module in = read_modules(module, parameters, starts);
    CHECKED(indecomp_presentation_add_generators, live.module, in.generators.count, in.generators.values);
    CHECKED(indecomp_presentation_add_relations, live.module, in.relations.count, in.relations.values,
            in.matrix.offsets, in.matrix.entries, in.matrix.indices, in.matrix.coefficients);
}

void load_module(const mxArray *module) {
    if (is_complex(module)) {
        load_homology(module);
    } else {
        load_matrix(module);
    }
    load_labels(module);
}

size_t cycle_rows(void) {
    size_t count = 0;
    if (live.data) indecomp_presentation_cells(live.module, &count, NULL);
    return live.filtration
               ? indecomp_complex_cell_count(live.filtration, natural(setting("Degree"), "Degree"))
               : count;
}

static mxArray *presentation_struct(const indecomp_presentation *module) {
    const char *names[] = {"matrix", "generatorGrades", "relationGrades", "prime", "cycles"};
    mxArray *result = new_modules(1, names, COUNT(names));
    size_t generators = indecomp_presentation_generator_count(module), entries;
    if (wants_cycles()) {
        CHECKED(indecomp_presentation_cycles, module, &entries, NULL, NULL, NULL);
        Columns cycles = new_columns(generators, entries);
        CHECKED(indecomp_presentation_cycles, module, &entries, cycles.offsets, cycles.indices,
                cycles.coefficients);
        mxSetField(result, 0, "cycles", sparse_matrix(cycles, cycle_rows(), 0, generators));
        set_cells(result, 0, cycles, 0, generators);
    }
    Module out =
        new_module(generators, indecomp_presentation_relation_count(module),
                   indecomp_presentation_entry_count(module), indecomp_presentation_parameters(module));
    CHECKED(indecomp_presentation_export, module, out.generators.values, out.relations.values,
            out.matrix.offsets, out.matrix.indices, out.matrix.coefficients);
    set_module(result, 0, out, indecomp_presentation_prime(module));
    add_order(result, indecomp_presentation_field(module), indecomp_presentation_prime(module));
    return result;
}

mxArray *present(const mxArray *subject) {
    load_module(subject);
    return presentation_struct(live.module);
}

mxArray *read_module(const mxArray *subject) {
    load_recipe(subject);
    CHECKED(indecomp_presentation_read_file, read_path(), live.options, &live.module);
    WARN(indecomp_presentation_warning, live.module);
    load_labels(subject);
    return presentation_struct(live.module);
}

mxArray *minimise(const mxArray *subject) {
    load_module(subject);
    CHECKED(indecomp_presentation_minimise, live.module, live.options, &live.minimal);
    return presentation_struct(live.minimal);
}

mxArray *coarsen(const mxArray *subject) {
    load_module(subject);
    size_t parameters = indecomp_presentation_parameters(live.module);
    const mxArray *to = field(live.settings, 0, "To");
    Points grid = mxIsCell(to) ? read_grid(to, parameters) : (Points){0};
    if (!grid.lengths) require_dense(to, "bins");
    size_t length = mxGetNumberOfElements(to), *sizes = scratch(parameters, sizeof(size_t));
    require(length == 1 || length == parameters,
            "bins must be one number, or one for each of the %zu parameters", parameters);
    for (size_t axis = 0; axis < parameters; axis++) {
        sizes[axis] = grid.lengths ? grid.lengths[axis] : natural_at(to, axis % length, "bins");
    }
    CHECKED(indecomp_presentation_coarsen, live.module, sizes, grid.values, live.options, &live.minimal);
    return presentation_struct(live.minimal);
}

mxArray *write_scc(const mxArray *subject) {
    load_module(subject);
    CHECKED(indecomp_presentation_write_scc, live.module, read_path(), live.options);
    return NULL;
}
