/* Eight threads decompose handles of their own and read one shared result, and all agree. */
#include <pthread.h>

#include "answers.h"

enum { THREADS = 8 };

static indecomp_decomposition *shared;

/* A barrier, which macOS lacks. */
static void wait_for_all(void) {
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    static pthread_cond_t complete = PTHREAD_COND_INITIALIZER;
    static int arrived;
    pthread_mutex_lock(&lock);
    if (++arrived == THREADS) pthread_cond_broadcast(&complete);
    while (arrived < THREADS) pthread_cond_wait(&complete, &lock);
    pthread_mutex_unlock(&lock);
}

typedef struct {
    int threads;
    uint64_t own, read;
} outcome;

static uint64_t read_result(const indecomp_decomposition *sum) {
    indecomp_block_iterator *blocks;
    OK(block_iterator_new, sum, &blocks);
    uint64_t hash = 0;
    for (const indecomp_block *block; (block = indecomp_block_iterator_next(blocks));) {
        hash = mix(hash, indecomp_block_generator_grades(block), indecomp_block_generator_count(block) * 16);
    }
    indecomp_block_iterator_free(blocks);

    indecomp_resolution *resolution;
    OK(decomposition_resolve, sum, NULL, &resolution);
    hash += indecomp_resolution_entry_count(resolution, 2);
    indecomp_resolution_free(resolution);

    size_t bytes = indecomp_decomposition_block_count(sum) * sizeof(uint32_t);
    uint32_t *dimensions = malloc(bytes);
    OK(decomposition_blockcode, sum, 1, (double[]){850, 850}, NULL, dimensions);
    hash = mix(hash ^ fingerprint(sum), dimensions, bytes);
    free(dimensions);
    return hash;
}

static void *work(void *user) {
    outcome *result = user;
    /* The first access to a block builds a table, so all threads race for it. */
    wait_for_all();
    result->read = read_result(shared);
    result->own = terrain_answer(THREADED_SIDE, result->threads);
    return NULL;
}

int main(void) {
    indecomp_complex *filtration = terrain(THREADED_SIDE);
    shared = decompose_complex(filtration, 1);
    pthread_t threads[THREADS];
    outcome results[THREADS];
    for (int i = 0; i < THREADS; i++) {
        results[i].threads = i % 4;
        CHECK(!pthread_create(&threads[i], NULL, work, &results[i]));
    }
    for (int i = 0; i < THREADS; i++) CHECK(!pthread_join(threads[i], NULL));
    for (int i = 0; i < THREADS; i++) {
        CHECK(results[i].own == fingerprint(shared) && results[i].read == read_result(shared));
    }
    indecomp_decomposition_free(shared);
    indecomp_complex_free(filtration);
    return 0;
}
