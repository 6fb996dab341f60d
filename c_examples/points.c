/*
 * From points in an array to the summands of H1 of their function-Rips filtration, with a cycle as points.
 * Six points form a ring, and an outlier at its centre fills it early, but only at a high function value.
 */
#include <stdio.h>
#include <stdlib.h>

#include <indecomp.h>

enum { COUNT = 7 };
static const double POINTS[COUNT * 2] = {5, 0, 3, 4, -3, 4, -5, 0, -3, -4, 3, -4, 0, 0};
static const double NOISE[COUNT] = {0, 0, 0, 0, 0, 0, 1};

static void print_grades(const char *title, const double *grades, size_t count) {
    printf("  %s", title);
    for (size_t i = 0; i < count; i++) printf(" (%g, %g)", grades[2 * i], grades[2 * i + 1]);
    putchar('\n');
}

/* A cycle's indices are positions among the cells, which in H1 are pairs of points. Returns 0 on failure. */
static int print_edges(const indecomp_block *block, const uint32_t *cells) {
    size_t entries;
    if (indecomp_block_basis(block, INDECOMP_BASIS_CYCLES, &entries, NULL, NULL, NULL, NULL)) return 0;
    uint32_t *indices = malloc(entries * sizeof *indices);
    int ok = indices && !indecomp_block_basis(block, INDECOMP_BASIS_CYCLES, NULL, NULL, indices, NULL, NULL);
    for (size_t entry = 0; ok && entry < entries; entry++) {
        const uint32_t *edge = cells + 2 * indices[entry];
        const double *from = POINTS + 2 * edge[0], *to = POINTS + 2 * edge[1];
        printf("  edge from (%g, %g) to (%g, %g)\n", from[0], from[1], to[0], to[1]);
    }
    free(indices);
    return ok;
}

int main(void) {
    indecomp_error *error = NULL;
    indecomp_options *options = NULL;
    indecomp_filtration *data = NULL;
    indecomp_presentation *module = NULL;
    indecomp_decomposition *sum = NULL;

    /* Without values of your own, pass 0 and NULL, and set the text option "function" to "dtm". */
    int failed = indecomp_options_new(&options, &error) ||
                 indecomp_options_set_text(options, "xlabel", "noise", &error) ||
                 indecomp_options_set(options, "cycles", 1, &error) ||
                 indecomp_filtration_from_points(COUNT, 2, POINTS, 1, NOISE, options, &data, &error) ||
                 indecomp_filtration_homology(data, 1, options, &module, &error) ||
                 indecomp_decompose(module, options, &sum, &error);
    if (failed) fprintf(stderr, "points: %s\n", indecomp_error_message(error));

    for (size_t b = 0; !failed && b < indecomp_decomposition_block_count(sum); b++) {
        const indecomp_block *block = indecomp_decomposition_block(sum, b);
        printf("summand %zu, in (%s, %s)\n", b, indecomp_decomposition_label(sum, 0, NULL),
               indecomp_decomposition_label(sum, 1, NULL));
        print_grades("born at", indecomp_block_generator_grades(block),
                     indecomp_block_generator_count(block));
        print_grades("dies at", indecomp_block_relation_grades(block), indecomp_block_relation_count(block));
        failed = !print_edges(block, indecomp_decomposition_cells(sum, NULL, NULL));
    }

    indecomp_decomposition_free(sum);
    indecomp_presentation_free(module);
    indecomp_filtration_free(data);
    indecomp_options_free(options);
    indecomp_error_free(error);
    return failed;
}
