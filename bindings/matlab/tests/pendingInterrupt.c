/* Stands in for the function by which MATLAB tells of Ctrl-C. */
#include <stdbool.h>

bool utIsInterruptPending(void) { return true; }
