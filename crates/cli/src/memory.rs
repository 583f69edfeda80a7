//! The allocator, and an orderly end when memory runs out.
//!
//! The library refuses a solve whose large arrays cannot be had. Under a limit any small allocation
//! can be the one that fails, though, and then Rust aborts. That abort is caught here.

use std::alloc::{GlobalAlloc, Layout};
use std::sync::atomic::{AtomicBool, Ordering};

use mimalloc::MiMalloc;

#[global_allocator]
static ALLOCATOR: Watched = Watched;

static HAS_FAILED: AtomicBool = AtomicBool::new(false);

/// mimalloc, with a note of whether it has refused a request.
struct Watched;

#[inline]
fn noted(memory: *mut u8) -> *mut u8 {
    if memory.is_null() {
        HAS_FAILED.store(true, Ordering::Relaxed);
    }
    memory
}

// SAFETY: every call goes to mimalloc unchanged, and its result comes back unchanged.
unsafe impl GlobalAlloc for Watched {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are passed on.
        noted(unsafe { MiMalloc.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: likewise.
        noted(unsafe { MiMalloc.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: likewise.
        noted(unsafe { MiMalloc.realloc(memory, layout, size) })
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        // SAFETY: likewise.
        unsafe { MiMalloc.dealloc(memory, layout) }
    }
}

/// From now on, an abort for lack of memory ends the command with an error and exit code 2.
pub(crate) fn refuse_instead_of_aborting() {
    #[cfg(unix)]
    // SAFETY: the handler makes only system calls, which are safe inside a signal handler.
    unsafe {
        libc::signal(libc::SIGABRT, on_abort as *const () as libc::sighandler_t);
    }
}

/// If it returns, the abort goes on.
#[cfg(unix)]
extern "C" fn on_abort(_: libc::c_int) {
    const MESSAGE: &str = "error: the input needs more memory than the limit allows\n\
                           help: raise the limit (ulimit -v), or pass a smaller --threads\n";
    // A new thread's stacks and the C library's own memory do not come from the allocator, so
    // their failure shows only in that nothing more can be mapped.
    let (access, kind) = (
        libc::PROT_READ | libc::PROT_WRITE,
        libc::MAP_PRIVATE | libc::MAP_ANON,
    );
    // SAFETY: the mapping is new and never used, and the message outlives the write.
    unsafe {
        if HAS_FAILED.load(Ordering::Relaxed)
            || libc::mmap(std::ptr::null_mut(), 16 << 20, access, kind, -1, 0) == libc::MAP_FAILED
        {
            libc::write(libc::STDERR_FILENO, MESSAGE.as_ptr().cast(), MESSAGE.len());
            libc::_exit(crate::exit::Exit::BadInput as libc::c_int);
        }
    }
}
