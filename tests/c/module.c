/* With MODULE defined, a loadable module around the static library. Without, a program that calls it. */
#include <stddef.h>

size_t count_summands(void);

#ifdef MODULE
#include "fixtures.h"

#ifdef _WIN32
__declspec(dllexport)
#endif
size_t count_summands(void) {
    indecomp_presentation *module;
    indecomp_decomposition *sum;
    OK(presentation_read_buffer, PAPER_SCC, strlen(PAPER_SCC), NULL, &module);
    OK(decompose, module, NULL, &sum);
    size_t count = indecomp_decomposition_block_count(sum);
    indecomp_decomposition_free(sum);
    indecomp_presentation_free(module);
    return count;
}
#else
int main(void) { return count_summands() != 2; }
#endif
