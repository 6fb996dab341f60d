/* Presentations, and what they share with complexes: creating and reading. */
#include "probe.h"

/* Elsewhere a path is any bytes. */
#ifdef _WIN32
#define NOT_UTF8 INDECOMP_ERROR_ARGUMENT
#else
#define NOT_UTF8 INDECOMP_ERROR_IO
#endif

#define PROBE_SOURCES(type)                                                                         \
    do {                                                                                            \
        NO(type, type##_new, 0, 2);                                                                 \
        NO(type, type##_new, 33, 2);                                                                \
        NO(type, type##_new, SIZE_MAX, 2);                                                          \
        NO(type, type##_new, 2, 0);                                                                 \
        NO(type, type##_new, 2, 1);                                                                 \
        NO(type, type##_new, 2, 9);                                                                 \
        NO(type, type##_new, 2, 4294967291u);                                                       \
        CREATED(type, type##_new, 32, 2147483647);                                                  \
        NO(type, type##_read_file, NULL, NULL);                                                     \
        NOT_CREATED(INDECOMP_ERROR_IO, type, type##_read_file, "", NULL);                           \
        NOT_CREATED(INDECOMP_ERROR_IO, type, type##_read_file, ".", NULL);                          \
        NOT_CREATED(NOT_UTF8, type, type##_read_file, "missing\xff", NULL);                         \
        NOT_CREATED(INDECOMP_ERROR_CANCELLED, type, type##_read_file, "paper.scc", cancelled);      \
        CREATED(type, type##_read_file, "paper.scc", NULL);                                         \
        NO(type, type##_read_buffer, NULL, 1, NULL);                                                \
        NO(type, type##_read_buffer, PAPER_SCC, SIZE_MAX, NULL);                                    \
        NOT_CREATED(INDECOMP_ERROR_PARSE, type, type##_read_buffer, NULL, 0, NULL);                 \
        NOT_CREATED(INDECOMP_ERROR_PARSE, type, type##_read_buffer, PAPER_SCC, 30, NULL);           \
        CREATED(type, type##_read_buffer, PAPER_SCC, strlen(PAPER_SCC), NULL);                      \
        CHECK(!CALL(type##_parameters, NULL) && !CALL(type##_prime, NULL));                         \
        CALL(type##_free, NULL);                                                                    \
    } while (0)

static void probe_generators(indecomp_presentation *module) {
    REFUSED(presentation_add_generator, NULL, GRADE(0, 0));
    REFUSED(presentation_add_generator, module, NULL);
    REFUSED(presentation_add_generator, module, GRADE(NAN, 0));
    ACCEPTED(presentation_add_generator, module, GRADE(-INFINITY, INFINITY));
    REFUSED(presentation_add_generators, NULL, 0, NULL);
    REFUSED(presentation_add_generators, module, 1, NULL);
    REFUSED(presentation_add_generators, module, HUGE_COUNT, PAPER_GENERATORS);
    REFUSED(presentation_add_generators, module, (size_t)1 << 31, PAPER_GENERATORS);
    ACCEPTED(presentation_add_generators, module, 0, NULL);
    CHECK(indecomp_presentation_generator_count(module) == 4);
}

static void probe_relations(indecomp_presentation *module) {
    const double *high = GRADE(9, 9);
    REFUSED(presentation_add_relation, NULL, high, 0, NULL, NULL);
    REFUSED(presentation_add_relation, module, NULL, 0, NULL, NULL);
    REFUSED(presentation_add_relation, module, high, 1, NULL, NULL);
    REFUSED(presentation_add_relation, module, high, 1, U32(4), NULL);
    REFUSED(presentation_add_relation, module, high, 1, U32(UINT32_MAX), NULL);
    REFUSED(presentation_add_relation, module, high, HUGE_COUNT, U32(0), NULL);
    REFUSED(presentation_add_relation, module, GRADE(0, 0), 1, U32(0), NULL);
    REFUSED(presentation_add_relation, module, GRADE(9, NAN), 0, NULL, NULL);
    ACCEPTED(presentation_add_relation, module, high, 0, NULL, NULL);
    ACCEPTED(presentation_add_relation, module, high, 2, U32(0, 0), (int64_t[]){INT64_MIN, INT64_MAX});

    REFUSED(presentation_add_relations, NULL, 0, NULL, NULL, 0, NULL, NULL);
    REFUSED(presentation_add_relations, module, 1, NULL, U64(0, 0), 0, NULL, NULL);
    REFUSED(presentation_add_relations, module, 1, high, NULL, 1, U32(0), NULL);
    REFUSED(presentation_add_relations, module, 1, high, U64(0, 1), 1, NULL, NULL);
    REFUSED(presentation_add_relations, module, 1, high, U64(1, 0), 1, U32(0), NULL);
    REFUSED(presentation_add_relations, module, 1, high, U64(0, 2), 1, U32(0), NULL);
    REFUSED(presentation_add_relations, module, 2, PAPER_RELATIONS, U64(0, UINT64_MAX, 1), 1, U32(0), NULL);
    REFUSED(presentation_add_relations, module, SIZE_MAX, high, U64(0, 1), 1, U32(0), NULL);
    REFUSED(presentation_add_relations, module, 0, NULL, NULL, 1, U32(0), NULL);
    ACCEPTED(presentation_add_relations, module, 0, NULL, NULL, 0, NULL, NULL);
    CHECK(indecomp_presentation_relation_count(module) == 5);
}

static void probe_outputs(void) {
    uint64_t offset = 9;
    size_t entries = 9;
    CHECK(!CALL(presentation_generator_count, NULL) && !CALL(presentation_relation_count, NULL));
    CHECK(!CALL(presentation_entry_count, NULL));
    REFUSED(presentation_export, NULL, NULL, NULL, &offset, NULL, NULL);
    REFUSED(presentation_cycles, NULL, &entries, &offset, NULL, NULL);
    REFUSED(presentation_cycles, paper, &entries, NULL, NULL, NULL);
    CHECK(offset == 9 && entries == 9);
    ACCEPTED(presentation_export, paper, NULL, NULL, NULL, NULL, NULL);
    ACCEPTED(presentation_export, zero, NULL, NULL, &offset, NULL, NULL);
    CHECK(offset == 0);

    NO(presentation, presentation_minimise, NULL, NULL);
    NOT_CREATED(INDECOMP_ERROR_CANCELLED, presentation, presentation_minimise, paper, cancelled);
    CREATED(presentation, presentation_minimise, zero, NULL);

    ACCEPTED(presentation_write_scc, zero, "paper.scc", NULL);
    ACCEPTED(presentation_write_scc, paper, "paper.scc", NULL);
    REFUSED(presentation_write_scc, NULL, "paper.scc", NULL);
    REFUSED(presentation_write_scc, paper, NULL, NULL);
    FAILS(INDECOMP_ERROR_IO, presentation_write_scc, paper, "", NULL);
    FAILS(INDECOMP_ERROR_IO, presentation_write_scc, paper, "missing/paper.scc", NULL);
    FAILS(INDECOMP_ERROR_CANCELLED, presentation_write_scc, zero, "paper.scc", cancelled);

    indecomp_presentation *untouched;
    OK(presentation_read_file, "paper.scc", NULL, &untouched);
    CHECK(indecomp_presentation_entry_count(untouched) == 6);
    indecomp_presentation_free(untouched);
}

static void probe_coarsening(void) {
    indecomp_presentation *coarse;
    double grade[2];
    NO(presentation, presentation_coarsen, NULL, SIZES(1, 1), NULL, NULL);
    NO(presentation, presentation_coarsen, paper, NULL, NULL, NULL);
    NO(presentation, presentation_coarsen, paper, SIZES(2, 0), GRADE(2, 1), NULL);
    NO(presentation, presentation_coarsen, paper, SIZES(1, 1), GRADE(1, NAN), NULL);
    NO(presentation, presentation_coarsen, paper, SIZES(SIZE_MAX, 2), GRADE(1, 2), NULL);
    CANCELLED(presentation, presentation_coarsen, paper, SIZES(1, 1), NULL);
    CREATED(presentation, presentation_coarsen, paper, SIZES(SIZE_MAX, 0), NULL, NULL);
    CREATED(presentation, presentation_coarsen, zero, SIZES(1, 1), NULL, NULL);

    /* Only one dimension lasts to the top, whether that is the end of a bin or a point of a grid. */
    for (int on_grid = 0; on_grid < 2; on_grid++) {
        OK(presentation_coarsen, paper, SIZES(1, 1), on_grid ? GRADE(3, 3) : NULL, NULL, &coarse);
        CHECK(indecomp_presentation_generator_count(coarse) == 1);
        OK(presentation_export, coarse, grade, NULL, NULL, NULL, NULL);
        CHECK(grade[0] == 2 + on_grid && grade[1] == 2 + on_grid);
        indecomp_presentation_free(coarse);
    }
}

void probe_presentations(void) {
    probe_coarsening();
    indecomp_presentation *module = paper_example();
    probe_generators(module);
    probe_relations(module);
    CREATED(decomposition, decompose, module, NULL);
    indecomp_presentation_free(module);
    probe_outputs();
    PROBE_SOURCES(presentation);
    PROBE_SOURCES(complex);
}
