//! An allocator that packs small blocks into pages in the order in which they are asked for.
//!
//! The stages spend much of their time waiting for tree nodes to come from memory. A general allocator scatters those
//! by size and by what was freed before. Here a tree lies in the order in which it was built, which is the order in
//! which it is walked. A page counts its blocks, and goes back to the general allocator with the last of them.

use std::alloc::{GlobalAlloc, Layout};
use std::cell::Cell;
use std::ptr::{copy_nonoverlapping, null_mut};
use std::sync::atomic::{AtomicUsize, Ordering::AcqRel};

const PAGE_BYTES: usize = 16 << 10;
const PAGE: Layout = Layout::new::<Page>();
const STEP: usize = 8;
const LARGEST_BLOCK: usize = 512;

/// More than a page has blocks. The thread that fills a page holds this many counts until it moves on.
const FILLING: usize = PAGE_BYTES;

#[repr(C, align(16384))]
struct Page {
    count: AtomicUsize,
}

/// Has the processor fetch the blocks that were made some time after this one, which a walk will soon come to. A large
/// tree does not fit its cache, and by itself it sees no order in a walk's steps back and forth.
#[inline(always)]
pub fn read_ahead<T>(block: *const T) {
    #[cfg(target_arch = "x86_64")]
    {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        const DISTANCE: usize = 3 << 10;
        // SAFETY: it is only a hint, which no address can make fail.
        unsafe { _mm_prefetch(block.cast::<i8>().wrapping_add(DISTANCE), _MM_HINT_T0) };
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = block;
}

/// A page that is being filled.
struct OpenPage {
    page: Cell<*mut u8>,
    /// The offset of its unused part.
    cursor: Cell<usize>,
    /// How many of its blocks have been handed out and not taken back into `freed`.
    handed_out: Cell<usize>,
    /// By size, the offset of the last freed block, or 0. Each such block holds the offset of the one before.
    freed: Cell<[u16; LARGEST_BLOCK / STEP + 1]>,
}

impl OpenPage {
    const fn none() -> Self {
        Self {
            page: Cell::new(null_mut()),
            cursor: Cell::new(PAGE_BYTES),
            handed_out: Cell::new(0),
            freed: Cell::new([0; LARGEST_BLOCK / STEP + 1]),
        }
    }

    #[inline]
    fn freed(&self, size: usize) -> &Cell<u16> {
        &self.freed.as_array_of_cells()[size / STEP]
    }
}

/// One thread's part. It has no destructor, since an allocator is used until the thread's very end.
struct Packer {
    open: OpenPage,
    /// Blocks are mostly freed in runs from one page, whose count is changed once for the run.
    run: Cell<(*mut u8, usize)>,
    is_ending: Cell<bool>,
}

thread_local! {
    static PACKER: Packer = const {
        Packer {

            open: OpenPage::none(),

            run: Cell::new((null_mut(), 0)),
            is_ending: Cell::new(false),
        }
    };
}

/// Takes its pages, and all larger blocks, from `General`.
pub struct Packing<General>(General);

impl<General: GlobalAlloc> Packing<General> {
    /// # Safety
    ///
    /// A program has only one, since they would share each thread's pages.
    pub const unsafe fn new(general: General) -> Self {
        Self(general)
    }

    /// Lets go of this thread's pages, and of any that it uses from now on. A thread that ends without this loses them.
    pub fn end_thread(&self) {
        PACKER.with(|packer| {
            packer.is_ending.set(true);
            self.leave(&packer.open);

            self.end_run(packer, null_mut(), 0);
        });
    }

    /// # Safety
    ///
    /// `page` is null, or a page on which the caller holds `counts`.
    unsafe fn release(&self, page: *mut u8, counts: usize) {
        if !page.is_null() && unsafe { &(*page.cast::<Page>()).count }.fetch_sub(counts, AcqRel) == counts {
            unsafe { self.0.dealloc(page, PAGE) };
        }
    }

    #[inline]
    fn take(&self, packer: &Packer, size: usize) -> *mut u8 {
        let open = &packer.open;
        let (freed, cursor) = (usize::from(open.freed(size).get()), open.cursor.get());
        let block = open.page.get().wrapping_add(if freed != 0 { freed } else { cursor });
        if freed != 0 {
            // SAFETY: `give_back` wrote an offset there, and the page is held while it is being filled.
            open.freed(size).set(unsafe { block.cast::<u16>().read() });
        } else if cursor + size <= PAGE_BYTES {
            open.cursor.set(cursor + size);
        } else {
            return self.take_from_new_page(packer, size);
        }
        open.handed_out.update(|count| count + 1);
        block
    }

    #[cold]
    fn take_from_new_page(&self, packer: &Packer, size: usize) -> *mut u8 {
        let open = &packer.open;
        self.leave(open);
        // SAFETY: the layout is not empty.
        let page = unsafe { self.0.alloc(PAGE) };
        if page.is_null() {
            return page;
        }
        // SAFETY: the page is new, and aligned.
        unsafe { page.cast::<AtomicUsize>().write(AtomicUsize::new(FILLING)) };
        open.page.set(page);
        open.cursor.set(STEP + size);
        open.handed_out.set(1);
        if packer.is_ending.get() {
            self.leave(open);
        }
        page.wrapping_add(STEP)
    }

    fn leave(&self, open: &OpenPage) {
        open.cursor.set(PAGE_BYTES);
        open.freed.set([0; LARGEST_BLOCK / STEP + 1]);
        // SAFETY: of the counts held for filling, one stays for each block that is out.
        unsafe { self.release(open.page.replace(null_mut()), FILLING - open.handed_out.take()) };
    }

    fn end_run(&self, packer: &Packer, next_page: *mut u8, counts: usize) {
        let (page, freed) = packer.run.replace((next_page, counts));
        // SAFETY: each block of the run held one count.
        unsafe { self.release(page, freed) };
    }

    /// # Safety
    ///
    /// `block` came from [`Self::take`] with this size, on any thread, and is not used again.
    #[inline]
    unsafe fn give_back(&self, packer: &Packer, block: *mut u8, size: usize) {
        let (open, offset) = (&packer.open, block.addr() % PAGE_BYTES);
        let page = block.wrapping_sub(offset);
        if page == packer.run.get().0 {
            read_ahead(block);
            packer.run.update(|(page, freed)| (page, freed + 1));
        } else if page == open.page.get() {
            unsafe { block.cast::<u16>().write(open.freed(size).replace(offset as u16)) };
            open.handed_out.update(|count| count - 1);
        } else if packer.is_ending.get() {
            unsafe { self.release(page, 1) };
        } else {
            self.end_run(packer, page, 1);
        }
    }
}

/// The size of the block, if it is one for a page.
#[inline]
fn packed_size(layout: Layout) -> Option<usize> {
    (layout.size() <= LARGEST_BLOCK && layout.align() <= STEP).then(|| layout.size().next_multiple_of(STEP))
}

/// LLVM's unwinder needs a panic's exception aligned to 16 bytes, but Rust asks for only 8 (rust-lang/rust#161368). On x64
/// that crashes. The unwinders of glibc's systems and of MSVC do not mind.
#[inline]
fn may_be_exception(size: usize) -> bool {
    const IS_SAFE: bool = cfg!(any(target_env = "msvc", all(target_os = "linux", target_env = "gnu")));
    cfg!(target_arch = "x86_64") && !IS_SAFE && size < LARGEST_BLOCK && std::thread::panicking()
}

// SAFETY: a packed block is a part of a page that no other live block overlaps, and the page outlives it. The layout
// alone says whether a block is packed.
unsafe impl<General: GlobalAlloc> GlobalAlloc for Packing<General> {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        match packed_size(layout) {
            Some(size) if may_be_exception(size) => {
                let block = PACKER.with(|packer| self.take(packer, size + STEP));
                block.wrapping_add(block.addr() % (2 * STEP))
            }
            Some(size) => PACKER.with(|packer| self.take(packer, size)),
            None => unsafe { self.0.alloc(layout) },
        }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        match packed_size(layout) {
            Some(size) => PACKER.with(|packer| unsafe { self.give_back(packer, block, size) }),
            None => unsafe { self.0.dealloc(block, layout) },
        }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        if packed_size(layout).is_none() {
            return unsafe { self.0.alloc_zeroed(layout) };
        }
        let block = unsafe { self.alloc(layout) };
        if !block.is_null() {
            unsafe { block.write_bytes(0, layout.size()) };
        }
        block
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        let wanted = unsafe { Layout::from_size_align_unchecked(size, layout.align()) };
        match (packed_size(layout), packed_size(wanted)) {
            (None, None) => unsafe { self.0.realloc(block, layout, size) },
            (old, new) if old == new => block,
            _ => unsafe {
                let moved = self.alloc(wanted);
                if !moved.is_null() {
                    copy_nonoverlapping(block, moved, layout.size().min(size));
                    self.dealloc(block, layout);
                }
                moved
            },
        }
    }
}

#[cfg(test)]
mod tests {
    use std::alloc::System;

    use super::Packing;

    #[global_allocator]
    // SAFETY: it is the only one.
    static ALLOCATOR: Packing<System> = unsafe { Packing::new(System) };

    #[test]
    fn blocks_keep_their_contents_when_threads_trade_them() {
        let fill = |index: usize| vec![index as u8; 1 + index * 7 % 700];
        let mut blocks: Vec<Vec<u8>> = (0..20_000).map(fill).collect();
        for round in 0..6 {
            let trade = move || {
                if round == 5 {
                    ALLOCATOR.end_thread();
                }
                for (index, block) in blocks.iter_mut().enumerate().skip(round).step_by(3) {
                    *block = fill(index);
                    block.reserve_exact(index % 90);
                }
                blocks
            };
            blocks = std::thread::spawn(trade).join().unwrap();
            assert!(blocks.iter().enumerate().all(|(index, block)| *block == fill(index)));
        }
    }
}
