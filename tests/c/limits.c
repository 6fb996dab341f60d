/*
 * Stops calls at later and later points, by callback, token, time and memory. Each attempt must give its
 * status or the right answer, on the same handles, so nothing here depends on the machine's speed.
 */
#include <math.h>
#include <pthread.h>

#include "answers.h"

enum { POINTS = 120 };

static indecomp_complex *filtration;
static uint64_t answer;
static pthread_t caller;

/* H1 of the complex, or without one of scattered points, as the options filter them. */
static indecomp_status homology(const indecomp_options *options, indecomp_presentation **module,
                                indecomp_error **error) {
    if (filtration) return indecomp_complex_homology(filtration, 1, options, module, error);
    double points[2 * POINTS];
    for (uint32_t i = 0; i < 2 * POINTS; i++) points[i] = height(i / 2, i % 2);
    indecomp_filtration *data;
    indecomp_status status =
        indecomp_filtration_from_points(POINTS, 2, points, 0, NULL, options, &data, error);
    if (!status) status = indecomp_filtration_homology(data, 1, options, module, error);
    indecomp_filtration_free(data);
    return status;
}

/* Homology, decomposition, verification and resolution. Returns 1 if `status` stopped one of them. */
static int stopped(const indecomp_options *options, indecomp_status status) {
    indecomp_presentation *module = NULL;
    indecomp_decomposition *sum = NULL;
    indecomp_resolution *resolution = NULL;
    indecomp_error *error;
    int failed = homology(options, &module, &error) ||
                 indecomp_decompose(module, options, &sum, &error) ||
                 indecomp_decomposition_verify(sum, module, options, &error) ||
                 indecomp_decomposition_resolve(sum, options, &resolution, &error);
    CHECK(failed ? indecomp_error_status(error) == status && !resolution : resolution != NULL);
    CHECK(!sum || fingerprint(sum) == answer);
    indecomp_error_free(error);
    indecomp_resolution_free(resolution);
    indecomp_decomposition_free(sum);
    indecomp_presentation_free(module);
    return failed;
}

typedef struct {
    int reports, stop_at;
    indecomp_cancel_token *token;
} plan;

static void *cancel(void *token) {
    indecomp_cancel_token_cancel(token);
    return NULL;
}

static int32_t report(void *user, const char *phase, uint64_t done, uint64_t total) {
    plan *run = user;
    CHECK(pthread_equal(pthread_self(), caller));
    CHECK(*phase && (total == 0 || done <= total));
    if (++run->reports != run->stop_at) return 0;
    if (!run->token) return -7;
    pthread_t other;
    CHECK(!pthread_create(&other, NULL, cancel, run->token) && !pthread_join(other, NULL));
    return 0;
}

static void stop_at_each_report(indecomp_options *options, int by_token) {
    for (int stop_at = 1, reached = 1; reached; stop_at += 1 + stop_at / 2) {
        plan run = {0, stop_at, NULL};
        if (by_token) OK(cancel_token_new, &run.token);
        OK(options_set_cancel_token, options, run.token);
        OK(options_set_progress, options, report, &run);
        int failed = stopped(options, INDECOMP_ERROR_CANCELLED);
        reached = run.reports >= stop_at;
        /* A token set during the very last report comes too late. */
        CHECK(by_token && stop_at > 1 ? failed <= reached : failed == reached);
        CHECK(reached || run.reports >= 4);
        indecomp_cancel_token_free(run.token);
    }
    OK(options_set_cancel_token, options, NULL);
    OK(options_set_progress, options, NULL, NULL);
}

static void raise_until_done(indecomp_options *options, const char *name, double limit,
                             indecomp_status status) {
    OK(options_set, options, name, 0);
    CHECK(stopped(options, status));
    do {
        OK(options_set, options, name, limit *= 3);
        CHECK(limit < 1e10);
    } while (stopped(options, status));
    OK(options_set, options, name, INFINITY);
}

/* Frees the options. */
static void stop_in_every_way(indecomp_options *options) {
    OK(options_set, options, "threads", 4);
    OK(options_set, options, "basis", 1);
    stop_at_each_report(options, 0);
    stop_at_each_report(options, 1);
    raise_until_done(options, "time_limit", 1e-4, INDECOMP_ERROR_TIME_LIMIT);
    raise_until_done(options, "memory_limit", 1000, INDECOMP_ERROR_MEMORY);
    indecomp_options_free(options);
}

static void stop_points(const char *kind, const char *function) {
    indecomp_options *options = with_text("bifil", kind);
    indecomp_presentation *module;
    indecomp_decomposition *sum;
    if (function) OK(options_set_text, options, "function", function);
    OK(options_set, options, "maxdist", 200);
    OK(options_set, options, "cycles", 1);
    CHECK(!homology(options, &module, NULL));
    OK(decompose, module, NULL, &sum);
    CHECK(indecomp_decomposition_block_count(sum) > 1);
    answer = fingerprint(sum);
    indecomp_decomposition_free(sum);
    indecomp_presentation_free(module);
    stop_in_every_way(options);
}

int main(void) {
    caller = pthread_self();
    stop_points("function", "dtm");
    stop_points("delaunay", "dtm");
    stop_points("degree", NULL);
    filtration = terrain(THREADED_SIDE);
    answer = terrain_answer(THREADED_SIDE, 1);
    stop_in_every_way(with_threads(0));
    indecomp_complex_free(filtration);
    return 0;
}
