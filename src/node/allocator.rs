//! mimalloc, behind a small stack of freed blocks for each pool thread.
//!
//! The stages free and allocate tree nodes in turn. mimalloc hands a freed block out again only after the rest of its
//! page, by when it has left the processor's cache. The stack hands it out next.

use std::alloc::{GlobalAlloc, Layout};
use std::cell::Cell;
use std::ptr::{copy_nonoverlapping, null_mut};

use mimalloc::MiMalloc;

const STEP: usize = 16;
const CLASSES: usize = 32;
const BLOCKS_PER_CLASS: u32 = 512;

/// Freed blocks of one size, each holding the address of the next.
struct Stack {
    top: Cell<*mut u8>,
    room: Cell<u32>,
}

thread_local! {
    static STACKS: [Stack; CLASSES] =
        const { [const { Stack { top: Cell::new(null_mut()), room: Cell::new(0) } }; CLASSES] };
}

/// Lets this thread keep freed blocks. Nothing gives them back, so it is only for threads that never end.
pub fn keep_freed_blocks() {
    STACKS.with(|stacks| stacks.iter().for_each(|stack| stack.room.set(BLOCKS_PER_CLASS)));
}

/// Every block of a class has the class's full size, whichever thread made it.
#[inline]
fn class_of(layout: Layout) -> Option<usize> {
    let class = layout.size().wrapping_sub(1) / STEP;
    (class < CLASSES && layout.align() <= STEP).then_some(class)
}

#[inline]
fn layout_of(class: usize) -> Layout {
    // SAFETY: the alignment is a power of two, and the size is small.
    unsafe { Layout::from_size_align_unchecked((class + 1) * STEP, STEP) }
}

pub struct Allocator;

// SAFETY: each block comes from mimalloc with at least the size and alignment asked for, and is on at most one stack,
// only between being freed and being handed out again.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let Some(class) = class_of(layout) else { return unsafe { MiMalloc.alloc(layout) } };
        STACKS.with(|stacks| {
            let stack = &stacks[class];
            let block = stack.top.get();
            if block.is_null() {
                return unsafe { MiMalloc.alloc(layout_of(class)) };
            }
            stack.top.set(unsafe { block.cast::<*mut u8>().read() });
            stack.room.update(|room| room + 1);
            block
        })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        let Some(class) = class_of(layout) else { return unsafe { MiMalloc.dealloc(block, layout) } };
        STACKS.with(|stacks| {
            let stack = &stacks[class];
            if stack.room.get() == 0 {
                return unsafe { MiMalloc.dealloc(block, layout_of(class)) };
            }
            unsafe { block.cast::<*mut u8>().write(stack.top.replace(block)) };
            stack.room.update(|room| room - 1);
        });
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        unsafe { MiMalloc.alloc_zeroed(class_of(layout).map_or(layout, layout_of)) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        let wanted = unsafe { Layout::from_size_align_unchecked(size, layout.align()) };
        match (class_of(layout), class_of(wanted)) {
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
