/* Whole decompositions as arrays, to compare them. */
#ifndef ANSWERS_H
#define ANSWERS_H

#include "fixtures.h"

/* A terrain large enough for the library to start threads. */
enum { THREADED_SIDE = 48 };

typedef struct {
    size_t blocks, generators, relations, entries;
    int32_t *kinds;
    uint64_t *generator_offsets, *relation_offsets, *offsets;
    double *generator_grades, *relation_grades;
    uint32_t *indices;
    int64_t *coefficients;
} arrays;

/* The arrays have their exact lengths, so valgrind sees a write past one, or an item left unwritten. */
static inline arrays export_arrays(const indecomp_decomposition *sum) {
    size_t grade = indecomp_decomposition_parameters(sum) * sizeof(double);
    arrays all;
    all.blocks = indecomp_decomposition_block_count(sum);
    all.generators = indecomp_decomposition_generator_count(sum);
    all.relations = indecomp_decomposition_relation_count(sum);
    all.entries = indecomp_decomposition_entry_count(sum);
    OK(decomposition_export, sum, all.kinds = malloc(all.blocks * 4),
       all.generator_offsets = malloc((all.blocks + 1) * 8),
       all.relation_offsets = malloc((all.blocks + 1) * 8),
       all.generator_grades = malloc(all.generators * grade),
       all.relation_grades = malloc(all.relations * grade), all.offsets = malloc((all.relations + 1) * 8),
       all.indices = malloc(all.entries * 4), all.coefficients = malloc(all.entries * 8));
    return all;
}

static inline void free_arrays(arrays all) {
    void *each[] = {all.kinds,           all.generator_offsets, all.relation_offsets, all.generator_grades,
                    all.relation_grades, all.offsets,           all.indices,          all.coefficients};
    for (size_t i = 0; i < sizeof each / sizeof *each; i++) free(each[i]);
}

static inline uint64_t mix(uint64_t hash, const void *bytes, size_t length) {
    for (size_t i = 0; i < length; i++) hash = (hash ^ ((const unsigned char *)bytes)[i]) * 0x100000001b3u;
    return hash;
}

/* A hash of everything that the export gives. */
static inline uint64_t fingerprint(const indecomp_decomposition *sum) {
    size_t grade = indecomp_decomposition_parameters(sum) * sizeof(double);
    arrays all = export_arrays(sum);
    uint64_t hash = mix(indecomp_decomposition_prime(sum), all.kinds, all.blocks * 4);
    hash = mix(hash, all.generator_offsets, (all.blocks + 1) * 8);
    hash = mix(hash, all.relation_offsets, (all.blocks + 1) * 8);
    hash = mix(hash, all.generator_grades, all.generators * grade);
    hash = mix(hash, all.relation_grades, all.relations * grade);
    hash = mix(hash, all.offsets, (all.relations + 1) * 8);
    hash = mix(hash, all.indices, all.entries * 4);
    hash = mix(hash, all.coefficients, all.entries * 8);
    free_arrays(all);
    return hash;
}

static inline indecomp_options *with_threads(int threads) {
    indecomp_options *options;
    OK(options_new, &options);
    OK(options_set, options, "threads", threads);
    return options;
}

static inline indecomp_options *with_text(const char *name, const char *value) {
    indecomp_options *options = with_threads(0);
    OK(options_set_text, options, name, value);
    return options;
}

/* The summands of H1. */
static inline indecomp_decomposition *decompose_complex(const indecomp_complex *filtration, int threads) {
    indecomp_options *options = with_threads(threads);
    indecomp_presentation *module;
    indecomp_decomposition *sum;
    OK(complex_homology, filtration, 1, options, &module);
    OK(decompose, module, options, &sum);
    indecomp_presentation_free(module);
    indecomp_options_free(options);
    return sum;
}

/* Their fingerprint, for a terrain of its own. */
static inline uint64_t terrain_answer(uint32_t side, int threads) {
    indecomp_complex *filtration = terrain(side);
    indecomp_decomposition *sum = decompose_complex(filtration, threads);
    uint64_t hash = fingerprint(sum);
    CHECK(indecomp_decomposition_block_count(sum) > 1);
    indecomp_decomposition_free(sum);
    indecomp_complex_free(filtration);
    return hash;
}

#endif
