//! Files that are packed with gzip.

use std::borrow::Cow;
use std::io::Read;

use flate2::bufread::MultiGzDecoder;

use crate::formats::MOST_BYTES;

pub const TOO_LARGE: &str = "it unpacks to more than 256 MB, which is the limit";

/// The content of a file, unpacked if it is packed, and within the limit either way.
pub fn unpacked(bytes: &[u8]) -> Result<Cow<'_, [u8]>, &'static str> {
    if bytes.len() > MOST_BYTES {
        return Err("it is larger than 256 MB, which is the limit");
    }
    if !bytes.starts_with(&[0x1f, 0x8b]) {
        return Ok(bytes.into());
    }
    gunzip(bytes, MOST_BYTES).map(Cow::Owned)
}

fn gunzip(bytes: &[u8], most: usize) -> Result<Vec<u8>, &'static str> {
    let (mut decoder, mut content) = (MultiGzDecoder::new(bytes).take(most as u64 + 1), Vec::new());
    decoder.read_to_end(&mut content).map_err(|_| "it is packed with gzip, but damaged or cut off")?;
    if content.len() > most { Err(TOO_LARGE) } else { Ok(content) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn unpacking_stops_at_the_limit() {
        let mut packed = Vec::new();
        flate2::read::GzEncoder::new(&[7; 1000][..], flate2::Compression::fast()).read_to_end(&mut packed).unwrap();
        assert_eq!(gunzip(&packed, 1000), Ok(vec![7; 1000]));
        assert_eq!(gunzip(&packed, 999), Err(TOO_LARGE));
    }
}
