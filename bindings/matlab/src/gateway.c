/*
 * gateway(routine, subject, settings): the entry point.
 *
 * An error, or a failure to create an array, leaves the gateway at once. So the call and its scratch memory
 * are parked here, where the next call finds them.
 */
#include "shim.h"

#include <stdlib.h>

/* Stands before each scratch array, and aligns it. */
typedef union Header {
    union Header *previous;
    uint64_t alignment;
} Header;

static Call live;
static Header *allocations;

/* Not mxMalloc: Octave keeps a record for ever of each block that it had to reclaim itself. */
void *scratch(size_t count, size_t size) {
    Header *header = count < SIZE_MAX / 2 / size ? calloc(1, sizeof(Header) + count * size) : NULL;
    if (!header) raise_error(INDECOMP_ERROR_MEMORY, "out of memory", NULL);
    header->previous = allocations;
    allocations = header;
    return header + 1;
}

void release_all(void) {
    while (allocations) {
        Header *last = allocations;
        allocations = last->previous;
        free(last);
    }
    release(&live);
}

void mexFunction(int output_count, mxArray *outputs[], int input_count, const mxArray *inputs[]) {
    /* Rust may leave a destructor with this thread, so `clear mex` must not unload the code.
     * Octave's mexIsLocked would search the whole load path for a function in a package. */
    static int is_locked = 0;
    if (!is_locked) {
        is_locked = 1;
        mexLock();
        mexAtExit(release_all);
    }
    release_all();
    char routine[LONGEST_NAME];
    require(input_count == 3 && output_count <= 1 && mxIsChar(inputs[0]) &&
                mxGetString(inputs[0], routine, sizeof routine) == 0 && record_count((Value)inputs[2]) == 1,
            "call the functions of the package indecomp, not its gateway");
    live = (Call){.subject = (Value)inputs[1], .arguments = (Value)inputs[2], .poll = is_interrupted};
    outputs[0] = run(&live, routine);
    release_all();
}
