#include <stddef.h>

int CCRandomGenerateBytes(void *bytes, size_t count);
