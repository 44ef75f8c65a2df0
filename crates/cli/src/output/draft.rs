//! The results for a file, on their way there.
//!
//! They are collected in a file without a name, of which a copy is renamed over the target. So a
//! reader sees the old contents or the new, and a failed or interrupted run destroys nothing: its
//! results go beside the target, to `FILE.partial`. The copy has a name only while its draft is
//! locked, and a signal waits for that lock, so none is left behind.

use std::fs::{self, File};
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

use super::target::{folder, same_file};
use super::text::tell;
use crate::interrupt;

/// The drafts that a signal has to rescue.
static DRAFTS: Mutex<Vec<Weak<Mutex<State>>>> = Mutex::new(Vec::new());

#[derive(Clone)]
pub(super) struct Draft(Arc<Mutex<State>>);

struct State {
    file: File,
    target: PathBuf,
    /// Whether `file` has become the target, and grows in place.
    is_published: bool,
    length: u64,
    /// The length at the last flush, up to which the answers are whole.
    whole_length: u64,
}

impl Draft {
    pub(super) fn new(target: PathBuf) -> io::Result<Self> {
        let file = tempfile::tempfile_in(folder(&target))?;
        let state = State { file, target, is_published: false, length: 0, whole_length: 0 };
        let state = Arc::new(Mutex::new(state));
        interrupt::before_exit(rescue_all);
        let mut drafts = lock(&DRAFTS);
        drafts.retain(|draft| draft.strong_count() > 0);
        drafts.push(Arc::downgrade(&state));
        Ok(Self(state))
    }

    pub(super) fn target(&self) -> PathBuf {
        lock(&self.0).target.clone()
    }

    /// Puts the results in the place of the target. Those that follow are added there.
    pub(super) fn publish(&self) -> io::Result<()> {
        let mut state = lock(&self.0);
        if !state.is_published {
            state.file = state.copy_to(&state.target, state.length)?;
            state.is_published = true;
        }
        Ok(())
    }

    /// Publishes the results of a good run, which supersede those of an earlier one that failed.
    pub(super) fn finish(&self) -> io::Result<()> {
        self.publish()?;
        let state = lock(&self.0);
        state.file.sync_all()?;
        let partial = state.partial();
        let is_input = std::env::args_os().any(|argument| same_file(argument.as_ref(), &partial));
        if partial.symlink_metadata().is_ok_and(|metadata| metadata.is_file()) && !is_input {
            // The results are safe, whether or not this succeeds.
            let _ = fs::remove_file(partial);
        }
        Ok(())
    }

    /// Leaves the target as it is, and the results so far beside it.
    pub(super) fn abandon(&self) {
        let mut state = lock(&self.0);
        state.whole_length = state.length;
        state.rescue();
    }
}

impl State {
    fn partial(&self) -> PathBuf {
        let mut name = self.target.clone().into_os_string();
        name.push(".partial");
        name.into()
    }

    fn rescue(&mut self) {
        let length = std::mem::take(&mut self.whole_length);
        if !self.is_published && length > 0 && self.copy_to(&self.partial(), length).is_ok() {
            tell(format_args!("the results so far are in {}", self.partial().display()));
        }
    }

    /// Puts a copy of the first `length` bytes at `path`, and returns it open at its end. From its
    /// creation on, it is no more readable than the target.
    fn copy_to(&self, path: &Path, length: u64) -> io::Result<File> {
        let permissions = self.target.metadata().ok().map(|metadata| metadata.permissions());
        let mut options = File::options();
        options.read(true).write(true).create_new(true);
        #[cfg(unix)]
        if let Some(permissions) = &permissions {
            use std::os::unix::fs::{OpenOptionsExt, PermissionsExt};
            options.mode(permissions.mode());
        }
        let create = |name: &Path| options.open(name);
        let mut copy = tempfile::Builder::new().prefix(".avc").make_in(folder(path), create)?;
        if let Some(permissions) = permissions {
            copy.as_file().set_permissions(permissions)?;
        }
        let mut source = &self.file;
        source.rewind()?;
        io::copy(&mut source.take(length), copy.as_file_mut())?;
        copy.as_file().sync_all()?;
        copy.persist(path).map_err(|failure| failure.error)
    }
}

impl Write for Draft {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut state = lock(&self.0);
        state.file.write_all(bytes)?;
        state.length += bytes.len() as u64;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        let mut state = lock(&self.0);
        state.whole_length = state.length;
        Ok(())
    }
}

/// Saves what each draft holds, and keeps them all locked until the process has ended.
fn rescue_all(exit: &dyn Fn()) {
    let registry = lock(&DRAFTS);
    let drafts: Vec<_> = registry.iter().filter_map(Weak::upgrade).collect();
    let mut states: Vec<_> = drafts.iter().map(|draft| lock(draft)).collect();
    for state in &mut states {
        state.rescue();
    }
    exit();
}

/// A panic elsewhere leaves these values as valid as they were.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
