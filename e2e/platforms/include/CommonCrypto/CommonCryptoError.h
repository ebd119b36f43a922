// zig has no headers for this part of macOS. The two here declare what mimalloc uses of it.

enum { kCCSuccess = 0 };
