/* The bytes that glibc's allocator has handed out, to R and to the library alike. */
#include <malloc.h>

void heap_in_use(double *bytes) {
    struct mallinfo2 heap = mallinfo2();
    *bytes = (double)(heap.uordblks + heap.hblkhd);
}
