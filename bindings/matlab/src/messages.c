/* Errors and warnings, with their remedies in the terms of this package. */
#include "gateway.h"

#include <stdarg.h>

enum { LONGEST = 8192 };

/* The identifier of a warning, and the remedy. */
static const char *const causes[][2] = {
    [INDECOMP_CAUSE_NEEDS_PRIME] = {NULL, "give 'Prime'"},
    [INDECOMP_CAUSE_NEEDS_DEGREE] = {NULL, "give 'Degree'"},
    [INDECOMP_CAUSE_NEEDS_FUNCTION] = {NULL, "try 'Function', 'dtm' or 'Bifil', 'degree'"},
    [INDECOMP_CAUSE_NEEDS_CHANNELS] = {NULL, "give 'Channels'"},
    [INDECOMP_CAUSE_LOOKS_LIKE_DISTANCES] = {NULL, "give 'Datatype', 'metric', with 'Function' or 'Bifil'"},
    [INDECOMP_CAUSE_LOOKS_LIKE_SIMPLICES] = {NULL, "give 'Datatype', 'bifiltration'"},
    [INDECOMP_CAUSE_LOOKS_LIKE_GRAPH] = {NULL, "read that with 'Datatype', 'graph', or call indecomp.fromGraph"},
    [INDECOMP_CAUSE_TOO_MANY_EDGES] = {NULL, "give 'MaxDist', or 'Bifil', 'delaunay'"},
    [INDECOMP_CAUSE_OTHER_EXTENSION] = {NULL, "or give 'Format'"},
    [INDECOMP_CAUSE_UNPACKS_TOO_FAR] = {NULL, "give 'MemoryLimit'"},
    [INDECOMP_CAUSE_NEEDLESS_DEGREE] = {"indecomp:needlessDegree", "call indecomp.read without 'Degree'"},
    [INDECOMP_CAUSE_NO_CELLS] = {"indecomp:noCells", NULL},
    [INDECOMP_CAUSE_NO_SIGNS] = {"indecomp:noSigns", "give 'Prime', 2, or the signs"},
    [INDECOMP_CAUSE_SURPLUS_LINES] = {"indecomp:surplusLines", NULL},
    [INDECOMP_CAUSE_ROUNDED_GRADE] = {"indecomp:roundedGrade", NULL},
    [INDECOMP_CAUSE_NAMED_VERTEX] = {"indecomp:namedVertex", NULL},
    [INDECOMP_CAUSE_NOT_TOTAL] = {"indecomp:notTotal", "leave out 'Algorithm'"},
    [INDECOMP_CAUSE_NEEDS_FIELD] = {NULL, "give 'Field'"}};

static const char *const *entry(indecomp_cause cause) {
    return causes[(size_t)cause < COUNT(causes) ? cause : INDECOMP_CAUSE_OTHER];
}

static const char *advised(char text[LONGEST], const char *message, indecomp_cause cause) {
    const char *remedy = entry(cause)[1];
    snprintf(text, LONGEST, "%s%s%s%s", message, remedy ? " (" : "", remedy ? remedy : "", remedy ? ")" : "");
    return text;
}

static void raise_error(indecomp_status status, const char *message, indecomp_cause cause) {
    /* In the order of the status codes. */
    static const char *const identifiers[] = {"indecomp:argument",  "indecomp:parse",     "indecomp:io",
                                              "indecomp:cancelled", "indecomp:timeLimit", "indecomp:memory"};
    char text[LONGEST];
    advised(text, message, cause);
    size_t kind = (size_t)status - 1;
    release();
    /* Only Ctrl-C cancels a call. The interpreter acts on it at its next statement. */
    if (status == INDECOMP_ERROR_CANCELLED) mexEvalString("1;");
    mexErrMsgIdAndTxt(kind < COUNT(identifiers) ? identifiers[kind] : "indecomp:internal", "%s", text);
}

void check(indecomp_status status) {
    if (status == INDECOMP_OK) return;
    raise_error(status, indecomp_error_message_one_based(live.error), indecomp_error_cause(live.error));
}

void require(int condition, const char *format, ...) {
    if (!condition) {
        char text[256];
        va_list rest;
        va_start(rest, format);
        vsnprintf(text, sizeof text, format, rest);
        va_end(rest);
        raise_error(INDECOMP_ERROR_ARGUMENT, text, INDECOMP_CAUSE_OTHER);
    }
}

void out_of_memory(void) { raise_error(INDECOMP_ERROR_MEMORY, "out of memory", INDECOMP_CAUSE_OTHER); }

int warn(const char *message, const indecomp_cause *cause) {
    char text[LONGEST];
    if (!message) return 0;
    const char *identifier = entry(*cause)[0];
    mexWarnMsgIdAndTxt(identifier ? identifier : "indecomp:input", "%s", advised(text, message, *cause));
    return 1;
}
