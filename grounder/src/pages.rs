//! Memory for large arrays. Without huge pages, random access to them is dominated by address translation.

use crate::crew;

const HUGE_PAGE: usize = 1 << 21;

/// Asks for huge pages under the vector's whole capacity. It is only advice, so failure does not matter.
pub fn prefer_huge<T>(array: &mut Vec<T>) {
    #[cfg(target_os = "linux")]
    {
        const PAGE: usize = 4096;
        let (start, bytes) = (array.as_mut_ptr().cast::<u8>(), array.capacity() * size_of::<T>());
        if bytes >= HUGE_PAGE {
            // The advice covers the whole mapping, or it would split it, and growing it would then copy.
            let before = start.addr() % PAGE;
            // SAFETY: the pages hold this allocation, and this advice changes no contents or permissions.
            unsafe { libc::madvise(start.wrapping_sub(before).cast(), before + bytes, libc::MADV_HUGEPAGE) };
        }
    }
}

/// Most of the cost is in the first touch of each page, so threads share that.
pub fn zeroed<T: Default + Send>(length: usize) -> Vec<T> {
    let mut array = Vec::with_capacity(length);
    prefer_huge(&mut array);
    let bytes_in_turn = if length * size_of::<T>() >= 2 * HUGE_PAGE { HUGE_PAGE } else { 1 << 17 };
    crew::spread(array.spare_capacity_mut()[..length].chunks_mut(bytes_in_turn / size_of::<T>()), |places| {
        places.iter_mut().for_each(|place| _ = place.write(T::default()));
    });
    // SAFETY: the loop has written this many items.
    unsafe { array.set_len(length) };
    array
}

/// Starts loading an item into the cache.
#[inline(always)]
pub fn prefetch<T>(item: &T) {
    #[cfg(target_arch = "x86_64")]
    {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        // SAFETY: a prefetch reads and writes nothing, and SSE is part of x86-64. Cache misses are most of the cost
        // of filling a large table.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(std::ptr::from_ref(item).cast()) }
    }
}

/// Also takes the item from the caches of other cores.
#[inline(always)]
pub fn prefetch_for_writing<T>(item: &T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: as in `prefetch`; processors without the instruction skip it.
    unsafe {
        std::arch::asm!("prefetchw [{}]", in(reg) item, options(nostack, readonly, preserves_flags));
    }
}
