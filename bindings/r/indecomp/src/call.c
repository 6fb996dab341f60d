/* The life of one call: its options, interrupts, errors and handles. */
#include "shim.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>

SEXP call_package(const char *function, SEXP first, SEXP second) {
    SEXP package = PROTECT(R_FindNamespace(PROTECT(Rf_mkString("indecomp"))));
    SEXP quoted = PROTECT(Rf_lang2(R_QuoteSymbol, first));
    SEXP result = Rf_eval(PROTECT(Rf_lang3(Rf_install(function), quoted, second)), package);
    UNPROTECT(4);
    return result;
}

static void raise_error(indecomp_status status, const char *message, indecomp_cause cause) {
    SEXP text = PROTECT(Rf_ScalarString(Rf_mkCharCE(message, CE_UTF8)));
    SEXP codes = PROTECT(Rf_allocVector(INTSXP, 2));
    INTEGER(codes)[0] = status;
    INTEGER(codes)[1] = cause;
    call_package("raise", text, codes);
    UNPROTECT(2);
}

int warn(const char *message, const indecomp_cause *cause) {
    if (!message) return 0;
    SEXP text = PROTECT(Rf_ScalarString(Rf_mkCharCE(message, CE_UTF8)));
    call_package("warn", text, PROTECT(Rf_ScalarInteger(*cause)));
    UNPROTECT(2);
    return 1;
}

void require(int condition, const char *format, ...) {
    if (condition) return;
    char message[256];
    va_list values;
    va_start(values, format);
    vsnprintf(message, sizeof message, format, values);
    va_end(values);
    raise_error(INDECOMP_ERROR_ARGUMENT, message, INDECOMP_CAUSE_OTHER);
}

void check(Call *call, indecomp_status status) {
    if (call->is_unwinding) R_ContinueUnwind(call->continuation);
    if (status == INDECOMP_OK) return;
    raise_error(status, indecomp_error_message_one_based(call->error), indecomp_error_cause(call->error));
}

void *scratch(size_t count, size_t size) { return R_alloc(count ? count : 1, (int)size); }

static SEXP check_interrupt(void *unused) {
    (void)unused;
    R_CheckUserInterrupt();
    return R_NilValue;
}

static void stop_jump(void *landing, Rboolean is_jumping) {
    if (is_jumping) longjmp(*(jmp_buf *)landing, 1);
}

/* R must not jump over Rust's frames. So a jump is stopped here and cancels the library's call,
 * and check() resumes it. The user's handlers see the interrupt as they would anywhere else. */
static int32_t poll_interrupt(void *user, const char *phase, uint64_t done, uint64_t total) {
    (void)phase, (void)done, (void)total;
    Call *call = user;
    jmp_buf landing;
    if (setjmp(landing)) {
        call->is_unwinding = 1;
    } else if (!call->is_unwinding) {
        R_UnwindProtect(check_interrupt, NULL, stop_jump, &landing, call->continuation);
    }
    return call->is_unwinding;
}

static SEXP start(void *user) {
    Call *call = user;
    CHECKED(indecomp_options_new, &call->options);
    CHECKED(indecomp_options_set_progress, call->options, poll_interrupt, call);
    CHECKED(indecomp_options_set, call->options, "one_based", 1);
    CHECKED(indecomp_options_set, call->options, "column_major", 1);
    SEXP names = PROTECT(Rf_getAttrib(call->settings, R_NamesSymbol));
    for (R_xlen_t i = 0; i < Rf_xlength(names); i++) {
        const char *name = CHAR(STRING_ELT(names, i));
        SEXP value = VECTOR_ELT(call->settings, i);
        if (Rf_isNull(value)) continue;
        require(Rf_isNumeric(value) && XLENGTH(value) == 1, "`%s` must be a single number", name);
        require(!Rf_inherits(value, "difftime"), "`%s` must be a number, not a duration", name);
        CHECKED(indecomp_options_set, call->options, name, number_at(value, 0));
    }
    UNPROTECT(1);
    return call->routine(call);
}

static void release(void *user) {
    Call *call = user;
    indecomp_resolution_free(call->resolution);
    indecomp_picture_free(call->picture);
    indecomp_decomposition_free(call->sum);
    indecomp_decomposition_free(call->whole);
    indecomp_homomorphisms_free(call->maps);
    indecomp_presentation_free(call->source);
    indecomp_presentation_free(call->minimal);
    indecomp_presentation_free(call->module);
    indecomp_filtration_free(call->data);
    indecomp_complex_free(call->filtration);
    indecomp_options_free(call->options);
    indecomp_error_free(call->error);
}

SEXP run(SEXP (*routine)(Call *), SEXP arguments, SEXP settings) {
    Call call = {.routine = routine, .arguments = arguments, .settings = settings};
    call.continuation = PROTECT(R_MakeUnwindCont());
    SEXP result = R_ExecWithCleanup(start, &call, release, &call);
    UNPROTECT(1);
    return result;
}
