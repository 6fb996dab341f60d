/* Presentations: from arrays, files and complexes, and back to structs and files. */
#include "gateway.h"

void load_module(const mxArray *module) {
    if (is_complex(module)) {
        require(setting("Degree") != NULL, "a complex needs the degree of its homology");
        size_t degree = natural(setting("Degree"), "Degree");
        load_complex(module);
        CHECKED(indecomp_complex_homology, live.filtration, degree, live.options, &live.module);
        return;
    }
    require(!setting("Degree") && !flag("Cycles"),
            "Degree and Cycles need the complex itself, not a presentation");
    require(mxIsStruct(module) && mxGetNumberOfElements(module) == 1, "expected one presentation or summand");
    size_t parameters = mxGetN(field(module, 0, "generatorGrades"));
    CHECKED(indecomp_presentation_new, parameters, natural(field(module, 0, "prime"), "Prime"), &live.module);
    uint64_t *starts[2];
    Module in = read_modules(module, parameters, starts);
    CHECKED(indecomp_presentation_add_generators, live.module, in.generators.count, in.generators.values);
    CHECKED(indecomp_presentation_add_relations, live.module, in.relations.count, in.relations.values,
            in.matrix.offsets, in.matrix.entries, in.matrix.indices, in.matrix.coefficients);
}

size_t cycle_rows(void) {
    return live.filtration
               ? indecomp_complex_cell_count(live.filtration, natural(setting("Degree"), "Degree"))
               : 0;
}

static mxArray *presentation_struct(const indecomp_presentation *module) {
    const char *names[] = {"matrix", "generatorGrades", "relationGrades", "prime", "cycles"};
    mxArray *result = mxCreateStructMatrix(1, 1, COUNT(names), names);
    size_t generators = indecomp_presentation_generator_count(module), entries;
    if (flag("Cycles")) {
        CHECKED(indecomp_presentation_cycles, module, &entries, NULL, NULL, NULL);
        Columns cycles = new_columns(generators, entries);
        CHECKED(indecomp_presentation_cycles, module, &entries, cycles.offsets, cycles.indices,
                cycles.coefficients);
        mxSetField(result, 0, "cycles", sparse_matrix(cycles, cycle_rows(), 0, generators));
    }
    Module out =
        new_module(generators, indecomp_presentation_relation_count(module),
                   indecomp_presentation_entry_count(module), indecomp_presentation_parameters(module));
    CHECKED(indecomp_presentation_export, module, out.generators.values, out.relations.values,
            out.matrix.offsets, out.matrix.indices, out.matrix.coefficients);
    set_module(result, 0, out, indecomp_presentation_prime(module));
    return result;
}

mxArray *present(const mxArray *subject) {
    load_module(subject);
    return presentation_struct(live.module);
}

mxArray *read_module(const mxArray *subject) {
    (void)subject;
    CHECKED(indecomp_presentation_read_file, read_path(), live.options, &live.module);
    return presentation_struct(live.module);
}

mxArray *minimise(const mxArray *subject) {
    load_module(subject);
    CHECKED(indecomp_presentation_minimise, live.module, live.options, &live.minimal);
    return presentation_struct(live.minimal);
}

mxArray *write_scc(const mxArray *subject) {
    load_module(subject);
    CHECKED(indecomp_presentation_write_scc, live.module, read_path(), live.options);
    return NULL;
}
