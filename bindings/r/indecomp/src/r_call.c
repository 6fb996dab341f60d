/* The entry points, with errors and interrupts. */
#include "shim.h"

#include <R_ext/Rdynload.h>
#include <R_ext/Visibility.h>
#include <setjmp.h>

/* A handler of a warning or an interrupt may call the package again, so calls form a stack. */
typedef struct Frame {
    Call call;
    const char *routine;
    SEXP continuation, kept;
    int is_unwinding;
    struct Frame *outer;
} Frame;

static Frame *innermost;

SEXP keep(SEXP value) { return SET_VECTOR_ELT(innermost->kept, 0, value); }

void *scratch(size_t count, size_t size) { return memset(R_alloc(count ? count : 1, (int)size), 0, count * size); }

SEXP call_package(const char *function, SEXP first, SEXP second, SEXP third) {
    SEXP package = PROTECT(R_FindNamespace(PROTECT(Rf_mkString("indecomp"))));
    SEXP quoted = PROTECT(Rf_lang2(R_QuoteSymbol, first));
    SEXP call =
        third ? Rf_lang4(Rf_install(function), quoted, second, third) : Rf_lang3(Rf_install(function), quoted, second);
    SEXP result = Rf_eval(PROTECT(call), package);
    UNPROTECT(4);
    return result;
}

void raise_error(indecomp_status status, const char *message, const char *cause) {
    if (innermost->is_unwinding) R_ContinueUnwind(innermost->continuation);
    SEXP text = new_text(message);
    SEXP code = scalar(INTEGERS, status);
    call_package("raise", text, code, new_text(cause ? cause : "other"));
}

void raise_warning(const char *message, const char *cause) {
    SEXP text = new_text(message);
    call_package("warn", text, new_text(cause), NULL);
    UNPROTECT(2);
}

static SEXP check_interrupt(void *unused) {
    (void)unused;
    R_CheckUserInterrupt();
    return R_NilValue;
}

static void stop_jump(void *landing, Rboolean is_jumping) {
    if (is_jumping) longjmp(*(jmp_buf *)landing, 1);
}

/* R must not jump over Rust's frames. So a jump is stopped here and cancels the library's call, whose
 * error resumes it. The user's handlers see the interrupt as they would anywhere else. */
static int32_t poll_interrupt(void *user, const char *phase, uint64_t done, uint64_t total) {
    (void)phase, (void)done, (void)total;
    Frame *frame = user;
    jmp_buf landing;
    if (setjmp(landing)) {
        frame->is_unwinding = 1;
    } else if (!frame->is_unwinding) {
        R_UnwindProtect(check_interrupt, NULL, stop_jump, &landing, frame->continuation);
    }
    return frame->is_unwinding;
}

static SEXP start(void *user) {
    Frame *frame = innermost = user;
    SEXP result = run(&frame->call, frame->routine);
    if (frame->is_unwinding) R_ContinueUnwind(frame->continuation);
    UNPROTECT(1);
    return result;
}

static void finish(void *user) {
    Frame *frame = user;
    release(&frame->call);
    innermost = frame->outer;
}

static SEXP enter(SEXP routine, SEXP subject, SEXP arguments) {
    Frame frame = {.routine = CHAR(Rf_asChar(routine)), .outer = innermost};
    frame.call = (Call){.subject = subject, .arguments = arguments, .poll = poll_interrupt, .host = &frame};
    frame.continuation = PROTECT(R_MakeUnwindCont());
    frame.kept = PROTECT(Rf_allocVector(VECSXP, 1));
    SEXP result = R_ExecWithCleanup(start, &frame, finish, &frame);
    UNPROTECT(2);
    return result;
}

attribute_visible void R_init_indecomp(DllInfo *library) {
    /* The cast goes through the one function type that compilers let stand for any other. */
    static const R_CallMethodDef routines[] = {{"enter", (DL_FUNC)(void (*)(void))enter, 3}, {NULL, NULL, 0}};
    R_registerRoutines(library, NULL, routines, NULL, NULL);
    R_useDynamicSymbols(library, FALSE);
    R_forceSymbols(library, TRUE);
}
