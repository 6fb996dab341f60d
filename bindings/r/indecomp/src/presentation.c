/* Presentations: from arrays, files and complexes, and back to lists and files. */
#include "shim.h"

void load_module(Call *call, SEXP module) {
    if (Rf_inherits(module, "indecomp_complex")) {
        size_t degree = natural(argument(call, "degree"), "degree");
        CHECKED(indecomp_options_set, call->options, "degree", (double)degree);
        load_complex(call, module);
        CHECKED(indecomp_complex_homology, call->filtration, degree, call->options, &call->module);
        return;
    }
    SEXP grades = field(module, "generator_grades");
    size_t parameters = Rf_isMatrix(grades) ? (size_t)Rf_ncols(grades) : 1;
    CHECKED(indecomp_presentation_new, parameters, natural(field(module, "prime"), "prime"), &call->module);
    GradedMatrix graded = read_graded_matrix(module, parameters);
    CHECKED(indecomp_presentation_add_generators, call->module, graded.generators.count,
            graded.generators.values);
    CHECKED(indecomp_presentation_add_relations, call->module, graded.relations.count,
            graded.relations.values, graded.matrix.offsets, graded.matrix.entries, graded.matrix.indices,
            graded.matrix.coefficients);
}

size_t cycle_rows(const Call *call) {
    if (!call->filtration) return 0;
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
    if (flag(call, "cycles")) {
        size_t entries;
        CHECKED(indecomp_presentation_cycles, module, &entries, NULL, NULL, NULL);
        Columns cycles = new_columns(cycle_rows(call), graded.generators.count, entries);
        CHECKED(indecomp_presentation_cycles, module, &entries, cycles.offsets, cycles.indices,
                cycles.coefficients);
        SET_VECTOR_ELT(result, 4, sparse_matrix(cycles));
    }
    Rf_classgets(result, PROTECT(Rf_mkString("indecomp_presentation")));
    UNPROTECT(2);
    return result;
}

SEXP present(Call *call) {
    if (Rf_isNull(argument(call, "x"))) {
        CHECKED(indecomp_presentation_read_file, path_of(argument(call, "path")), call->options,
                &call->module);
    } else {
        load_module(call, argument(call, "x"));
    }
    if (!flag(call, "minimise")) return presentation_list(call, call->module);
    CHECKED(indecomp_presentation_minimise, call->module, call->options, &call->minimal);
    return presentation_list(call, call->minimal);
}

SEXP write_scc(Call *call) {
    load_module(call, argument(call, "x"));
    CHECKED(indecomp_presentation_write_scc, call->module, path_of(argument(call, "path")), call->options);
    return R_NilValue;
}
