/* Finite fields. An object has the item `field` only if that is not its `prime`. */
#include "shim.h"

void new_over(Call *call, SEXP about, size_t parameters, int is_complex) {
    SEXP prime = field(about, "prime"), order = field(about, "field");
    int is_prime = Rf_isNull(order);
    uint32_t size = is_prime ? natural(prime, "prime") : natural(order, "field");
    if (is_complex) {
        CHECKED((is_prime ? indecomp_complex_new : indecomp_complex_new_over), parameters, size,
                &call->filtration);
    } else {
        CHECKED((is_prime ? indecomp_presentation_new : indecomp_presentation_new_over), parameters, size,
                &call->module);
    }
    uint32_t own =
        is_complex ? indecomp_complex_prime(call->filtration) : indecomp_presentation_prime(call->module);
    require(Rf_isNull(prime) || natural(prime, "prime") == own, "the field F%u has the characteristic %u",
            (unsigned)size, (unsigned)own);
}

void set_order(Call *call, SEXP order) {
    CHECKED(indecomp_options_set, call->options, "field", Rf_isNull(order) ? 0 : natural(order, "field"));
}

SEXP order_item(uint32_t order, uint32_t prime) {
    if (order == prime) return R_NilValue;
    const char *items[] = {"field", ""};
    SEXP result = PROTECT(Rf_mkNamed(VECSXP, items));
    SET_VECTOR_ELT(result, 0, Rf_ScalarInteger((int)order));
    UNPROTECT(1);
    return result;
}
