/* Warnings, and the causes of errors. */
#include "probe.h"

#define TEXT(text) text, sizeof text - 1

static void probe_causes(void) {
    indecomp_presentation *module;
    indecomp_error *fault;
    indecomp_options *options;
    CHECK(CALL(error_cause, NULL) == INDECOMP_CAUSE_OTHER);
    indecomp_presentation_read_buffer(TEXT("scc2020\n1\n1 1\n1 ; 0:2\n0 ;\n"), NULL, &module, &fault);
    CHECK(indecomp_error_cause(fault) == INDECOMP_CAUSE_NEEDS_PRIME);
    indecomp_error_free(fault);

    indecomp_decomposition_write_svg(paper_sum, "x.png", 0, NULL, NULL, NULL, NULL, &fault);
    CHECK(indecomp_error_cause(fault) == INDECOMP_CAUSE_OTHER_EXTENSION && remove("x.png") != 0);
    indecomp_error_free(fault);
    OK(options_new, &options);
    OK(options_set, options, "any_extension", 1);
    OK(decomposition_write_svg, paper_sum, "x.png", 0, NULL, NULL, NULL, options);
    CHECK(remove("x.png") == 0);
    indecomp_options_free(options);
}

void probe_warnings(void) {
    indecomp_options *options = with_text("datatype", "graph");
    indecomp_complex *filtration;
    indecomp_filtration *data;
    indecomp_presentation *module;
    indecomp_decomposition *sum;
    indecomp_cause cause = -1;
    CHECK(!CALL(presentation_warning, NULL, 0, NULL) && !CALL(complex_warning, NULL, 0, NULL));
    CHECK(!CALL(filtration_warning, NULL, 0, NULL) && !CALL(decomposition_warning, NULL, 0, NULL));
    CHECK(!indecomp_presentation_warning(paper, SIZE_MAX, &cause) && cause == INDECOMP_CAUSE_OTHER);

    OK(complex_read_buffer, TEXT("scc2020\n1\n2\n0 ;\n0 ;\na note\n"), NULL, &filtration);
    CHECK(strstr(indecomp_complex_warning(filtration, 0, &cause), "line 6"));
    CHECK(cause == INDECOMP_CAUSE_SURPLUS_LINES && !indecomp_complex_warning(filtration, 1, NULL));
    OK(complex_homology, filtration, 1, NULL, &module);
    CHECK(indecomp_presentation_warning(module, 0, &cause) && cause == INDECOMP_CAUSE_NO_CELLS);
    indecomp_presentation_free(module);

    OK(filtration_read_buffer, TEXT("1 2 0\n2 NA 0\n"), options, &data);
    CHECK(indecomp_filtration_warning(data, 0, &cause) && cause == INDECOMP_CAUSE_NAMED_VERTEX);

    OK(complex_homology, filtration, 0, NULL, &module);
    OK(options_set, options, "algorithm", INDECOMP_ALGORITHM_PAPER);
    OK(decompose, module, options, &sum);
    CHECK(indecomp_decomposition_warning(sum, 0, &cause) && cause == INDECOMP_CAUSE_NOT_TOTAL);
    indecomp_decomposition_free(sum);
    indecomp_presentation_free(module);
    indecomp_filtration_free(data);
    indecomp_complex_free(filtration);
    indecomp_options_free(options);
    probe_causes();
}
