//! Reading a file or standard input, and telling what it holds.

use std::borrow::Cow;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::args::{ReadingArgs, misuse};
use super::kind::extension;
use super::report::Subject;
use super::tex_files::TexFilesOnDisk;
use crate::diagnostic::{Code, Diagnostic};
use crate::document::{FileKind, Host, OpenedFile};
use crate::limits;
use crate::options::Syntax;
use crate::source::Source;
use crate::tex::{NoTexFiles, TexFiles};

/// Whether a path is `-`, which stands for standard input or output.
pub fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub fn check_reads_standard_input_once<'a>(paths: impl Iterator<Item = &'a Path>) -> Result<(), Diagnostic> {
    if paths.filter(|path| is_standard_stream(path)).count() > 1 {
        return Err(misuse("standard input can be only one of the automata", "name a file for the other"));
    }
    Ok(())
}

/// A path that stands for the text of `--regex`. No file's path holds a NUL.
pub fn expression_path(text: &str) -> PathBuf {
    format!("\0{text}").into()
}

/// The text of `--regex`, if the path was made by [`expression_path`].
pub fn expression(path: &Path) -> Option<&str> {
    path.to_str()?.strip_prefix('\0')
}

/// The path that stands for an input in reports.
fn shown_path<'a>(path: &'a Path, reading: &'a ReadingArgs) -> &'a Path {
    if is_standard_stream(path) {
        return reading.stdin_filename.as_deref().unwrap_or(Path::new("<stdin>"));
    }
    if expression(path).is_some() {
        return Path::new("<regex>");
    }
    match path.strip_prefix(".") {
        Ok(rest) if rest.file_name().is_some() => rest,
        _ => path,
    }
}

/// The name of an input in reports.
pub fn shown_name<'a>(path: &'a Path, reading: &'a ReadingArgs) -> Cow<'a, str> {
    shown_path(path, reading).to_string_lossy()
}

pub struct Input {
    /// The path as reports show it. For standard input it is that of `--stdin-filename`.
    pub path: PathBuf,
    pub name: String,
    pub file: OpenedFile,
    /// `None` unless it is LaTeX.
    tex_files: Option<TexFilesOnDisk>,
}

impl Input {
    /// `line` is the line that is asked for. The `preambles` are read too, if the input is LaTeX.
    pub fn load(
        path: &Path,
        reading: &ReadingArgs,
        line: Option<usize>,
        preambles: &[PathBuf],
    ) -> Result<Self, Diagnostic> {
        let shown = shown_path(path, reading);
        let file = if let Some(text) = expression(path) {
            let source = Source { text: text.into(), ..Source::default() };
            OpenedFile { source, kind: FileKind::Automaton(Some(Syntax::Regex)), extension: String::new() }
        } else {
            let bytes = read(path).map_err(|error| unreadable(path, &error))?;
            OpenedFile::decode(bytes, extension(shown), reading.from, line)?
        };
        let tex_files = if file.is_tex() { Some(TexFilesOnDisk::new(shown, preambles)?) } else { None };
        Ok(Self { path: shown.into(), name: shown.to_string_lossy().into(), file, tex_files })
    }

    pub fn subject(&self) -> Subject<'_> {
        Subject { name: &self.name, text: &self.file.source.text }
    }

    /// The bytes that were read.
    pub fn bytes(&self) -> Cow<'_, [u8]> {
        self.file.source.encoding.encode(&self.file.source.text)
    }

    pub fn tex_files(&self) -> &dyn TexFiles {
        match &self.tex_files {
            Some(files) => files,
            None => &NoTexFiles,
        }
    }

    pub fn host(&self) -> Box<dyn Host + '_> {
        self.file.host(self.tex_files())
    }
}

fn unreadable(path: &Path, error: &std::io::Error) -> Diagnostic {
    let help = if path.is_dir() { "name one file in it" } else { "check the path; `dfamin --help` lists the commands" };
    Diagnostic::error(Code::Io, format!("cannot read it: {error}"), help)
}

/// Reads at most one byte past the limit, so that an endless stream is refused too.
pub fn read(path: &Path) -> std::io::Result<Vec<u8>> {
    let most = limits::INPUT_BYTES.most as u64 + 1;
    if is_standard_stream(path) {
        let mut bytes = Vec::new();
        std::io::stdin().lock().take(most).read_to_end(&mut bytes)?;
        return Ok(bytes);
    }
    let file = std::fs::File::open(path)?;
    // One call reads a whole file, where `read_to_end` alone would start with small ones.
    let mut bytes = vec![0; file.metadata()?.len().min(most) as usize];
    let mut file = file.take(most);
    let length = file.read(&mut bytes)?;
    bytes.truncate(length);
    file.read_to_end(&mut bytes)?;
    Ok(bytes)
}
