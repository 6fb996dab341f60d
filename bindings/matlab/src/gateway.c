/* gateway(command, subject, settings): the entry point, with its options and handles. */
#include "gateway.h"

#include <stdlib.h>

Live live;

/* Stands before each scratch array, and aligns it. */
typedef union Header {
    union Header *previous;
    uint64_t alignment;
} Header;

/* Not mxMalloc: Octave keeps a record for ever of each block that it had to reclaim itself. */
void *scratch(size_t count, size_t size) {
    Header *header = count < SIZE_MAX / 2 / size ? malloc(sizeof(Header) + count * size) : NULL;
    if (!header) out_of_memory();
    header->previous = live.allocations;
    live.allocations = header;
    return header + 1;
}

void release(void) {
    while (live.allocations) {
        Header *last = live.allocations;
        live.allocations = last->previous;
        free(last);
    }
    indecomp_error_free(live.error);
    indecomp_options_free(live.options);
    indecomp_complex_free(live.filtration);
    indecomp_filtration_free(live.data);
    indecomp_presentation_free(live.module);
    indecomp_presentation_free(live.minimal);
    indecomp_presentation_free(live.source);
    indecomp_homomorphisms_free(live.maps);
    indecomp_decomposition_free(live.sum);
    indecomp_picture_free(live.picture);
    indecomp_resolution_free(live.resolution);
    memset(&live, 0, sizeof live);
}

const mxArray *setting(const char *name) { return optional_field(live.settings, name); }

int flag(const char *name) {
    if (!setting(name)) return 0;
    double value = *read_vector(setting(name), 1, name);
    require(value == 0 || value == 1, "%s must be true or false", name);
    return value == 1;
}

int wants_cycles(void) { return flag("Cycles") | flag("Cells"); }

static void load_options(void) {
    static const char *const names[][2] = {
        {"Threads", "threads"}, {"TimeLimit", "time_limit"}, {"MemoryLimit", "memory_limit"},
        {"Prime", "prime"},     {"Degree", "degree"},        {"Algorithm", "algorithm"},
        {"Field", "field"}};
    CHECKED(indecomp_options_new, &live.options);
    watch_interrupts();
    CHECKED(indecomp_options_set, live.options, "one_based", 1);
    CHECKED(indecomp_options_set, live.options, "column_major", 1);
    for (size_t i = 0; i < COUNT(names); i++) {
        const mxArray *value = setting(names[i][0]);
        if (value)
            CHECKED(indecomp_options_set, live.options, names[i][1], *read_vector(value, 1, names[i][0]));
    }
    CHECKED(indecomp_options_set, live.options, "basis", flag("Basis"));
    CHECKED(indecomp_options_set, live.options, "verify", flag("Verify"));
    CHECKED(indecomp_options_set, live.options, "cycles", wants_cycles());
    CHECKED(indecomp_options_set, live.options, "any_extension", setting("Format") != NULL);
}

static Command *find_command(const mxArray *text) {
#define NAMED(command)    \
    {                     \
        #command, command \
    }
    static const struct {
        const char *name;
        Command *run;
    } commands[] = {NAMED(describe_complex),  NAMED(present),
                    NAMED(read_module),       NAMED(minimise),
                    NAMED(write_scc),         NAMED(decompose),
                    NAMED(write_sccsum),      NAMED(write_json),
                    NAMED(write_svg),         NAMED(resolve),
                    NAMED(dimensions),        NAMED(blockcode),
                    NAMED(barcode),           NAMED(interval_decomposable),
                    NAMED(block_decomposable), NAMED(describe_filtration),
                    NAMED(coarsen),           NAMED(hom),
                    NAMED(isomorphism),       NAMED(group),
                    NAMED(prominence),        NAMED(describe_picture),
                    NAMED(write_html),        NAMED(pack)};
    char name[32];
    if (!mxIsChar(text) || mxGetString(text, name, sizeof name) != 0) return NULL;
    for (size_t i = 0; i < COUNT(commands); i++) {
        if (strcmp(name, commands[i].name) == 0) return commands[i].run;
    }
    return NULL;
}

void mexFunction(int output_count, mxArray *outputs[], int input_count, const mxArray *inputs[]) {
    /* Rust may leave a destructor with this thread, so `clear mex` must not unload the code.
     * Octave's mexIsLocked would search the whole load path for a function in a package. */
    static int is_locked = 0;
    if (!is_locked) {
        is_locked = 1;
        mexLock();
        mexAtExit(release);
    }
    release();
    require(indecomp_abi_version() == INDECOMP_ABI_VERSION, "the library has another ABI version");
    Command *command = input_count == 3 ? find_command(inputs[0]) : NULL;
    require(command && output_count <= 1 && mxIsStruct(inputs[2]) && mxGetNumberOfElements(inputs[2]) == 1,
            "call the functions of the package indecomp, not its gateway");
    live.settings = inputs[2];
    load_options();
    mxArray *result = command(inputs[1]);
    release();
    if (result) outputs[0] = result;
}
