/*
 * `summands print` prints the summands of the paper's example and of a terrain in scc2020sum, from the
 * getters alone. `summands terrain` prints that terrain as a file, for the program to decompose.
 */
#include <inttypes.h>

#include "answers.h"

enum { SIDE = 12 };

static void print_simplex(void *user, size_t count, const uint32_t *vertices, const double *grade) {
    for (size_t i = 0; i < count; i++) fprintf(user, "%" PRIu32 " ", vertices[i]);
    fprintf(user, "; %g %g\n", grade[0], grade[1]);
}

static void print_summands(indecomp_decomposition *sum) {
    static const char *const kinds[] = {"", "free", "cyclic", "interval", "non-interval"};
    arrays all = export_arrays(sum);
    indecomp_block_iterator *blocks;
    OK(block_iterator_new, sum, &blocks);
    indecomp_decomposition_free(sum); /* The iterator keeps the blocks alive. */

    printf("scc2020sum\n%zu\n", all.blocks);
    const uint64_t *offsets = all.offsets;
    for (const indecomp_block *block; (block = indecomp_block_iterator_next(blocks));) {
        size_t relations = indecomp_block_relation_count(block);
        size_t generators = indecomp_block_generator_count(block);
        printf("\n%s\nscc2020\n2\n%zu %zu 0\n", kinds[indecomp_block_kind(block)], relations, generators);
        for (const double *grade = indecomp_block_relation_grades(block); relations--;
             grade += 2, offsets++) {
            printf("%g %g ;", grade[0], grade[1]);
            for (uint64_t entry = offsets[0]; entry < offsets[1]; entry++) {
                printf(" %" PRIu32 ":%" PRId64, all.indices[entry], all.coefficients[entry]);
            }
            putchar('\n');
        }
        for (const double *grade = indecomp_block_generator_grades(block); generators--; grade += 2) {
            printf("%g %g ;\n", grade[0], grade[1]);
        }
    }
    indecomp_block_iterator_free(blocks);
    free_arrays(all);
}

int main(int argc, char **argv) {
    CHECK(argc == 2);
    if (!strcmp(argv[1], "terrain")) {
        puts("--datatype bifiltration");
        visit_terrain(SIDE, print_simplex, stdout);
        return 0;
    }
    indecomp_presentation *module = paper_example();
    indecomp_decomposition *sum;
    OK(decompose, module, NULL, &sum);
    print_summands(sum);
    indecomp_presentation_free(module);

    indecomp_complex *filtration = terrain(SIDE);
    print_summands(decompose_complex(filtration, 0));
    indecomp_complex_free(filtration);
    return 0;
}
