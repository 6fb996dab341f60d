/* Resolutions, dimension functions and barcodes. */
#include "probe.h"

#define PROBE_SAMPLING(name, some, none)                                                        \
    do {                                                                                        \
        uint32_t out[2] = {9, 9};                                                               \
        REFUSED(name, NULL, 1, GRADE(1, 1), NULL, out);                                         \
        REFUSED(name, some, 1, NULL, NULL, out);                                                \
        REFUSED(name, some, 1, GRADE(1, 1), NULL, NULL);                                        \
        REFUSED(name, some, 1, GRADE(1, NAN), NULL, out);                                       \
        REFUSED(name, some, HUGE_COUNT, GRADE(1, 1), NULL, out);                                \
        FAILS(INDECOMP_ERROR_CANCELLED, name, some, 1, GRADE(1, 1), cancelled, out);            \
        ACCEPTED(name, some, 0, NULL, NULL, NULL);                                              \
        REFUSED(name##_on_grid, NULL, U64(1, 1), GRADE(1, 1), NULL, out);                       \
        REFUSED(name##_on_grid, some, NULL, GRADE(1, 1), NULL, out);                            \
        REFUSED(name##_on_grid, some, U64(1, 1), NULL, NULL, out);                              \
        REFUSED(name##_on_grid, some, U64(1, 1), GRADE(1, 1), NULL, NULL);                      \
        REFUSED(name##_on_grid, some, U64(1, 1), GRADE(NAN, 1), NULL, out);                     \
        REFUSED(name##_on_grid, some, U64(2, 1), ((double[]){2, 1, 1}), NULL, out);             \
        REFUSED(name##_on_grid, some, U64(UINT64_MAX, 2), GRADE(1, 1), NULL, out);              \
        ACCEPTED(name##_on_grid, some, U64(0, 0), NULL, NULL, NULL);                            \
        ACCEPTED(name##_on_grid, some, U64(0, 2), GRADE(1, 2), NULL, NULL);                     \
        CHECK(out[0] == 9 && out[1] == 9);                                                      \
        ACCEPTED(name, none, 1, GRADE(-INFINITY, INFINITY), NULL, out);                         \
        ACCEPTED(name##_on_grid, none, U64(1, 1), GRADE(1, 1), NULL, out);                      \
    } while (0)

static void probe_resolutions(void) {
    NO(resolution, presentation_resolve, NULL, NULL);
    NOT_CREATED(INDECOMP_ERROR_CANCELLED, resolution, presentation_resolve, paper, cancelled);
    CREATED(resolution, presentation_resolve, zero, NULL);
    NO(resolution, decomposition_resolve, NULL, NULL);
    NOT_CREATED(INDECOMP_ERROR_CANCELLED, resolution, decomposition_resolve, paper_sum, cancelled);
    CREATED(resolution, decomposition_resolve, zero_sum, NULL);
    CHECK(!CALL(resolution_block_count, NULL) && !CALL(resolution_degree_count, NULL));
    CHECK(!CALL(resolution_rank, NULL, 0) && !CALL(resolution_entry_count, NULL, 0));
    REFUSED(resolution_export, NULL, 0, NULL, NULL, NULL, NULL, NULL);
    CALL(resolution_free, NULL);

    indecomp_resolution *resolution;
    uint64_t block_offsets[3] = {9, 9, 9}, offset = 9;
    OK(decomposition_resolve, paper_sum, NULL, &resolution);
    CHECK(!CALL(resolution_rank, resolution, SIZE_MAX) &&
          !CALL(resolution_entry_count, resolution, SIZE_MAX));
    ACCEPTED(resolution_export, resolution, 0, NULL, NULL, NULL, NULL, NULL);
    ACCEPTED(resolution_export, resolution, SIZE_MAX, block_offsets, NULL, &offset, NULL, NULL);
    CHECK(block_offsets[2] == 0 && offset == 0);
    indecomp_resolution_free(resolution);
}

static void probe_barcodes(void) {
    const double *one = GRADE(1, 1);
    size_t count = 9;
#define NO_BARS(sum, base, direction) \
    REFUSED(decomposition_barcode, sum, base, direction, NULL, &count, NULL, NULL, NULL)
    NO_BARS(NULL, one, one);
    NO_BARS(paper_sum, NULL, one);
    NO_BARS(paper_sum, one, NULL);
    NO_BARS(paper_sum, GRADE(NAN, 0), one);
    NO_BARS(paper_sum, one, GRADE(0, 0));
    NO_BARS(paper_sum, one, GRADE(1, -1));
    NO_BARS(paper_sum, one, GRADE(1, INFINITY));
    REFUSED(decomposition_barcode, paper_sum, one, one, NULL, NULL, NULL, NULL, NULL);
    FAILS(INDECOMP_ERROR_CANCELLED, decomposition_barcode, paper_sum, one, one, cancelled, &count, NULL, NULL,
          NULL);
    CHECK(count == 9);
    ACCEPTED(decomposition_barcode, zero_sum, one, one, NULL, &count, NULL, NULL, NULL);
    CHECK(count == 0);
}

static void probe_shapes(void) {
    int32_t answer = 9;
    CHECK(!CALL(decomposition_is_interval_decomposable, NULL));
    REFUSED(decomposition_is_block_decomposable, NULL, NULL, &answer);
    REFUSED(decomposition_is_block_decomposable, paper_sum, NULL, NULL);
    REFUSED(decomposition_is_block_decomposable, paper_sum, GRADE(0, NAN), &answer);
    ACCEPTED(decomposition_is_block_decomposable, zero_sum, NULL, &answer);
    CHECK(answer == 1);

    /* Corners and blocks need two parameters. */
    indecomp_presentation *line;
    indecomp_decomposition *bars;
    OK(presentation_new, 1, 2, &line);
    OK(presentation_add_generator, line, PAPER_GENERATORS);
    OK(decompose, line, NULL, &bars);
    REFUSED(decomposition_is_block_decomposable, bars, PAPER_GENERATORS, &answer);
    REFUSED(block_upper_corners, indecomp_decomposition_block(bars, 0), NULL, NULL);
    indecomp_decomposition_free(bars);
    indecomp_presentation_free(line);
}

void probe_invariants(void) {
    probe_resolutions();
    PROBE_SAMPLING(presentation_dimensions, paper, zero);
    PROBE_SAMPLING(decomposition_blockcode, paper_sum, zero_sum);
    probe_barcodes();
    probe_shapes();
}
