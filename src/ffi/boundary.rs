//! The null checks, casts and panic guard that every export goes through.

use std::ffi::CStr;
use std::mem::MaybeUninit;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::{ptr, slice};

use libc::c_char;

use super::status::{INDECOMP_OK, indecomp_error, indecomp_status};
use crate::algebra::Entry;
use crate::error::{Result, ensure, error};
use crate::presentation::SparseColumns;

/// Runs `body`, and turns its failure or panic into a status and an error handle.
pub(super) fn guard(
    error: Option<&mut *mut indecomp_error>,
    body: impl FnOnce() -> Result<()>,
) -> indecomp_status {
    let mut body = Some(body);
    guard_once(error, &mut || body.take().map_or(Ok(()), |body| body()))
}

/// Not generic, so that it is compiled once.
fn guard_once(
    error: Option<&mut *mut indecomp_error>,
    body: &mut dyn FnMut() -> Result<()>,
) -> indecomp_status {
    let outcome = catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|panic| {
        let text =
            panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Err(error!(Internal, "internal error, please report it: {}", text.unwrap_or("a panic")))
    });
    let failure = outcome.err().map(|fault| indecomp_error::new(&fault));
    let status = failure.as_ref().map_or(INDECOMP_OK, |failure| failure.status);
    if let Some(slot) = error {
        *slot = failure.map_or(ptr::null_mut(), |failure| Box::into_raw(Box::new(failure)));
    }
    status
}

/// Like [`guard`], for a call whose result is a new handle.
pub(super) fn create<T>(
    result: Option<&mut *mut T>,
    error: Option<&mut *mut indecomp_error>,
    body: impl FnOnce() -> Result<T>,
) -> indecomp_status {
    guard(error, || {
        let result = required(result, "result")?;
        *result = ptr::null_mut();
        *result = Box::into_raw(Box::new(body()?));
        Ok(())
    })
}

pub(super) fn required<T>(pointer: Option<T>, name: &str) -> Result<T> {
    pointer.ok_or_else(|| error!(Argument, "the argument `{name}` is null"))
}

fn check<T>(pointer: *const T, length: usize, name: &str) -> Result<()> {
    ensure!(!pointer.is_null(), Argument, "the argument `{name}` is null");
    ensure!(pointer.is_aligned(), Argument, "the argument `{name}` is misaligned");
    ensure!(
        length <= isize::MAX as usize / size_of::<T>(),
        Argument,
        "the argument `{name}` cannot have {length} items"
    );
    Ok(())
}

/// An input array.
///
/// # Safety
/// The array contract.
pub(super) unsafe fn array<'a, T>(pointer: *const T, length: usize, name: &str) -> Result<&'a [T]> {
    if length == 0 {
        return Ok(&[]);
    }
    check(pointer, length, name)?;
    // SAFETY: it is non-null, aligned and of a possible size, and the caller vouches for the rest.
    Ok(unsafe { slice::from_raw_parts(pointer, length) })
}

/// An input array for which NULL has a meaning.
///
/// # Safety
/// The array contract.
pub(super) unsafe fn optional_array<'a, T>(
    pointer: *const T,
    length: usize,
    name: &str,
) -> Result<Option<&'a [T]>> {
    // SAFETY: passed on from the caller.
    (!pointer.is_null()).then(|| unsafe { array(pointer, length, name) }).transpose()
}

/// A list of `count` grades.
///
/// # Safety
/// The array contract.
pub(super) unsafe fn grade_list<'a>(
    pointer: *const f64,
    count: usize,
    parameters: usize,
    name: &str,
) -> Result<&'a [f64]> {
    ensure!(count < 1 << 31, Argument, "{count} items in `{name}` are too many: the limit is 2^31 - 1");
    // SAFETY: passed on from the caller.
    unsafe { array(pointer, count.saturating_mul(parameters), name) }
}

/// The offsets of `count` runs. None are needed for no runs.
///
/// # Safety
/// The array contract.
pub(super) unsafe fn offset_list<'a>(pointer: *const u64, count: usize, name: &str) -> Result<&'a [u64]> {
    // SAFETY: passed on from the caller.
    unsafe { array(pointer, if count == 0 { 0 } else { count.saturating_add(1) }, name) }
}

/// Compressed columns with these `offsets`.
///
/// # Safety
/// The array contract.
pub(super) unsafe fn columns(
    offsets: &[u64],
    entries: usize,
    indices: *const u32,
    coefficients: *const i64,
) -> Result<SparseColumns<'_>> {
    // SAFETY: passed on from the caller.
    let (indices, coefficients) = unsafe {
        (array(indices, entries, "indices")?, optional_array(coefficients, entries, "coefficients")?)
    };
    Ok(SparseColumns { offsets, indices, coefficients })
}

/// # Safety
/// The array contract, for a string.
pub(super) unsafe fn string<'a>(pointer: *const c_char, name: &str) -> Result<&'a CStr> {
    check(pointer, 1, name)?;
    // SAFETY: it is non-null, and the caller vouches for the terminator.
    Ok(unsafe { CStr::from_ptr(pointer) })
}

/// # Safety
/// The array contract, for a string.
pub(super) unsafe fn file_path<'a>(pointer: *const c_char) -> Result<&'a Path> {
    // SAFETY: passed on from the caller.
    let path = unsafe { string(pointer, "path") }?;
    #[cfg(unix)]
    return Ok(Path::new(<std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(path.to_bytes())));
    #[cfg(not(unix))]
    return path.to_str().map(Path::new).map_err(|_| error!(Argument, "the path is not UTF-8"));
}

