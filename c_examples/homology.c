/*
 * From simplices to the summands of H1 over F3, with their representative cycles and invariants.
 * The complex is a square with a diagonal, whose two triangles are filled at different grades.
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include <indecomp.h>

static indecomp_error *error;

#define CHECK(call) ((call) == INDECOMP_OK ? (void)0 : fail(indecomp_error_message(error)))

static void fail(const char *message) {
    fprintf(stderr, "homology: %s\n", message);
    exit(1);
}

static void *allocate(size_t count, size_t size) {
    void *array = calloc(count + 1, size); /* The spare item avoids a request for no bytes. */
    if (!array) fail("out of memory");
    return array;
}

static void add_square(indecomp_complex *square) {
    const uint32_t vertices[] = {0, 1, 2, 3}, edges[] = {0, 1, 1, 2, 0, 2, 2, 3, 0, 3};
    const double vertex_grades[4 * 2] = {0}, edge_grades[] = {0, 0, 1, 0, 0, 0, 0, 0, 0, 1};
    CHECK(indecomp_complex_add_simplices(square, 0, 4, vertices, NULL, 4, vertex_grades, &error));
    CHECK(indecomp_complex_add_simplices(square, 1, 5, edges, NULL, 5, edge_grades, &error));

    /* The first triangle has two grades: it is present from (2, 3) and from (4, 1). */
    CHECK(indecomp_complex_add_simplex(square, 3, (uint32_t[]){0, 1, 2}, 2, (double[]){2, 3, 4, 1}, &error));
    CHECK(indecomp_complex_add_simplex(square, 3, (uint32_t[]){0, 2, 3}, 1, (double[]){3, 3}, &error));
}

/* Ask for the number of entries, then pass arrays. A cycle's indices are positions among the edges. */
static void print_cycles(const indecomp_block *block, const uint32_t *edges) {
    size_t generators = indecomp_block_generator_count(block), entries;
    CHECK(indecomp_block_basis(block, INDECOMP_BASIS_CYCLES, &entries, NULL, NULL, NULL, &error));
    uint64_t *offsets = allocate(generators + 1, sizeof *offsets);
    uint32_t *indices = allocate(entries, sizeof *indices);
    int64_t *coefficients = allocate(entries, sizeof *coefficients);
    CHECK(indecomp_block_basis(block, INDECOMP_BASIS_CYCLES, NULL, offsets, indices, coefficients, &error));
    for (size_t g = 0; g < generators; g++) {
        printf("  cycle:");
        for (uint64_t entry = offsets[g]; entry < offsets[g + 1]; entry++) {
            const uint32_t *edge = edges + 2 * indices[entry];
            printf(" %+" PRId64 " [%" PRIu32 " %" PRIu32 "]", coefficients[entry], edge[0], edge[1]);
        }
        putchar('\n');
    }
    free(coefficients);
    free(indices);
    free(offsets);
}

static void print_betti_numbers(const indecomp_decomposition *sum) {
    indecomp_resolution *resolution;
    CHECK(indecomp_decomposition_resolve(sum, NULL, &resolution, &error));
    for (size_t degree = 0; degree < indecomp_resolution_degree_count(resolution); degree++) {
        size_t rank = indecomp_resolution_rank(resolution, degree);
        double *grades = allocate(2 * rank, sizeof *grades);
        CHECK(indecomp_resolution_export(resolution, degree, NULL, grades, NULL, NULL, NULL, &error));
        printf("Betti %zu:", degree);
        for (size_t i = 0; i < rank; i++) printf(" (%g, %g)", grades[2 * i], grades[2 * i + 1]);
        putchar('\n');
        free(grades);
    }
    indecomp_resolution_free(resolution);
}

static void print_diagonal_barcode(const indecomp_decomposition *sum) {
    const double base[] = {0, 0}, direction[] = {1, 1};
    size_t most = indecomp_decomposition_generator_count(sum), count;
    double *births = allocate(most, sizeof *births), *deaths = allocate(most, sizeof *deaths);
    CHECK(indecomp_decomposition_barcode(sum, base, direction, NULL, &count, births, deaths, NULL, &error));
    printf("bars on the diagonal:");
    for (size_t bar = 0; bar < count; bar++) printf(" [%g, %g)", births[bar], deaths[bar]);
    putchar('\n');
    free(births);
    free(deaths);
}

int main(void) {
    indecomp_complex *square;
    indecomp_options *options;
    indecomp_presentation *module;
    indecomp_decomposition *sum;
    CHECK(indecomp_complex_new(2, 3, &square, &error));
    add_square(square);
    CHECK(indecomp_options_new(&options, &error));
    CHECK(indecomp_options_set(options, "cycles", 1, &error));
    CHECK(indecomp_complex_homology(square, 1, options, &module, &error));
    CHECK(indecomp_decompose(module, options, &sum, &error));

    for (size_t b = 0; b < indecomp_decomposition_block_count(sum); b++) {
        printf("summand %zu\n", b);
        print_cycles(indecomp_decomposition_block(sum, b), indecomp_complex_simplices(square, 1));
    }
    print_betti_numbers(sum);
    print_diagonal_barcode(sum);

    uint32_t dimension;
    CHECK(indecomp_presentation_dimensions(module, 1, (double[]){1, 1}, NULL, &dimension, &error));
    printf("dimension at (1, 1): %" PRIu32 "\n", dimension);
    printf("interval decomposable: %s\n",
           indecomp_decomposition_is_interval_decomposable(sum) ? "yes" : "no");

    indecomp_decomposition_free(sum);
    indecomp_presentation_free(module);
    indecomp_options_free(options);
    indecomp_complex_free(square);
    return 0;
}
