//! What a path for output stands for.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Linux follows no more links than this either.
const MOST_LINKS: usize = 40;

pub(super) enum Target {
    /// Standard output, a pipe, a device or an open descriptor, which is written as it is.
    Stream(Box<dyn Write + Send>),
    /// A regular file or the place for one, with no link left in its path.
    File(PathBuf),
}

enum Place {
    /// An entry of a process's table of open files, such as `/dev/fd/1`.
    Descriptor(PathBuf),
    Entry(PathBuf),
}

impl Target {
    pub(super) fn of(path: &Path) -> io::Result<Self> {
        if path == Path::new("-") {
            return Ok(Self::Stream(Box::new(io::stdout())));
        }
        Ok(match resolve(path)? {
            Place::Descriptor(entry) => Self::Stream(descriptor(&entry)?),
            Place::Entry(entry) if entry.metadata().is_ok_and(|metadata| !metadata.is_file()) => {
                Self::Stream(Box::new(File::options().write(true).open(entry)?))
            }
            Place::Entry(entry) => Self::File(entry),
        })
    }
}

/// Our own descriptors 1 and 2 are used as they are, so that they keep their place in a file. Any
/// other is opened anew, and written at its end.
fn descriptor(entry: &Path) -> io::Result<Box<dyn Write + Send>> {
    let is_ours =
        entry.starts_with("/dev") || entry.starts_with(format!("/proc/{}", std::process::id()));
    Ok(match entry.file_name().and_then(|name| name.to_str()) {
        Some("1") if is_ours => Box::new(io::stdout()),
        Some("2") if is_ours => Box::new(io::stderr()),
        _ => Box::new(File::options().append(true).open(entry)?),
    })
}

/// Follows the links one at a time, since the last may lead to a file that is not there yet.
fn resolve(path: &Path) -> io::Result<Place> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let name = path.file_name().filter(|_| !path.to_string_lossy().ends_with('/'));
        let name = name.ok_or(io::ErrorKind::IsADirectory)?;
        let folder = folder(&path).canonicalize()?;
        let entry = folder.join(name);
        if folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd"))
        {
            return Ok(Place::Descriptor(entry));
        }
        match fs::read_link(&entry) {
            Ok(next) => path = folder.join(next),
            Err(_) => return Ok(Place::Entry(entry)),
        }
    }
    Err(io::Error::other("its links go round in a circle"))
}

pub(super) fn folder(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Whether two paths lead to the same regular file, or to the same place for one.
pub(crate) fn same_file(a: &Path, b: &Path) -> bool {
    match (resolve(a), resolve(b)) {
        (Ok(Place::Entry(a)), Ok(Place::Entry(b))) => {
            a == b && a.metadata().ok().is_none_or(|metadata| metadata.is_file())
        }
        _ => false,
    }
}
