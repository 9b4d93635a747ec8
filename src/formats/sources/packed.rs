//! Files that are packed with gzip.

use std::borrow::Cow;
use std::io::Read;

use flate2::bufread::MultiGzDecoder;

use crate::formats::MOST_BYTES;

/// The content of a file, unpacked if it is packed, and within the limit either way.
pub fn unpacked(bytes: &[u8]) -> Result<Cow<'_, [u8]>, &'static str> {
    if bytes.len() > MOST_BYTES {
        return Err("it is larger than 256 MB, which is the limit");
    }
    if !bytes.starts_with(&[0x1f, 0x8b]) {
        return Ok(bytes.into());
    }
    let mut content = Vec::new();
    let mut decoder = MultiGzDecoder::new(bytes).take(MOST_BYTES as u64 + 1);
    decoder.read_to_end(&mut content).map_err(|_| "it is packed with gzip, but damaged or cut off")?;
    if content.len() > MOST_BYTES { Err(TOO_LARGE) } else { Ok(content.into()) }
}

pub const TOO_LARGE: &str = "it unpacks to more than 256 MB, which is the limit";
