//! Huge pages for large arrays. Random access to them is otherwise dominated by address translation.

/// Asks for huge pages under the vector's whole capacity. It is only advice, so failure does not matter.
pub fn prefer_huge<T>(array: &mut Vec<T>) {
    #[cfg(target_os = "linux")]
    {
        const PAGE: usize = 4096;
        let (start, bytes) = (array.as_mut_ptr().cast::<u8>(), array.capacity() * size_of::<T>());
        if bytes >= 1 << 21 {
            // The advice covers the whole mapping, or it would split it, and growing it would then copy.
            let before = start.addr() % PAGE;
            // SAFETY: the pages hold this allocation, and this advice changes no contents or permissions.
            unsafe { libc::madvise(start.wrapping_sub(before).cast(), before + bytes, libc::MADV_HUGEPAGE) };
        }
    }
}

pub fn zeroed<T: Default>(length: usize) -> Vec<T> {
    let mut array = Vec::with_capacity(length);
    prefer_huge(&mut array);
    array.resize_with(length, T::default);
    array
}