/// An output array, which may be uninitialised. NULL gives an empty one, which takes nothing.
pub(super) struct Output<'a, T>(&'a mut [MaybeUninit<T>]);

impl<T> Output<'_, T> {
    /// # Safety
    /// The array contract.
    pub(super) unsafe fn new(pointer: *mut T, length: usize, name: &str) -> Result<Self> {
        if pointer.is_null() || length == 0 {
            return Ok(Self(&mut []));
        }
        check(pointer, length, name)?;
        // SAFETY: it is non-null, aligned and of a possible size, and the caller vouches for the rest.
        Ok(Self(unsafe { slice::from_raw_parts_mut(pointer.cast(), length) }))
    }

    /// Like [`new`](Self::new), for the only result of a call.
    ///
    /// # Safety
    /// The array contract.
    pub(super) unsafe fn required(pointer: *mut T, length: usize, name: &str) -> Result<Self> {
        ensure!(!pointer.is_null() || length == 0, Argument, "the argument `{name}` is null");
        // SAFETY: passed on from the caller.
        unsafe { Self::new(pointer, length, name) }
    }

    pub(super) fn fill(self, items: impl IntoIterator<Item = T>) {
        self.0.iter_mut().zip(items).for_each(|(slot, item)| _ = slot.write(item));
    }
}

/// Consecutive columns of a stored matrix, on their way out.
#[derive(Clone, Copy)]
pub(super) struct Stored<'a> {
    offsets: &'a [usize],
    pub(super) entries: &'a [Entry],
}

impl<'a> Stored<'a> {
    pub(super) fn some(matrix: &'a crate::algebra::Columns<Entry>, columns: std::ops::Range<usize>) -> Self {
        Self {
            offsets: &matrix.offsets()[columns.start..=columns.end],
            entries: &matrix.items()[matrix.span(columns)],
        }
    }

    pub(super) fn all(matrix: &'a crate::algebra::Columns<Entry>) -> Self {
        Self::some(matrix, 0..matrix.len())
    }

    /// Fills the three arrays of compressed columns, or none of them.
    ///
    /// # Safety
    /// The array contract.
    pub(super) unsafe fn export(
        self,
        offsets: *mut u64,
        indices: *mut u32,
        coefficients: *mut i64,
    ) -> Result<()> {
        let count = self.entries.len();
        // SAFETY: passed on from the caller.
        let (offsets, indices, coefficients) = unsafe {
            (
                Output::new(offsets, self.offsets.len(), "offsets")?,
                Output::new(indices, count, "indices")?,
                Output::new(coefficients, count, "coefficients")?,
            )
        };
        offsets.fill(self.offsets.iter().map(|offset| (offset - self.offsets[0]) as u64));
        indices.fill(self.entries.iter().map(|entry| entry.index));
        coefficients.fill(self.entries.iter().map(|entry| entry.coefficient.into()));
        Ok(())
    }

    /// Like [`export`](Self::export), and reports the number of entries.
    ///
    /// # Safety
    /// The array contract.
    pub(super) unsafe fn export_counted(
        self,
        count: Option<&mut usize>,
        offsets: *mut u64,
        indices: *mut u32,
        coefficients: *mut i64,
    ) -> Result<()> {
        // SAFETY: passed on from the caller.
        unsafe { self.export(offsets, indices, coefficients) }?;
        count.into_iter().for_each(|count| *count = self.entries.len());
        Ok(())
    }

    /// Like [`export`](Self::export), with the grades of the rows and the columns.
    ///
    /// # Safety
    /// The array contract.
    pub(super) unsafe fn export_graded(
        self,
        grades: [(&[f64], *mut f64); 2],
        offsets: *mut u64,
        indices: *mut u32,
        coefficients: *mut i64,
    ) -> Result<()> {
        // SAFETY: passed on from the caller.
        let [rows, columns] = grades.map(|(values, out)| unsafe { Output::new(out, values.len(), "grades") });
        let outputs = [rows?, columns?];
        // SAFETY: passed on from the caller.
        unsafe { self.export(offsets, indices, coefficients) }?;
        outputs.into_iter().zip(grades).for_each(|(output, (values, _))| output.fill(values.iter().copied()));
        Ok(())
    }
}

/// Writes a text as snprintf does, and tells its whole length.
///
/// # Safety
/// The array contract.
pub(super) unsafe fn give_text(whole: &str, text: *mut c_char, room: usize) -> usize {
    let fitting = whole.bytes().take(room.saturating_sub(1)).chain([0]);
    // SAFETY: passed on from the caller.
    let output = unsafe { Output::new(text, room, "text") };
    output.into_iter().for_each(|output| output.fill(fitting.clone().map(|byte| byte as c_char)));
    whole.len()
}

#[cfg(test)]
mod tests {
    use super::super::status::{INDECOMP_ERROR_INTERNAL, indecomp_error_message};
    use super::*;

    #[test]
    fn a_panic_becomes_a_status_with_its_text() {
        let mut error = ptr::null_mut();
        assert_eq!(guard(Some(&mut error), || panic!("index {}", 7)), INDECOMP_ERROR_INTERNAL);
        // SAFETY: `guard` has just boxed it.
        let error = unsafe { Box::from_raw(error) };
        // SAFETY: the message lives as long as the error.
        let message = unsafe { CStr::from_ptr(indecomp_error_message(Some(&error))) };
        assert!(message.to_str().unwrap().ends_with("index 7"));
    }
}
