/*
 * Builds the working example of Dey and Xin (working_example.scc) in two ways, item by item and in
 * bulk, and decomposes both.
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include <indecomp.h>

enum { PARAMETERS = 2, PRIME = 2, GENERATORS = 3, RELATIONS = 3, ENTRIES = 6 };

static const double generator_grades[GENERATORS * PARAMETERS] = {0, 1, 1, 0, 1, 1};
static const double relation_grades[RELATIONS * PARAMETERS] = {1, 1, 1, 2, 2, 1};
/* The relations are g0 + g1, g0 + g2 and g1 + g2. NULL for the coefficients will mean all ones. */
static const uint64_t offsets[RELATIONS + 1] = {0, 2, 4, 6};
static const uint32_t indices[ENTRIES] = {0, 1, 0, 2, 1, 2};

static indecomp_error *error;

static void check(indecomp_status status) {
    if (status == INDECOMP_OK) return;
    fprintf(stderr, "build: %s\n", indecomp_error_message(error));
    exit(1);
}

static void add_item_by_item(indecomp_presentation *module) {
    for (size_t g = 0; g < GENERATORS; g++) {
        check(indecomp_presentation_add_generator(module, generator_grades + g * PARAMETERS, &error));
    }
    for (size_t r = 0; r < RELATIONS; r++) {
        check(indecomp_presentation_add_relation(module, relation_grades + r * PARAMETERS,
                                                 offsets[r + 1] - offsets[r], indices + offsets[r], NULL,
                                                 &error));
    }
}

static void add_in_bulk(indecomp_presentation *module) {
    check(indecomp_presentation_add_generators(module, GENERATORS, generator_grades, &error));
    check(indecomp_presentation_add_relations(module, RELATIONS, relation_grades, offsets, ENTRIES, indices,
                                              NULL, &error));
}

/* One call copies out all blocks. A decomposition has no more generators or relations than its input. */
static void print_blocks(const indecomp_decomposition *sum) {
    uint64_t generator_offsets[GENERATORS + 1], relation_offsets[GENERATORS + 1];
    double grades[GENERATORS * PARAMETERS];
    check(indecomp_decomposition_export(sum, NULL, generator_offsets, relation_offsets, grades, NULL, NULL,
                                        NULL, NULL, &error));
    for (size_t b = 0; b < indecomp_decomposition_block_count(sum); b++) {
        printf("  relations: %" PRIu64 ", generators:", relation_offsets[b + 1] - relation_offsets[b]);
        for (uint64_t g = generator_offsets[b]; g < generator_offsets[b + 1]; g++) {
            printf(" (%g, %g)", grades[g * PARAMETERS], grades[g * PARAMETERS + 1]);
        }
        putchar('\n');
    }
}

static void build_and_decompose(const char *title, void (*add)(indecomp_presentation *)) {
    indecomp_presentation *module;
    indecomp_decomposition *sum;
    check(indecomp_presentation_new(PARAMETERS, PRIME, &module, &error));
    add(module);
    check(indecomp_decompose(module, NULL, &sum, &error));
    indecomp_presentation_free(module); /* A result does not need its input. */
    printf("%s: %zu summands\n", title, indecomp_decomposition_block_count(sum));
    print_blocks(sum);
    indecomp_decomposition_free(sum);
}

int main(void) {
    build_and_decompose("item by item", add_item_by_item);
    build_and_decompose("in bulk", add_in_bulk);
    return 0;
}
