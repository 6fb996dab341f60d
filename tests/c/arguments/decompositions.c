/* Decompositions, their blocks, and writing them. */
#include "probe.h"

static void probe_whole(void) {
    NO(decomposition, decompose, NULL, NULL);
    NOT_CREATED(INDECOMP_ERROR_CANCELLED, decomposition, decompose, paper, cancelled);
    CREATED(decomposition, decompose, zero, NULL);
    CHECK(!CALL(decomposition_block_count, NULL) && !CALL(decomposition_is_total, NULL));
    CHECK(!CALL(decomposition_parameters, NULL) && !CALL(decomposition_prime, NULL));
    CHECK(!CALL(decomposition_generator_count, NULL) && !CALL(decomposition_relation_count, NULL));
    CHECK(!CALL(decomposition_entry_count, NULL));
    CALL(decomposition_free, NULL);

    REFUSED(decomposition_export, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
    ACCEPTED(decomposition_export, paper_sum, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
    arrays none = export_arrays(zero_sum);
    CHECK(!none.blocks && !none.generator_offsets[0] && !none.relation_offsets[0] && !none.offsets[0]);
    free_arrays(none);

    REFUSED(decomposition_basis, NULL, INDECOMP_BASIS_GENERATORS, NULL, NULL, NULL, NULL);
    REFUSED(decomposition_basis, paper_sum, INDECOMP_BASIS_CYCLES, NULL, NULL, NULL, NULL);
    REFUSED(decomposition_basis, paper_sum, -1, NULL, NULL, NULL, NULL);
    REFUSED(decomposition_basis, paper_sum, 3, NULL, NULL, NULL, NULL);
    ACCEPTED(decomposition_basis, zero_sum, INDECOMP_BASIS_RELATIONS, NULL, NULL, NULL, NULL);

    REFUSED(decomposition_verify, NULL, paper, NULL);
    REFUSED(decomposition_verify, paper_sum, NULL, NULL);
    REFUSED(decomposition_verify, paper_sum, zero, NULL);
    REFUSED(decomposition_verify, zero_sum, paper, NULL);
    FAILS(INDECOMP_ERROR_CANCELLED, decomposition_verify, paper_sum, paper, cancelled);
    ACCEPTED(decomposition_verify, zero_sum, zero, NULL);
}

#define IMPORT(all)                                                                                   \
    2, 2, 1, all.blocks, all.generator_offsets, all.relation_offsets, all.generators,                 \
        all.generator_grades, all.relations, all.relation_grades, all.offsets, all.entries, all.indices, NULL

/* Imports the paper's summands with one thing changed. */
#define SPOILT(field, ...)                                        \
    do {                                                          \
        arrays bad = good;                                        \
        bad.field = __VA_ARGS__;                                  \
        NO(decomposition, decomposition_import, IMPORT(bad), NULL); \
    } while (0)

static void probe_import(void) {
    arrays good = export_arrays(paper_sum), none = {0};
    CREATED(decomposition, decomposition_import, IMPORT(good), NULL);
    CREATED(decomposition, decomposition_import, IMPORT(none), NULL);
    NOT_CREATED(INDECOMP_ERROR_CANCELLED, decomposition, decomposition_import, IMPORT(good), cancelled);
    NO(decomposition, decomposition_import, 0, 2, 1, 0, NULL, NULL, 0, NULL, 0, NULL, NULL, 0, NULL, NULL,
       NULL);
    NO(decomposition, decomposition_import, 2, 4, 1, 0, NULL, NULL, 0, NULL, 0, NULL, NULL, 0, NULL, NULL,
       NULL);
    SPOILT(blocks, 0);
    SPOILT(blocks, 1);
    SPOILT(blocks, SIZE_MAX);
    SPOILT(generators, 2);
    SPOILT(generators, HUGE_COUNT);
    SPOILT(relations, 0);
    SPOILT(relations, HUGE_COUNT);
    SPOILT(entries, 3);
    SPOILT(entries, HUGE_COUNT);
    SPOILT(generator_offsets, NULL);
    SPOILT(generator_offsets, (uint64_t[]){0, UINT64_MAX, 3});
    SPOILT(generator_offsets, (uint64_t[]){0, 3, 3});
    SPOILT(relation_offsets, NULL);
    SPOILT(relation_offsets, (uint64_t[]){0, 4, 3});
    SPOILT(generator_grades, NULL);
    SPOILT(generator_grades, (double[]){1, 0, 0, 1, 1, 1});
    SPOILT(relation_grades, NULL);
    SPOILT(relation_grades, (double[]){1, 1, 1, NAN, 2, 1});
    SPOILT(relation_grades, (double[]){1, 1, 1, 2, 2, 2});
    SPOILT(offsets, NULL);
    SPOILT(offsets, (uint64_t[]){0, UINT64_MAX, 3, 4});
    SPOILT(indices, NULL);
    SPOILT(indices, (uint32_t[]){0, 2, 0, 0});
    SPOILT(indices, (uint32_t[]){0, 1, 0, UINT32_MAX});
    free_arrays(good);
}

/* The arguments after `name` are those between the path and the options, each with its comma. */
#define PROBE_WRITER(name, ...)                                                          \
    do {                                                                                 \
        REFUSED(name, NULL, "out", __VA_ARGS__ NULL);                                    \
        REFUSED(name, paper_sum, NULL, __VA_ARGS__ NULL);                                \
        FAILS(INDECOMP_ERROR_IO, name, paper_sum, "", __VA_ARGS__ NULL);                 \
        FAILS(INDECOMP_ERROR_IO, name, paper_sum, "missing/out", __VA_ARGS__ NULL);      \
        FAILS(INDECOMP_ERROR_CANCELLED, name, paper_sum, "out", __VA_ARGS__ cancelled);  \
        ACCEPTED(name, zero_sum, "out", __VA_ARGS__ NULL);                               \
    } while (0)

static void probe_writers(void) {
    PROBE_WRITER(decomposition_write_sccsum, );
    PROBE_WRITER(decomposition_write_json, );
    PROBE_WRITER(decomposition_write_svg, 0, NULL, NULL, NULL, );
    REFUSED(decomposition_write_svg, paper_sum, "out", 1, U64(2), NULL, NULL, NULL);
    REFUSED(decomposition_write_svg, paper_sum, "out", 1, U64(UINT64_MAX), NULL, NULL, NULL);
    REFUSED(decomposition_write_svg, paper_sum, "out", HUGE_COUNT, U64(0), NULL, NULL, NULL);
    REFUSED(decomposition_write_svg, paper_sum, "out", 0, NULL, U32(0, 0), NULL, NULL);
    REFUSED(decomposition_write_svg, paper_sum, "out", 0, NULL, U32(0, UINT32_MAX), NULL, NULL);
    ACCEPTED(decomposition_write_svg, paper_sum, "out", SIZE_MAX, NULL, U32(1, 0), NULL, NULL);
    ACCEPTED(decomposition_write_svg, paper_sum, "out", 0, U64(0), NULL, NULL, NULL);
}

static void probe_blocks(void) {
    indecomp_block_iterator *blocks;
    NO(block_iterator, block_iterator_new, NULL);
    REFUSED(block_iterator_new, paper_sum, NULL);
    ACCEPTED(block_iterator_new, zero_sum, &blocks);
    CHECK(!CALL(block_iterator_next, NULL) && !CALL(block_iterator_next, blocks));
    CHECK(!CALL(block_iterator_next, blocks));
    indecomp_block_iterator_free(blocks);
    CALL(block_iterator_free, NULL);
    CHECK(!CALL(decomposition_block, NULL, 0) && !CALL(decomposition_block, zero_sum, 0));
    CHECK(!CALL(decomposition_block, paper_sum, 2) && !CALL(decomposition_block, paper_sum, SIZE_MAX));

    const indecomp_block *block = indecomp_decomposition_block(paper_sum, 1);
    CHECK(!CALL(block_kind, NULL) && !CALL(block_entry_count, NULL) && !CALL(block_is_rectangle, NULL));
    CHECK(!CALL(block_generator_count, NULL) && !CALL(block_generator_grades, NULL));
    CHECK(!CALL(block_relation_count, NULL) && !CALL(block_relation_grades, NULL));
    REFUSED(block_export, NULL, NULL, NULL, NULL, NULL, NULL);
    ACCEPTED(block_export, block, NULL, NULL, NULL, NULL, NULL);
    REFUSED(block_basis, NULL, INDECOMP_BASIS_GENERATORS, NULL, NULL, NULL, NULL);
    REFUSED(block_basis, block, INT32_MIN, NULL, NULL, NULL, NULL);
    REFUSED(block_basis, block, INDECOMP_BASIS_CYCLES, NULL, NULL, NULL, NULL);
    ACCEPTED(block_basis, block, INDECOMP_BASIS_GENERATORS, NULL, NULL, NULL, NULL);
    NO(presentation, block_presentation, NULL);
    CREATED(presentation, block_presentation, block);
    REFUSED(block_upper_corners, NULL, NULL, NULL);
    ACCEPTED(block_upper_corners, block, NULL, NULL);
}

void probe_decompositions(void) {
    probe_whole();
    probe_import();
    probe_writers();
    probe_blocks();
}
