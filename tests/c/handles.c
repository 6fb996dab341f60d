/* Handles outlive failures, their inputs and a round trip through arrays, and many calls leak nothing. */
#include <math.h>

#include "answers.h"

static uint64_t answer_for(const indecomp_presentation *module) {
    indecomp_decomposition *sum;
    OK(decompose, module, NULL, &sum);
    uint64_t hash = fingerprint(sum);
    indecomp_decomposition_free(sum);
    return hash;
}

static void a_bad_grade_leaves_the_handle_usable(void) {
    indecomp_presentation *module = paper_example();
    uint64_t before = answer_for(module);
    indecomp_error *error;
    CHECK(indecomp_presentation_add_generator(module, (double[]){0, NAN}, &error) == INDECOMP_ERROR_ARGUMENT);
    CHECK(strstr(indecomp_error_message(error), "generator 3") &&
          strstr(indecomp_error_message(error), "NaN"));
    CHECK(strstr(indecomp_error_message_one_based(error), "generator 4"));
    indecomp_error_free(error);

    /* The first relation is good, and must not stay behind when the second is refused. */
    EXPECT(INDECOMP_ERROR_ARGUMENT, presentation_add_relations, module, 2, (double[]){5, 5, 0, 0},
           (uint64_t[]){0, 1, 2}, 2, (uint32_t[]){0, 1}, NULL);
    CHECK(answer_for(module) == before);
    OK(presentation_add_generator, module, (double[]){7, 7});
    CHECK(answer_for(module) != before);
    indecomp_presentation_free(module);
}

/* Imports the first `blocks` blocks. */
static indecomp_decomposition *import(arrays all, size_t blocks) {
    size_t relations = all.relation_offsets[blocks];
    indecomp_decomposition *sum;
    OK(decomposition_import, 2, 3, 1, blocks, all.generator_offsets, all.relation_offsets,
       all.generator_offsets[blocks], all.generator_grades, relations, all.relation_grades, all.offsets,
       all.offsets[relations], all.indices, all.coefficients, NULL, &sum);
    return sum;
}

static void export_and_import_are_inverse(void) {
    indecomp_complex *filtration = terrain(12);
    indecomp_decomposition *sum = decompose_complex(filtration, 0);
    indecomp_complex_free(filtration);
    arrays all = export_arrays(sum);
    indecomp_decomposition *whole = import(all, all.blocks), *first = import(all, 1);
    CHECK(all.blocks > 1 && fingerprint(whole) == fingerprint(sum));
    CHECK(indecomp_decomposition_block_count(first) == 1);
    CHECK(indecomp_block_kind(indecomp_decomposition_block(first, 0)) == all.kinds[0]);
    CHECK(indecomp_decomposition_entry_count(first) ==
          indecomp_block_entry_count(indecomp_decomposition_block(sum, 0)));
    free_arrays(all);
    indecomp_decomposition_free(first);
    indecomp_decomposition_free(whole);
    indecomp_decomposition_free(sum);
}

static void many_calls_leak_nothing(void) {
    uint64_t first = 0;
    for (int round = 0; round < 10000; round++) {
        indecomp_presentation *module = paper_example();
        EXPECT(INDECOMP_ERROR_ARGUMENT, presentation_add_generator, module, (double[]){NAN, 0});
        uint64_t hash = answer_for(module);
        if (round == 0) first = hash;
        CHECK(hash == first);
        indecomp_presentation_free(module);
    }
}

static void many_filtrations_leak_nothing(void) {
    static const char *const kinds[] = {"function", "degree", "delaunay"};
    for (int round = 0; round < 600; round++) {
        indecomp_options *options = with_text("bifil", kinds[round % 3]);
        indecomp_filtration *data;
        indecomp_presentation *module, *coarse;
        OK(options_set, options, "cycles", 1);
        EXPECT(INDECOMP_ERROR_ARGUMENT, filtration_from_points, 1, 1, (double[]){NAN}, 0, NULL, options,
               &data);
        size_t functions = round % 3 != 1; /* Degree-Rips takes none. */
        OK(filtration_from_points, 4, 2, RECTANGLE, functions, (double[]){0, 1, 2, 3}, options, &data);
        OK(filtration_homology, data, 1, options, &module);
        indecomp_filtration_free(data);
        OK(presentation_coarsen, module, (size_t[]){2, 2}, NULL, options, &coarse);
        CHECK(indecomp_presentation_generator_count(coarse) == 1 && answer_for(coarse) == answer_for(module));
        indecomp_presentation_free(coarse);
        indecomp_presentation_free(module);
        indecomp_options_free(options);
    }
}

int main(void) {
    a_bad_grade_leaves_the_handle_usable();
    export_and_import_are_inverse();
    many_calls_leak_nothing();
    many_filtrations_leak_nothing();
    return 0;
}
