/* The labels of axes, and the cells of cycles. */
#include "probe.h"

static void probe_names(void) {
    indecomp_presentation *module = paper_example();
    indecomp_decomposition *sum;
    indecomp_block_iterator *blocks;
    int32_t is_negated = 9;
    CHECK(!CALL(presentation_label, NULL, 0, NULL) && !CALL(presentation_label, module, 2, NULL));
    CHECK(!strcmp(CALL(presentation_label, module, 1, &is_negated), "") && is_negated == 0);
    REFUSED(presentation_set_label, NULL, 0, "a", 0);
    REFUSED(presentation_set_label, module, 0, NULL, 0);
    REFUSED(presentation_set_label, module, 2, "a", 0);
    REFUSED(presentation_set_label, module, SIZE_MAX, "a", 0);
    ACCEPTED(presentation_set_label, module, 1, "density", -5);
    OK(decompose, module, NULL, &sum);
    indecomp_presentation_free(module);

    CHECK(!CALL(decomposition_label, NULL, 0, NULL) && !CALL(decomposition_label, sum, SIZE_MAX, NULL));
    CHECK(!strcmp(CALL(decomposition_label, sum, 1, &is_negated), "density") && is_negated == 1);
    REFUSED(decomposition_set_label, NULL, 0, "a", 0);
    REFUSED(decomposition_set_label, sum, 0, NULL, 0);
    REFUSED(decomposition_set_label, sum, 2, "a", 0);
    ACCEPTED(decomposition_set_label, sum, 0, "time", 0);
    OK(block_iterator_new, sum, &blocks);
    REFUSED(decomposition_set_label, sum, 0, "late", 0);
    indecomp_block_iterator_free(blocks);
    OK(block_presentation, indecomp_decomposition_block(sum, 0), &module);
    REFUSED(decomposition_set_label, sum, 0, "late", 0);
    CHECK(!strcmp(indecomp_presentation_label(module, 0, NULL), "time"));
    indecomp_presentation_free(module);
    indecomp_decomposition_free(sum);
}

static void probe_cycle_cells(void) {
    static const uint32_t sides[] = {0, 1, 0, 3, 1, 2, 2, 3};
    indecomp_options *options = with_text("function", "knndensity");
    indecomp_filtration *data;
    indecomp_presentation *module;
    indecomp_decomposition *sum;
    size_t count = 9, size = 9;
    CHECK(!CALL(presentation_cells, NULL, NULL, NULL) && !CALL(decomposition_cells, NULL, NULL, NULL));
    CHECK(!CALL(presentation_cells, paper, &count, &size) && count == 0 && size == 0);
    CHECK(!CALL(decomposition_cells, paper_sum, NULL, NULL));

    OK(options_set, options, "cycles", 1);
    OK(filtration_from_points, 4, 2, RECTANGLE, 0, NULL, options, &data);
    OK(filtration_homology, data, 1, options, &module);
    OK(decompose, module, NULL, &sum);
    CHECK(!memcmp(CALL(presentation_cells, module, &count, NULL), sides, sizeof sides) && count == 4);
    indecomp_presentation_free(module);
    indecomp_filtration_free(data);
    CHECK(!memcmp(CALL(decomposition_cells, sum, NULL, &size), sides, sizeof sides) && size == 2);
    indecomp_decomposition_free(sum);
    indecomp_options_free(options);
}

void probe_labels(void) {
    probe_names();
    probe_cycle_cells();
}
