/*
 * Prints the number of indecomposable summands of the module in a file, then each summand.
 *
 *     decompose FILE [DEGREE] [NAME=VALUE]...
 *     decompose cloud.csv 1 function=dtm
 *
 * NAME=VALUE is a text option, which says how data becomes a module. Data has many summands, so with such an
 * option its longest features are listed, with p-values where there are any, and only the first few summands are outlined.
 * show=N outlines N of them, and show=all prints everything.
 * A relation is printed as its grade and its column of the matrix, such as "(2, 1): g0 + 2 g1".
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <indecomp.h>

/* An outline has this many summands, and this many generators and relations of each. */
enum { OUTLINED = 5 };
#define ALL SIZE_MAX

/* %g drops trailing zeros, so a short decimal stays short, and 17 digits always read back. */
static void print_grade(const double *grade, size_t parameters, int is_outline) {
    for (size_t axis = 0; axis < parameters; axis++) {
        char text[40];
        int digits = is_outline ? 6 : 15;
        do {
            snprintf(text, sizeof text, "%.*g", digits, grade[axis]);
        } while (!is_outline && digits++ < 17 && strtod(text, NULL) != grade[axis]);
        printf("%s%s", axis ? ", " : "(", text);
    }
    putchar(')');
}

/* Returns 0 if there is no memory for the matrix. */
static int print_block(const indecomp_block *block, size_t number, size_t parameters, int is_outline) {
    size_t most = is_outline ? OUTLINED : ALL;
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
        printf("\nsummand %zu: %s\n", number, indecomp_kind_name(indecomp_block_kind(block)));
        for (size_t g = 0; g < generators && g < most; g++) {
            printf("  generator g%zu at ", g);
            print_grade(indecomp_block_generator_grades(block) + g * parameters, parameters, is_outline);
            putchar('\n');
        }
        if (generators > most) printf("  ... %zu generators in all\n", generators);
        for (size_t r = 0; r < relations && r < most; r++) {
            printf("  relation at ");
            print_grade(indecomp_block_relation_grades(block) + r * parameters, parameters, is_outline);
            for (uint64_t entry = offsets[r]; entry < offsets[r + 1]; entry++) {
                fputs(entry == offsets[r] ? ": " : " + ", stdout);
                if (coefficients[entry] != 1) printf("%" PRId64 " ", coefficients[entry]);
                printf("g%" PRIu32, indices[entry]);
            }
            putchar('\n');
        }
        if (relations > most) printf("  ... %zu relations in all\n", relations);
    }
    free(offsets);
    free(indices);
    free(coefficients);
    return ok;
}

static void print_axes(const indecomp_decomposition *sum) {
    size_t parameters = indecomp_decomposition_parameters(sum), named = 0;
    for (size_t axis = 0; axis < parameters; axis++) {
        if (*indecomp_decomposition_label(sum, axis, NULL)) named++;
    }
    if (!named) return;
    for (size_t axis = 0; axis < parameters; axis++) {
        int32_t is_negated;
        const char *name = indecomp_decomposition_label(sum, axis, &is_negated);
        printf(is_negated ? "%s-(%s)" : "%s%s", axis ? ", " : "axes: ", *name ? name : "unnamed");
    }
    putchar('\n');
}

/* Lists the longest features. The level 1 gives each its p-value, but images and graphs have none. */
static indecomp_status find_features(const indecomp_decomposition *sum, indecomp_table **features,
                                     indecomp_error **error) {
    indecomp_options *tested = NULL;
    int failed = indecomp_options_new(&tested, NULL) || indecomp_options_set(tested, "alpha", 1, NULL) ||
                 indecomp_decomposition_feature_table(sum, NULL, OUTLINED, NULL, tested, features, NULL);
    indecomp_options_free(tested);
    return failed ? indecomp_decomposition_feature_table(sum, NULL, OUTLINED, NULL, NULL, features, error) : INDECOMP_OK;
}

static void print_features(const indecomp_table *features) {
    char listing[4096];
    if (indecomp_table_feature_listing(features, NULL, listing, sizeof listing) == 0) fputs("\nno features\n", stdout);
    else printf("\nthe longest features, on the scales %s:\n%s\n", indecomp_table_scales(features), listing);
}

