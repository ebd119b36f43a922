//! More stack for a deep recursion.

#[cfg(not(target_family = "wasm"))]
pub use stacker::maybe_grow;

/// WebAssembly's calls use the engine's own stack, which cannot grow. The engine throws when that is full.
#[cfg(target_family = "wasm")]
pub fn maybe_grow<T>(_least: usize, _size: usize, work: impl FnOnce() -> T) -> T {
    work()
}

/// The same, for walks that may touch all of the new stack.
pub fn with_at_least<T>(needed: usize, walks: impl FnOnce() -> T) -> T {
    #[cfg(target_os = "linux")]
    if stacker::remaining_stack().is_none_or(|left| left < needed) {
        return stacker::grow(needed, || {
            ask_for_huge_pages(needed);
            walks()
        });
    }
    maybe_grow(needed, needed, walks)
}

/// Touching a new stack one small page at a time takes longer than the walks do.
#[cfg(target_os = "linux")]
fn ask_for_huge_pages(stack_bytes: usize) {
    const HUGE_PAGE: usize = 2 << 20;
    let here = std::ptr::from_ref(&stack_bytes).addr();
    let start = (here - stack_bytes + HUGE_PAGE).next_multiple_of(HUGE_PAGE);
    // SAFETY: the range lies in this stack, and the advice changes no contents. If it is refused, nothing is lost.
    unsafe { libc::madvise(std::ptr::without_provenance_mut(start), here - start, libc::MADV_HUGEPAGE) };
}
