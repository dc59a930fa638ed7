//! Writing a file so that a failure leaves the old one whole.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// As many links in a row as Linux follows.
const MOST_LINKS: usize = 40;

/// The path that a user means, who may begin it with `~`.
pub fn typed_path(typed: impl AsRef<Path>) -> PathBuf {
    let in_home = typed.as_ref().strip_prefix("~").ok().zip(std::env::home_dir());
    in_home.map_or_else(|| typed.as_ref().into(), |(rest, home)| home.join(rest))
}

/// Where a chain of links ends, whether a file is there or not.
fn followed(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..=MOST_LINKS {
        match fs::read_link(&path) {
            Ok(target) => path = folder_of(&path).join(target),
            Err(_) => return Ok(path),
        }
    }
    Err(io::Error::other("its symbolic links go round in a circle"))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Refuses a path that plainly cannot be written, before any time is spent on what goes there.
pub fn check_writable(path: &Path) -> io::Result<()> {
    let refusal = |kind, cause: String| Err(io::Error::new(kind, cause));
    let target = followed(path)?;
    match fs::metadata(path) {
        Ok(old) if old.is_dir() => refusal(io::ErrorKind::IsADirectory, "it is a folder".into()),
        Ok(old) if old.is_file() && old.permissions().readonly() => {
            refusal(io::ErrorKind::PermissionDenied, "the file is read-only".into())
        }
        Err(_) if !folder_of(&target).is_dir() => {
            refusal(io::ErrorKind::NotFound, format!("there is no folder {}", folder_of(&target).display()))
        }
        _ => Ok(()),
    }
}

/// Writes beside the file, then renames over it. A link is followed and kept, even if it leads to no file yet, and so
/// are the old file's permissions. Something that is no plain file, such as a pipe, is written to directly.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    check_writable(path)?;
    let old = fs::metadata(path).ok();
    // These name a file that is open already, and whoever opened it has said what becomes of its contents.
    let is_open = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"].iter().any(|name| path.starts_with(name));
    if is_open || old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::File::options().append(true).open(path)?.write_all(bytes);
    }
    let target = followed(path)?;
    // Opened as any new file is, so that it gets the usual permissions.
    let mut file =
        tempfile::Builder::new().prefix(".ratsurf").make_in(folder_of(&target), |path| fs::File::create_new(path))?;
    file.write_all(bytes)?;
    old.map_or(Ok(()), |old| file.as_file().set_permissions(old.permissions()))?;
    file.as_file().sync_all()?;
    file.persist(target).map(drop).map_err(|failure| failure.error)
}
