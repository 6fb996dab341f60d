/* Loads, uses and unloads the library 1,000 times, on a thread that ends only after the last unload. */
#include <dlfcn.h>
#include <pthread.h>

#include "fixtures.h"

/* Declares `name` as the loaded function. ISO C has no cast from dlsym's result, so it is copied. */
#define LOAD(name)                                    \
    __typeof__(indecomp_##name) *name;                \
    do {                                              \
        void *at = dlsym(library, "indecomp_" #name); \
        CHECK(at);                                    \
        memcpy(&name, &at, sizeof at);                \
    } while (0)

static void *reload(void *path) {
    for (int round = 0; round < 1000; round++) {
        void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
        CHECK(library);
        LOAD(presentation_read_buffer);
        LOAD(presentation_free);
        LOAD(decompose);
        LOAD(decomposition_block_count);
        LOAD(decomposition_free);
        indecomp_presentation *module;
        indecomp_decomposition *sum;
        CHECK(presentation_read_buffer(PAPER_SCC, strlen(PAPER_SCC), NULL, &module, NULL) == INDECOMP_OK);
        CHECK(decompose(module, NULL, &sum, NULL) == INDECOMP_OK && decomposition_block_count(sum) == 2);
        decomposition_free(sum);
        presentation_free(module);
        CHECK(!dlclose(library));
    }
    return NULL;
}

int main(int argc, char **argv) {
    pthread_t thread;
    CHECK(argc == 2 && !dlopen(argv[1], RTLD_NOW | RTLD_NOLOAD));
    CHECK(!pthread_create(&thread, NULL, reload, argv[1]) && !pthread_join(thread, NULL));
    return 0;
}
