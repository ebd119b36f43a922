//! The addon's allocator.

use std::alloc::{GlobalAlloc, Layout};
use std::time::Duration;

use libmimalloc_sys as mi;
use tersest_alloc::Packing;

#[global_allocator]
// SAFETY: it is the only one.
pub static ALLOCATOR: Packing<Mimalloc> = unsafe { Packing::new(Mimalloc) };

/// The alignment of every large block. mimalloc's way for a stated alignment is slower.
const USUAL_ALIGNMENT: usize = 16;

pub struct Mimalloc;

fn is_usual(layout: Layout) -> bool {
    layout.align() <= USUAL_ALIGNMENT && layout.size() >= USUAL_ALIGNMENT
}

/// Each size in this range takes half a megabyte on each thread that uses it, so only a few are asked for.
fn rounded(size: usize) -> usize {
    if (8 << 10..128 << 10).contains(&size) { size.next_power_of_two() } else { size }
}

/// mimalloc keeps a freed block for the thread that made it. The copy of a large input would lie idle through the call.
///
/// # Safety
///
/// The block is the caller's, and its contents are not needed.
#[cfg(target_os = "linux")]
#[inline]
unsafe fn discard_huge_pages(block: *mut u8, size: usize) {
    const HUGE_PAGE: usize = 2 << 20;
    if size >= HUGE_PAGE {
        let skipped = block.align_offset(HUGE_PAGE);
        let length = size.saturating_sub(skipped) / HUGE_PAGE * HUGE_PAGE;
        unsafe { libc::madvise(block.wrapping_add(skipped).cast(), length, libc::MADV_DONTNEED) };
    }
}

#[cfg(not(target_os = "linux"))]
unsafe fn discard_huge_pages(_: *mut u8, _: usize) {}

// SAFETY: these are mimalloc's functions for the same jobs.
unsafe impl GlobalAlloc for Mimalloc {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let (size, align) = (rounded(layout.size()), layout.align());
        unsafe { if is_usual(layout) { mi::mi_malloc(size) } else { mi::mi_malloc_aligned(size, align) }.cast() }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        unsafe { mi::mi_zalloc_aligned(rounded(layout.size()), layout.align()).cast() }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { discard_huge_pages(block, layout.size()) };
        unsafe { mi::mi_free(block.cast()) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        unsafe { mi::mi_realloc_aligned(block.cast(), rounded(size), layout.align()).cast() }
    }
}

/// Call this before the pool's threads start.
pub fn tune(kept_for: Duration) {
    /// The crate has no name for it.
    const PURGE_DELAY: mi::mi_option_t = 15;
    // SAFETY: each is a number that mimalloc reads when it next needs it.
    unsafe {
        // A thread then gets huge pages from the start, and far fewer faults.
        mi::mi_option_set(mi::mi_option_eager_commit_delay, 0);
        mi::mi_option_set(PURGE_DELAY, kept_for.as_millis() as _);
    }
}

/// What mimalloc sets aside for each thread that has run a call.
pub const HEAP_BYTES_PER_THREAD: usize = 32 << 20;

/// Whether the process's limits, such as `ulimit -d`, leave this much. No memory is touched.
#[cfg(target_os = "linux")]
pub fn could_take(bytes: usize) -> bool {
    use libc::{MAP_ANONYMOUS, MAP_FAILED, MAP_NORESERVE, MAP_PRIVATE, PROT_READ, PROT_WRITE};
    let (access, kind) = (PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE);
    // SAFETY: the mapping is new, and is gone again before anything could use it.
    unsafe {
        let block = libc::mmap(std::ptr::null_mut(), bytes, access, kind, -1, 0);
        block != MAP_FAILED && libc::munmap(block, bytes) == 0
    }
}

#[cfg(not(target_os = "linux"))]
pub fn could_take(_: usize) -> bool {
    true
}

/// Takes back the blocks of this thread that others have freed. mimalloc does that only once in a hundred large requests,
/// so a JavaScript thread, which asks for little else, would copy each input into fresh memory.
pub fn reclaim() {
    // SAFETY: it frees only what is unused.
    unsafe { mi::mi_collect(false) };
}

/// Gives the system what this thread keeps for later calls, and all pages that no thread uses.
pub fn give_back() {
    tersest_core::call::forget_spare_tables();
    // SAFETY: it frees only what is unused.
    unsafe { mi::mi_collect(true) };
}
