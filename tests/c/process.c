/* The library in a process that forks, has a small stack, or has little memory. */
#include <pthread.h>
#ifndef _WIN32
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#endif

#include "answers.h"

enum { VERTICES = 1000000 };

#ifndef _WIN32
static void in_child(void (*body)(void)) {
    pid_t child = fork();
    CHECK(child >= 0);
    if (child == 0) {
        body();
        _exit(0);
    }
    int status;
    CHECK(waitpid(child, &status, 0) == child && WIFEXITED(status) && WEXITSTATUS(status) == 0);
}

static indecomp_complex *inherited;
static uint64_t answer;

static void use_inherited_handle(void) {
    indecomp_decomposition *sum = decompose_complex(inherited, 4);
    CHECK(fingerprint(sum) == answer);
    indecomp_decomposition_free(sum);
}

static void fork_after_use(void) {
    answer = terrain_answer(THREADED_SIDE, 4);
    inherited = terrain(THREADED_SIDE);
    in_child(use_inherited_handle);
    use_inherited_handle();
    indecomp_complex_free(inherited);
}
#endif

/* H0 of a path. Its vertices form an antichain, giving one long staircase, or a chain, giving bars. */
static void *decompose_path(void *is_antichain) {
    indecomp_complex *path;
    OK(complex_new, 2, 2, &path);
    for (uint32_t v = 0; v < VERTICES; v++) {
        double x = v, y = is_antichain ? -x : x;
        OK(complex_add_simplex, path, 1, &v, 1, (double[]){x, y});
        if (v > 0) OK(complex_add_simplex, path, 2, (uint32_t[]){v - 1, v}, 1, (double[]){x, y + 1});
    }
    /* With one thread, all the work is on the small stack. */
    indecomp_options *options = with_threads(1);
    indecomp_presentation *module;
    indecomp_decomposition *sum;
    OK(complex_homology, path, 0, options, &module);
    OK(decompose, module, options, &sum);
    CHECK(indecomp_decomposition_block_count(sum) == (is_antichain ? 1 : VERTICES));
    CHECK(indecomp_decomposition_generator_count(sum) == VERTICES);
    CHECK(indecomp_decomposition_relation_count(sum) == VERTICES - 1);
    CHECK(indecomp_decomposition_is_interval_decomposable(sum));
    indecomp_decomposition_free(sum);
    indecomp_presentation_free(module);
    indecomp_options_free(options);
    indecomp_complex_free(path);
    return NULL;
}

static void long_paths_on_a_small_stack(void) {
    pthread_attr_t small;
    pthread_t thread;
    CHECK(!pthread_attr_init(&small) && !pthread_attr_setstacksize(&small, 512 << 10));
    CHECK(!pthread_create(&thread, &small, decompose_path, NULL) && !pthread_join(thread, NULL));
    CHECK(!pthread_create(&thread, &small, decompose_path, "yes") && !pthread_join(thread, NULL));
    pthread_attr_destroy(&small);
}

/* A parse error, not one of memory, shows that nothing was reserved for the announced cells. */
static void announced_cells_are_not_reserved(void) {
    static const char *const texts[] = {"scc2020\n2\n2000000000 2000000000 0\n1 1 ;\n",
                                        "firep\nx\ny\n2000000000 2000000000 0\n1 1 ;\n"};
#ifdef __linux__
    /* macOS refuses so low a cap, and Windows has none of this kind. */
    CHECK(!setrlimit(RLIMIT_AS, &(struct rlimit){1 << 30, 1 << 30}));
#endif
    for (size_t i = 0; i < 2; i++) {
        FILE *file = fopen("huge.txt", "wb");
        CHECK(strlen(texts[i]) == 40 && file && fputs(texts[i], file) >= 0 && !fclose(file));
        indecomp_presentation *module;
        indecomp_complex *filtration;
        EXPECT(INDECOMP_ERROR_PARSE, presentation_read_file, "huge.txt", NULL, &module);
        EXPECT(INDECOMP_ERROR_PARSE, complex_read_file, "huge.txt", NULL, &filtration);
    }
}

int main(void) {
#ifdef _WIN32
    announced_cells_are_not_reserved();
#else
    in_child(announced_cells_are_not_reserved);
    fork_after_use();
#endif
    long_paths_on_a_small_stack();
    return 0;
}
