/* The bytes that glibc's allocator has handed out, to the host and to the library alike. */
#include <malloc.h>

#include "mex.h"

void mexFunction(int output_count, mxArray *outputs[], int input_count, const mxArray *inputs[]) {
    (void)output_count, (void)input_count, (void)inputs;
    struct mallinfo2 heap = mallinfo2();
    outputs[0] = mxCreateDoubleScalar((double)(heap.uordblks + heap.hblkhd));
}
