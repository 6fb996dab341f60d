/* Finite fields. A struct has `field` only if that is not its `prime`. */
#include "gateway.h"

void new_over(const mxArray *subject, size_t parameters, int is_complex) {
    const mxArray *prime = field(subject, 0, "prime"), *order = optional_field(subject, "field");
    uint32_t size = order ? natural(order, "Field") : natural(prime, "Prime");
    if (is_complex) {
        CHECKED((order ? indecomp_complex_new_over : indecomp_complex_new), parameters, size, &live.filtration);
    } else {
        CHECKED((order ? indecomp_presentation_new_over : indecomp_presentation_new), parameters, size,
                &live.module);
    }
    uint32_t own = is_complex ? indecomp_complex_prime(live.filtration) : indecomp_presentation_prime(live.module);
    require(mxIsEmpty(prime) || natural(prime, "Prime") == own, "the field F%u has the characteristic %u",
            (unsigned)size, (unsigned)own);
}

void set_order(const mxArray *order) {
    CHECKED(indecomp_options_set, live.options, "field", order ? natural(order, "Field") : 0);
}

void add_order(mxArray *structs, uint32_t order, uint32_t prime) {
    if (order == prime) return;
    int number = mxAddField(structs, "field");
    if (number < 0) out_of_memory();
    for (size_t index = 0; index < (size_t)mxGetNumberOfElements(structs); index++) {
        mxSetFieldByNumber(structs, index, number, mxCreateDoubleScalar(order));
    }
}
