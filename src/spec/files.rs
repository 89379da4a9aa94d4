//! The files of a specification.

use std::borrow::Cow;
use std::path::Path;
use std::{fs, io};

/// One file of a specification. Its name ends in `.pdl` if it declares properties.
pub struct File {
    pub name: Cow<'static, str>,
    pub text: Cow<'static, str>,
}

impl File {
    pub const fn embedded(name: &'static str, text: &'static str) -> Self {
        Self { name: Cow::Borrowed(name), text: Cow::Borrowed(text) }
    }
}

/// Reads the file at `path`, or the `.pdl` and `.lido` files below it in sorted order.
pub fn load(path: &Path) -> io::Result<Vec<File>> {
    let mut files = Vec::new();
    // An editor's lock and backup files are hidden.
    let is_visible =
        |entry: &walkdir::DirEntry| entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".");
    for entry in walkdir::WalkDir::new(path).follow_links(true).sort_by_file_name().into_iter().filter_entry(is_visible)
    {
        let entry = entry.map_err(|error| match error.path().zip(error.io_error()) {
            Some((path, cause)) => unreadable(path, cause),
            None => error.into(),
        })?;
        let is_specification = entry.path().extension().is_some_and(|ending| ending == "lido" || ending == "pdl");
        if !entry.file_type().is_dir() && (is_specification || entry.depth() == 0) {
            let text = fs::read_to_string(entry.path()).map_err(|cause| unreadable(entry.path(), &cause))?;
            let name = entry.path().to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
            files.push(File { name: name.into(), text: text.into() });
        }
    }
    Ok(files)
}

fn unreadable(path: &Path, cause: &io::Error) -> io::Error {
    io::Error::new(cause.kind(), format!("cannot read {}: {cause}", path.display()))
}
