/* Ctrl-C. Each host sets a flag, which is only read here: their own checks would throw through the library. */
#define _GNU_SOURCE
#include "shim.h"

#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#ifdef _WIN32
#include <windows.h>
#else
#include <dlfcn.h>
#endif

typedef bool (*Question)(void);

/* A symbol of the host, or NULL. Windows needs to be told the library. */
static void *find(const char *library, const char *name) {
#ifdef _WIN32
    HMODULE module = GetModuleHandleA(library);
    FARPROC found = module ? GetProcAddress(module, name) : NULL;
    void *address;
    memcpy(&address, &found, sizeof address);
    return address;
#else
    (void)library;
    return dlsym(RTLD_DEFAULT, name);
#endif
}

/* Octave's flag, which is positive once Ctrl-C was pressed. The library that MEX files link to does not have it. */
static const volatile sig_atomic_t *find_flag(void) {
    enum { LAST_VERSION = 40 };
    void *found = NULL;
    for (int version = 1; version <= LAST_VERSION && !found; version++) {
        char library[LONGEST_NAME];
        snprintf(library, sizeof library, "liboctave-%d.dll", version);
        found = find(library, "octave_interrupt_state");
    }
    return found;
}

int32_t is_interrupted(void *user, const char *phase, uint64_t done, uint64_t total) {
    (void)user, (void)phase, (void)done, (void)total;
    static const volatile sig_atomic_t *flag;
    static Question question;
    static bool has_looked = false;
    if (!has_looked) {
        /* MATLAB exports this but does not document it, so it may be missing. */
        void *found = find("libut.dll", "utIsInterruptPending");
        memcpy(&question, &found, sizeof question);
        flag = find_flag();
        has_looked = true;
    }
    return (flag && *flag > 0) || (question && question());
}
