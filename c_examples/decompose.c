/*
 * Prints the number of indecomposable summands of the module in a file, then each summand.
 *
 *     decompose FILE [DEGREE]
 *
 * A relation is printed as its grade and its column of the matrix, such as "(2, 1): g0 + 2 g1".
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include <indecomp.h>

static const char *kind_name(int32_t kind) {
    switch (kind) {
    case INDECOMP_KIND_FREE: return "free";
    case INDECOMP_KIND_CYCLIC: return "cyclic";
    case INDECOMP_KIND_INTERVAL: return "interval";
    default: return "non-interval";
    }
}

/* %g drops trailing zeros, so a short decimal stays short, and 17 digits always read back. */
static void print_grade(const double *grade, size_t parameters) {
    for (size_t axis = 0; axis < parameters; axis++) {
        char text[32];
        int digits = 15;
        do {
            snprintf(text, sizeof text, "%.*g", digits, grade[axis]);
        } while (digits++ < 17 && strtod(text, NULL) != grade[axis]);
        printf("%s%s", axis ? ", " : "(", text);
    }
    putchar(')');
}

/* Returns 0 if there is no memory for the matrix. */
static int print_block(const indecomp_block *block, size_t number, size_t parameters) {
    size_t generators = indecomp_block_generator_count(block);
    size_t relations = indecomp_block_relation_count(block);
    size_t entries = indecomp_block_entry_count(block);
    /* One spare item, because malloc(0) may return NULL. */
    uint64_t *offsets = malloc((relations + 1) * sizeof *offsets);
    uint32_t *indices = malloc((entries + 1) * sizeof *indices);
    int64_t *coefficients = malloc((entries + 1) * sizeof *coefficients);
    int ok = offsets && indices && coefficients &&
             indecomp_block_export(block, NULL, NULL, offsets, indices, coefficients, NULL) == INDECOMP_OK;

    if (ok) {
        printf("\nsummand %zu: %s\n", number, kind_name(indecomp_block_kind(block)));
        for (size_t g = 0; g < generators; g++) {
            printf("  generator g%zu at ", g);
            print_grade(indecomp_block_generator_grades(block) + g * parameters, parameters);
            putchar('\n');
        }
        for (size_t r = 0; r < relations; r++) {
            printf("  relation at ");
            print_grade(indecomp_block_relation_grades(block) + r * parameters, parameters);
            for (uint64_t entry = offsets[r]; entry < offsets[r + 1]; entry++) {
                fputs(entry == offsets[r] ? ": " : " + ", stdout);
                if (coefficients[entry] != 1) printf("%" PRId64 " ", coefficients[entry]);
                printf("g%" PRIu32, indices[entry]);
            }
            putchar('\n');
        }
    }
    free(offsets);
    free(indices);
    free(coefficients);
    return ok;
}

int main(int argc, char **argv) {
    indecomp_error *error = NULL;
    indecomp_options *options = NULL;
    indecomp_presentation *module = NULL;
    indecomp_decomposition *sum = NULL;
    indecomp_block_iterator *blocks = NULL;
    const char *failure = NULL;

    char *end = NULL;
    long degree = argc == 3 ? strtol(argv[2], &end, 10) : -1;
    if (argc < 2 || argc > 3 || (argc == 3 && (end == argv[2] || *end || degree < 0))) {
        fputs("usage: decompose FILE [DEGREE], where DEGREE is 0, 1, 2, ...\n", stderr);
        return 1;
    }

    /* INDECOMP_OK is 0, so the chain stops at the first call that fails. */
    if (indecomp_options_new(&options, &error) ||
        indecomp_options_set(options, "degree", (double)degree, &error) ||
        indecomp_presentation_read_file(argv[1], options, &module, &error) ||
        indecomp_decompose(module, options, &sum, &error) ||
        indecomp_block_iterator_new(sum, &blocks, &error)) {
        failure = indecomp_error_message(error);
    } else {
        size_t count = indecomp_decomposition_block_count(sum), number = 0;
        const indecomp_block *block;
        printf("%zu summand%s\n", count, count == 1 ? "" : "s");
        while (!failure && (block = indecomp_block_iterator_next(blocks))) {
            if (!print_block(block, number++, indecomp_decomposition_parameters(sum)))
                failure = "out of memory";
        }
        if (fflush(stdout) || ferror(stdout)) failure = "cannot write the output";
    }
    if (failure) fprintf(stderr, "decompose: %s\n", failure);

    int status = failure ? 1 : 0;
    indecomp_block_iterator_free(blocks);
    indecomp_decomposition_free(sum);
    indecomp_presentation_free(module);
    indecomp_options_free(options);
    indecomp_error_free(error);
    return status;
}