/* Prints the first `shown` blocks, and counts the others. Returns NULL, or what went wrong. */
static const char *print_sum(const indecomp_decomposition *sum, const indecomp_table *features,
                             indecomp_block_iterator *blocks, size_t shown) {
    size_t count = indecomp_decomposition_block_count(sum), number = 0;
    const indecomp_block *block;
    printf("%zu summand%s\n", count, count == 1 ? "" : "s");
    print_axes(sum);
    if (features) print_features(features);
    while (number < shown && (block = indecomp_block_iterator_next(blocks))) {
        if (!print_block(block, number++, indecomp_decomposition_parameters(sum), shown != ALL))
            return "out of memory";
    }
    if (number < count) printf("\n... and %zu more; show=all prints everything\n", count - number);
    return fflush(stdout) || ferror(stdout) ? "cannot write the output" : NULL;
}

/* The library's messages leave it to each program to name the remedy in its own terms. */
static void complain(const char *kind, const char *message, indecomp_cause cause) {
    const char *remedy = "";
    switch (cause) {
    case INDECOMP_CAUSE_NEEDS_DEGREE: remedy = " (give DEGREE)"; break;
    case INDECOMP_CAUSE_NEEDLESS_DEGREE: remedy = " (leave out DEGREE)"; break;
    case INDECOMP_CAUSE_NEEDS_FUNCTION: remedy = " (try function=dtm; with make, FUNCTION=dtm)"; break;
    default: break;
    }
    fprintf(stderr, "decompose: %s%s%s\n", kind, message, remedy);
}

static void print_warnings(const indecomp_presentation *module) {
    indecomp_cause cause;
    const char *message;
    for (size_t n = 0; (message = indecomp_presentation_warning(module, n, &cause)); n++) {
        complain("warning: ", message, cause);
    }
}

/* -1 unless the text is a whole number from 0. */
static long natural(const char *text) {
    char *end;
    long value = strtol(text, &end, 10);
    return end == text || *end || value < 0 ? -1 : value;
}

/* Takes the arguments after the file. Returns 0 if one is bad, with an error if the library refused it. */
static int configure(char **arguments, indecomp_options *options, size_t *shown, indecomp_error **error) {
    const char *show = NULL;
    if (*arguments && !strchr(*arguments, '=')) {
        long degree = natural(*arguments++);
        if (degree < 0 || indecomp_options_set(options, "degree", (double)degree, error)) return 0;
    }
    *shown = *arguments ? OUTLINED : ALL;
    if (*arguments && indecomp_options_set(options, "locate", 1, error)) return 0;
    for (; *arguments; arguments++) {
        char *name = *arguments, *value = strchr(name, '=');
        if (!value) return 0;
        *value++ = '\0';
        if (!strcmp(name, "show")) show = value;
        else if (indecomp_options_set_text(options, name, value, error)) return 0;
    }
    if (!show) return 1;
    *shown = strcmp(show, "all") ? (size_t)natural(show) : ALL;
    return natural(show) >= 0 || !strcmp(show, "all");
}

int main(int argc, char **argv) {
    indecomp_error *error = NULL;
    indecomp_options *options = NULL;
    indecomp_presentation *module = NULL;
    indecomp_decomposition *sum = NULL;
    indecomp_block_iterator *blocks = NULL;
    indecomp_table *features = NULL;
    const char *failure = NULL;
    size_t shown = ALL;

    /* INDECOMP_OK is 0, so the chain stops at the first call that fails. */
    int failed = argc < 2 || indecomp_options_new(&options, &error) ||
                 !configure(argv + 2, options, &shown, &error) ||
                 indecomp_presentation_read_file(argv[1], options, &module, &error) ||
                 indecomp_decompose(module, options, &sum, &error) ||
                 (shown != ALL && find_features(sum, &features, &error)) ||
                 indecomp_block_iterator_new(sum, &blocks, &error);
    print_warnings(module);
    if (!failed) failure = print_sum(sum, features, blocks, shown);
    else if (error) failure = indecomp_error_message(error);
    else fputs("usage: decompose FILE [DEGREE] [NAME=VALUE]..., where DEGREE is 0, 1, 2, ...\n", stderr);
    if (failure) complain("", failure, indecomp_error_cause(error));

    int status = failed || failure;
    indecomp_block_iterator_free(blocks);
    indecomp_table_free(features);
    indecomp_decomposition_free(sum);
    indecomp_presentation_free(module);
    indecomp_options_free(options);
    indecomp_error_free(error);
    return status;
}
