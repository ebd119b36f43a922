//! A stack for a tall tree.

use crate::parse::STACK_PER_LEVEL;

const MARGIN: usize = 16 << 20;

/// Every walk recurses, and so does freeing, so a tall tree gets a stack of its own.
pub fn with_room_for<T>(depth: u32, stages: impl FnOnce() -> T) -> T {
    let needed = depth as usize * STACK_PER_LEVEL.max(2048) + MARGIN;
    if stacker::remaining_stack().is_some_and(|left| left >= needed) {
        return stages();
    }
    stacker::grow(needed, || {
        #[cfg(target_os = "linux")]
        ask_for_huge_pages(needed);
        stages()
    })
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
