/* Assertions for the C and C++ tests. Unlike assert, no flag turns them off. */
#ifndef CHECK_H
#define CHECK_H

#include <stdio.h>
#include <stdlib.h>

#include <indecomp.h>

static inline void check_at(int holds, const char *file, int line, const char *what, const char *detail) {
    if (holds) return;
    fprintf(stderr, "%s:%d: failed: %s %s\n", file, line, what, detail);
    exit(1);
}

#define CHECK(...) check_at(!!(__VA_ARGS__), __FILE__, __LINE__, #__VA_ARGS__, "")

/* Calls indecomp_NAME, which must return `expected`, with an error exactly if that is a failure. */
#define EXPECT(expected, name, ...)                                                              \
    do {                                                                                         \
        indecomp_error *error_ = (indecomp_error *)&error_;                                      \
        indecomp_status status_ = indecomp_##name(__VA_ARGS__, &error_);                         \
        check_at(status_ == (expected), __FILE__, __LINE__, #name " gives " #expected ";",       \
                 indecomp_error_message(error_));                                                \
        CHECK(indecomp_error_status(error_) == status_);                                         \
        CHECK(status_ == INDECOMP_OK ? error_ == NULL : *indecomp_error_message(error_) != 0);   \
        indecomp_error_free(error_);                                                             \
    } while (0)

#define OK(name, ...) EXPECT(INDECOMP_OK, name, __VA_ARGS__)

#endif
