/* Loads, uses and unloads the library 1,000 times, on a thread that ends only after the last unload. */
#include <pthread.h>

#include "fixtures.h"

#ifdef _WIN32
#include <windows.h>
#define OPEN(path) LoadLibraryA(path)
#define IS_OPEN(path) GetModuleHandleA(path)
#define FIND(library, name) GetProcAddress(library, name)
#define CLOSE(library) FreeLibrary(library)
typedef FARPROC address;
#else
#include <dlfcn.h>
#define OPEN(path) dlopen(path, RTLD_NOW | RTLD_LOCAL)
#define IS_OPEN(path) dlopen(path, RTLD_NOW | RTLD_NOLOAD)
#define FIND(library, name) dlsym(library, name)
#define CLOSE(library) !dlclose(library)
typedef void *address;
#endif

/* Declares `name` as the loaded function. ISO C has no cast from dlsym's result, so it is copied. */
#define LOAD(name)                                     \
    __typeof__(indecomp_##name) *name;                 \
    do {                                               \
        address at = FIND(library, "indecomp_" #name); \
        CHECK(at);                                     \
        memcpy(&name, &at, sizeof at);                 \
    } while (0)

static void *reload(void *path) {
    for (int round = 0; round < 1000; round++) {
        void *library = OPEN(path);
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
        CHECK(CLOSE(library));
    }
    return NULL;
}

int main(int argc, char **argv) {
    pthread_t thread;
    CHECK(argc == 2 && !IS_OPEN(argv[1]));
    CHECK(!pthread_create(&thread, NULL, reload, argv[1]) && !pthread_join(thread, NULL));
    return 0;
}
