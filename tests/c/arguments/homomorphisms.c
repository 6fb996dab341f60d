/* Larger fields, Hom, isomorphism and classes. */
#include "probe.h"

#define PROBE_FIELDS(type)                                                                \
    do {                                                                                  \
        indecomp_##type *made;                                                            \
        NO(type, type##_new_over, 0, 4);                                                  \
        NO(type, type##_new_over, 2, 0);                                                  \
        NO(type, type##_new_over, 2, 12);                                                 \
        NO(type, type##_new_over, 2, 131072);                                             \
        NO(type, type##_new_over, 2, UINT32_MAX);                                         \
        CREATED(type, type##_new_over, 2, 2147483647);                                    \
        OK(type##_new_over, 2, 27, &made);                                                \
        CHECK(indecomp_##type##_prime(made) == 3 && indecomp_##type##_field(made) == 27); \
        CHECK(!CALL(type##_field, NULL));                                                 \
        indecomp_##type##_free(made);                                                     \
    } while (0)

#define PROBE_COMPARISON(name)                              \
    do {                                                    \
        NO(homomorphisms, name, NULL, paper, NULL);         \
        NO(homomorphisms, name, paper, NULL, NULL);         \
        NO(homomorphisms, name, paper, larger, NULL);       \
        CANCELLED(homomorphisms, name, paper, paper);       \
        CREATED(homomorphisms, name, zero, zero, NULL);     \
        CREATED(homomorphisms, name, paper, larger, over4); \
    } while (0)

static void probe_comparisons(const indecomp_options *over4) {
    indecomp_presentation *larger;
    indecomp_homomorphisms *maps;
    size_t entries = 9;
    OK(presentation_new_over, 2, 4, &larger);
    OK(presentation_add_generator, larger, GRADE(0, 0));
    REFUSED(presentation_add_relation, larger, GRADE(1, 1), 1, U32(0), ((const int64_t[]){4}));
    CHECK(indecomp_presentation_relation_count(larger) == 0);
    PROBE_COMPARISON(hom);
    PROBE_COMPARISON(isomorphism);

    OK(isomorphism, paper, paper, NULL, &maps);
    CHECK(indecomp_homomorphisms_count(maps) == 1 && !CALL(homomorphisms_count, NULL));
    REFUSED(homomorphisms_export, maps, &entries, NULL, NULL, NULL, NULL);
    REFUSED(homomorphisms_export, NULL, &entries, NULL, NULL, NULL, NULL);
    indecomp_homomorphisms_free(maps);
    CALL(homomorphisms_free, NULL);

    /* Each relation says that two generators are equal, so all three have one image. */
    uint64_t offsets[2];
    uint32_t sources[3], targets[3];
    int64_t coefficients[3];
    OK(hom, paper, larger, over4, &maps);
    ACCEPTED(homomorphisms_export, maps, &entries, NULL, NULL, NULL, NULL);
    CHECK(indecomp_homomorphisms_count(maps) == 1 && entries == 3);
    OK(homomorphisms_export, maps, NULL, offsets, sources, targets, coefficients);
    CHECK(offsets[0] == 0 && offsets[1] == 3);
    for (uint32_t i = 0; i < 3; i++) CHECK(sources[i] == i && targets[i] == 0 && coefficients[i] == 1);
    indecomp_homomorphisms_free(maps);
    indecomp_presentation_free(larger);
}

void probe_homomorphisms(void) {
    indecomp_options *over4 = with_threads(0);
    indecomp_decomposition *sum;
    size_t count = 9;
    uint64_t classes[2], multiplicities[2];
    PROBE_FIELDS(presentation);
    PROBE_FIELDS(complex);
    REFUSED(options_set, over4, "field", 6);
    OK(options_set, over4, "field", 4);
    OK(options_set, over4, "basis", 1);
    probe_comparisons(over4);

    OK(decompose, paper, over4, &sum);
    CHECK(indecomp_decomposition_field(sum) == 4 && !CALL(decomposition_field, NULL));
    OK(decomposition_verify, sum, paper, NULL);
    NO(presentation, decomposition_presentation, NULL);
    CREATED(presentation, decomposition_presentation, sum);
    REFUSED(decomposition_group, NULL, NULL, &count, NULL, NULL);
    FAILS(INDECOMP_ERROR_CANCELLED, decomposition_group, sum, cancelled, &count, NULL, NULL);
    ACCEPTED(decomposition_group, zero_sum, NULL, NULL, NULL, NULL);
    OK(decomposition_group, sum, NULL, &count, classes, multiplicities);
    CHECK(count == 2 && classes[0] == 0 && classes[1] == 1 && multiplicities[0] == 1 && multiplicities[1] == 1);
    indecomp_decomposition_free(sum);
    indecomp_options_free(over4);
}
