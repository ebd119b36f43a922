//! mimalloc, with small blocks packed into pages in the order in which they are asked for.
//!
//! The stages spend much of their time waiting for tree nodes to come from memory. A general allocator scatters those
//! by size and by what was freed before. Here a tree lies in the order in which it was built, which is the order in
//! which it is walked. A page counts its blocks, and goes back to mimalloc with the last of them.

use std::alloc::{GlobalAlloc, Layout};
use std::cell::Cell;
use std::ptr::{copy_nonoverlapping, null_mut};
use std::sync::atomic::{AtomicUsize, Ordering::AcqRel};

use mimalloc::MiMalloc;

const PAGE_BYTES: usize = 4096;
const PAGE: Layout = Layout::new::<Page>();
const STEP: usize = 8;
const LARGEST_BLOCK: usize = 512;

/// More than a page has blocks. The thread that fills a page holds this many counts until it moves on.
const FILLING: usize = PAGE_BYTES;

#[repr(C, align(4096))]
struct Page {
    count: AtomicUsize,
}

/// One thread's part. It has no destructor, since an allocator is used until the thread's very end.
struct Packer {
    page: Cell<*mut u8>,
    /// The offset of the page's unused part.
    cursor: Cell<usize>,
    /// How many of the page's blocks this thread has handed out and not had back.
    handed_out: Cell<usize>,
    /// By size, the offset of the page's last freed block, or 0. Each such block holds the offset of the one before.
    freed: Cell<[u16; LARGEST_BLOCK / STEP + 1]>,
    /// Blocks are mostly freed in runs from one page, whose count is changed once for the run.
    run: Cell<(*mut u8, usize)>,
    is_ending: Cell<bool>,
}

thread_local! {
    static PACKER: Packer = const {
        Packer {
            page: Cell::new(null_mut()),
            cursor: Cell::new(PAGE_BYTES),
            handed_out: Cell::new(0),
            freed: Cell::new([0; LARGEST_BLOCK / STEP + 1]),
            run: Cell::new((null_mut(), 0)),
            is_ending: Cell::new(false),
        }
    };
}

/// Lets go of this thread's two pages, and of any that it uses from now on. A thread that ends without this loses them.
pub fn end_thread() {
    PACKER.with(|packer| {
        packer.is_ending.set(true);
        packer.leave_page();
        packer.end_run(null_mut(), 0);
    });
}

/// # Safety
///
/// `page` is null, or a page on which the caller holds `counts`.
unsafe fn release(page: *mut u8, counts: usize) {
    if !page.is_null() && unsafe { &(*page.cast::<Page>()).count }.fetch_sub(counts, AcqRel) == counts {
        unsafe { MiMalloc.dealloc(page, PAGE) };
    }
}

impl Packer {
    #[inline]
    fn freed(&self, size: usize) -> &Cell<u16> {
        &self.freed.as_array_of_cells()[size / STEP]
    }

    #[inline]
    fn take(&self, size: usize) -> *mut u8 {
        let (freed, cursor) = (usize::from(self.freed(size).get()), self.cursor.get());
        let block = self.page.get().wrapping_add(if freed != 0 { freed } else { cursor });
        if freed != 0 {
            // SAFETY: `give_back` wrote an offset there, and the page is held while it is being filled.
            self.freed(size).set(unsafe { block.cast::<u16>().read() });
        } else if cursor + size <= PAGE_BYTES {
            self.cursor.set(cursor + size);
        } else {
            return self.take_from_new_page(size);
        }
        self.handed_out.update(|count| count + 1);
        block
    }

    #[cold]
    fn take_from_new_page(&self, size: usize) -> *mut u8 {
        self.leave_page();
        // SAFETY: the layout is not empty.
        let page = unsafe { MiMalloc.alloc(PAGE) };
        if page.is_null() {
            return page;
        }
        // SAFETY: the page is new, and aligned.
        unsafe { page.cast::<AtomicUsize>().write(AtomicUsize::new(FILLING)) };
        self.page.set(page);
        self.cursor.set(STEP + size);
        self.handed_out.set(1);
        if self.is_ending.get() {
            self.leave_page();
        }
        page.wrapping_add(STEP)
    }

    fn leave_page(&self) {
        self.cursor.set(PAGE_BYTES);
        self.freed.set([0; LARGEST_BLOCK / STEP + 1]);
        // SAFETY: of the counts held for filling, one stays for each block that is out.
        unsafe { release(self.page.replace(null_mut()), FILLING - self.handed_out.take()) };
    }

    fn end_run(&self, next_page: *mut u8, counts: usize) {
        let (page, freed) = self.run.replace((next_page, counts));
        // SAFETY: each block of the run held one count.
        unsafe { release(page, freed) };
    }

    /// # Safety
    ///
    /// `block` came from [`Self::take`] with this size, on any thread, and is not used again.
    #[inline]
    unsafe fn give_back(&self, block: *mut u8, size: usize) {
        let offset = block.addr() % PAGE_BYTES;
        let page = block.wrapping_sub(offset);
        if page == self.page.get() {
            unsafe { block.cast::<u16>().write(self.freed(size).replace(offset as u16)) };
            self.handed_out.update(|count| count - 1);
        } else if page == self.run.get().0 {
            self.run.update(|(page, freed)| (page, freed + 1));
        } else if self.is_ending.get() {
            unsafe { release(page, 1) };
        } else {
            self.end_run(page, 1);
        }
    }
}

/// The size of the block, if it is one for a page.
#[inline]
fn packed_size(layout: Layout) -> Option<usize> {
    (layout.size() <= LARGEST_BLOCK && layout.align() <= STEP).then(|| layout.size().next_multiple_of(STEP))
}

pub struct Allocator;

// SAFETY: a packed block is a part of a page that no other live block overlaps, and the page outlives it. The layout
// alone says whether a block is packed.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        match packed_size(layout) {
            Some(size) => PACKER.with(|packer| packer.take(size)),
            None => unsafe { MiMalloc.alloc(layout) },
        }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        match packed_size(layout) {
            Some(size) => PACKER.with(|packer| unsafe { packer.give_back(block, size) }),
            None => unsafe { MiMalloc.dealloc(block, layout) },
        }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        if packed_size(layout).is_none() {
            return unsafe { MiMalloc.alloc_zeroed(layout) };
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
            (None, None) => unsafe { MiMalloc.realloc(block, layout, size) },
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
    #[global_allocator]
    static ALLOCATOR: super::Allocator = super::Allocator;

    #[test]
    fn blocks_keep_their_contents_when_threads_trade_them() {
        let fill = |index: usize| vec![index as u8; 1 + index * 7 % 700];
        let mut blocks: Vec<Vec<u8>> = (0..20_000).map(fill).collect();
        for round in 0..6 {
            let trade = move || {
                if round == 5 {
                    super::end_thread();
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
