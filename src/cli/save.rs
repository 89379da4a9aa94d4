//! Writing a file so that it is either whole or untouched.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;

use super::input::Input;
use super::outcome::Failure;
use super::output;

/// Lets `write` fill the file at `path`, or standard output if that is `-`. It refuses to replace `input`.
pub(crate) fn save(
    path: &Path,
    input: &Input,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Failure> {
    if path == Path::new("-") {
        return output::print(|out| write(out));
    }
    let action = format!("write {}", path.display());
    // The real path, so that a link is written through and not replaced.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    if matches!(input, Input::Path(program) if fs::canonicalize(program).is_ok_and(|program| program == target)) {
        return Err(Failure::new(format!("cannot {action}: it is the program being read")));
    }
    let is_special = target.exists() && !target.is_file();
    let result =
        if is_special { File::create(&target).and_then(|file| fill(&file, write)) } else { replace(&target, write) };
    result.map_err(|error| Failure::cannot(action, &error))
}

/// Fills a temporary file beside `target`, then gives it that name.
fn replace(target: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let folder = target.parent().unwrap_or(Path::new("."));
    // Created as any file is, for tempfile's own would be readable by its owner alone.
    let temporary = tempfile::Builder::new().prefix(".pascalm").make_in(folder, |path| File::create_new(path))?;
    fill(temporary.as_file(), write)?;
    if let Ok(old) = fs::metadata(target) {
        temporary.as_file().set_permissions(old.permissions())?;
    }
    temporary.persist(target)?;
    Ok(())
}

fn fill(file: &File, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut out = BufWriter::new(file);
    write(&mut out)?;
    out.flush()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_is_replaced_whole_or_not_at_all_and_the_input_never() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("page.html");
        save(&path, &Input::Stdin, |out| out.write_all(b"old")).unwrap();

        let broken = save(&path, &Input::Stdin, |out| out.write_all(b"half").and(Err(io::Error::other("disk full"))));
        assert!(broken.unwrap_err().to_string().ends_with("page.html: disk full"));
        let onto_input = save(&path, &Input::Path(folder.path().join("./page.html")), |out| out.write_all(b"new"));
        assert!(onto_input.unwrap_err().to_string().ends_with("it is the program being read"));
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);

        save(&path, &Input::Stdin, |out| out.write_all(b"new")).unwrap();
        assert_eq!(fs::read(&path).unwrap(), b"new");
    }
}
