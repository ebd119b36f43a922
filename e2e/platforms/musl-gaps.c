// Bun needs a C++ library, and Debian's is built for glibc. This defines what that imports and musl lacks.

#include <stdlib.h>

char __libc_single_threaded;
char __cpu_model[16];
void __cpu_indicator_init(void) {}

#define NEVER_CALLED(name) void name(void) { abort(); }
NEVER_CALLED(__cxa_thread_atexit_none)
NEVER_CALLED(__isoc23_strtoul)
NEVER_CALLED(__strftime_l)
NEVER_CALLED(_dl_find_object)
NEVER_CALLED(arc4random)
NEVER_CALLED(strfromf128)
NEVER_CALLED(strtof128)
