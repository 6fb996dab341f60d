/* Prominence, selections, and giving bases and cells back. */
#include "probe.h"

#define BOX(a, b, c, d) ((const double[]){a, b, c, d})

static void probe_prominence(void) {
    double values[4];
    REFUSED(decomposition_range, NULL, values);
    REFUSED(decomposition_range, paper_sum, NULL);
    ACCEPTED(decomposition_range, paper_sum, values);
    CHECK(values[0] == 0 && values[1] == 0 && values[2] == 2 && values[3] == 2);

    REFUSED(decomposition_prominence, NULL, NULL, NULL, values);
    REFUSED(decomposition_prominence, paper_sum, NULL, NULL, NULL);
    REFUSED(decomposition_prominence, paper_sum, BOX(0, 0, NAN, 1), NULL, values);
    REFUSED(decomposition_prominence, paper_sum, BOX(2, 0, 1, 1), NULL, values);
    FAILS(INDECOMP_ERROR_CANCELLED, decomposition_prominence, paper_sum, NULL, cancelled, values);
    ACCEPTED(decomposition_prominence, zero_sum, NULL, NULL, NULL);
    ACCEPTED(decomposition_prominence, paper_sum, NULL, NULL, values);
    CHECK(values[0] == 3 && values[1] == 1);
    ACCEPTED(decomposition_prominence, paper_sum, BOX(0, 1, 5, 1), NULL, values);
    CHECK(values[0] == 5 && values[1] == 1);
}

void probe_selections(void) {
    indecomp_decomposition *part;
    double value;
    size_t count, size;
    probe_prominence();
    NO(decomposition, decomposition_select, NULL, 0, NULL);
    NO(decomposition, decomposition_select, paper_sum, 1, NULL);
    NO(decomposition, decomposition_select, paper_sum, 1, U64(2));
    NO(decomposition, decomposition_select, paper_sum, HUGE_COUNT, U64(0));
    CREATED(decomposition, decomposition_select, zero_sum, 0, NULL);
    OK(decomposition_select, paper_sum, 1, U64(0), &part);
    OK(decomposition_prominence, part, NULL, NULL, &value);
    CHECK(value == 3);

    REFUSED(decomposition_set_cells, part, 1, 2, U32(4, 5));
    REFUSED(decomposition_set_basis, NULL, INDECOMP_BASIS_CYCLES, U64(0, 1, 2), 2, U32(1, 0), NULL);
    REFUSED(decomposition_set_basis, part, 3, U64(0, 1, 2), 2, U32(1, 0), NULL);
    REFUSED(decomposition_set_basis, part, INDECOMP_BASIS_CYCLES, NULL, 2, U32(1, 0), NULL);
    REFUSED(decomposition_set_basis, part, INDECOMP_BASIS_CYCLES, U64(0, 3, 2), 2, U32(1, 0), NULL);
    ACCEPTED(decomposition_set_basis, part, INDECOMP_BASIS_CYCLES, U64(0, 1, 2), 2, U32(1, 0), NULL);
    REFUSED(decomposition_set_cells, NULL, 2, 2, U32(4, 5, 5, 6));
    REFUSED(decomposition_set_cells, part, 1, 2, U32(4, 5));
    REFUSED(decomposition_set_cells, part, 2, 0, U32(4, 5));
    REFUSED(decomposition_set_cells, part, HUGE_COUNT, 2, U32(4, 5));
    ACCEPTED(decomposition_set_cells, part, 2, 2, U32(4, 5, 5, 6));
    CHECK(indecomp_decomposition_cells(part, &count, &size)[3] == 6 && count == 2 && size == 2);

    /* A basis is taken on trust, so checking a false one must fail cleanly. */
    ACCEPTED(decomposition_set_basis, part, INDECOMP_BASIS_RELATIONS, U64(0, 1), 1, U32(UINT32_MAX), NULL);
    REFUSED(decomposition_verify, part, paper, NULL);
    CHECK(indecomp_decomposition_block(part, 0));
    REFUSED(decomposition_set_cells, part, 2, 2, U32(4, 5, 5, 6));
    indecomp_decomposition_free(part);
}
