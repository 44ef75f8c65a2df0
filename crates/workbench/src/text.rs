//! Files as text, whatever their encoding.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::error::{Error, Result};

/// A stream of bytes that a thread of its own can read.
pub(crate) type Source = Box<dyn Read + Send>;

/// The bytes of a file, or of standard input for none or `-`.
pub fn open_input(path: Option<&Path>) -> Result<Box<dyn Read + Send>> {
    let Some(path) = path.filter(|&path| path != Path::new("-")) else {
        return Ok(Box::new(io::stdin()));
    };
    let open = || {
        let file = File::open(path)?;
        if file.metadata()?.is_dir() {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        Ok(file)
    };
    match open() {
        Ok(file) => Ok(Box::new(file)),
        Err(error) => Err(Error::Io(error).in_file(path)),
    }
}

/// Like [`open_input`], as UTF-8.
pub(crate) fn open_text(path: Option<&Path>) -> Result<Source> {
    Ok(decoded(open_input(path)?)?)
}

/// The text in UTF-8. UTF-16 is known by its byte-order mark, or else by the zero half of its first
/// character.
pub(crate) fn decoded(source: Source) -> io::Result<Source> {
    let mut source = BufReader::new(source);
    let encoding = match source.fill_buf()? {
        [0, 1..0x80, ..] => Some(encoding_rs::UTF_16BE),
        [1..0x80, 0, ..] => Some(encoding_rs::UTF_16LE),
        // Text that starts in ASCII has no mark, and needs no second buffer.
        [1..0x80, _, ..] => return Ok(Box::new(source)),
        _ => None,
    };
    let mut builder = DecodeReaderBytesBuilder::new();
    Ok(Box::new(builder.encoding(encoding).utf8_passthru(true).strip_bom(true).build(source)))
}
