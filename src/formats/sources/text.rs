//! Bytes to text: Unicode with or without a byte-order mark, or a legacy code page, with any line ends.

use std::borrow::Cow;

use super::Refusal;
use crate::formats::report::{Report, quote};
use crate::formats::settings::Settings;
use crate::formats::{InputFile, Setting};

/// What Windows saves in the Americas and Western Europe.
const USUAL_CODE_PAGE: &str = "windows-1252";

/// The text, with `\n` for every line end.
pub fn decode<'a>(file: InputFile<'a>, settings: &Settings, report: &mut Report) -> Result<Cow<'a, str>, Refusal> {
    let mut text = match file.bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes)?.into(),
        [0, 0, 0xfe, 0xff, rest @ ..] => utf32(rest, u32::from_be_bytes)?.into(),
        bytes @ ([0xff, 0xfe, ..] | [1..=127, 0, _, 0, ..]) => utf16(bytes, u16::from_le_bytes)?.into(),
        bytes @ ([0xfe, 0xff, ..] | [0, 1..=127, 0, _, ..]) => utf16(bytes, u16::from_be_bytes)?.into(),
        _ => narrow(file, settings, report)?,
    };
    // Old editors end a file with Ctrl-Z, and some devices pad it with zeros.
    let trim = |text: &'_ str| -> std::ops::Range<usize> {
        let rest = text.trim_start_matches('\u{feff}');
        let start = text.len() - rest.len();
        start..start + rest.trim_end_matches(['\u{1a}', '\0']).len()
    };
    text = match text {
        Cow::Borrowed(text) => text[trim(text)].into(),
        Cow::Owned(text) => text[trim(&text)].to_owned().into(),
    };
    if text.contains('\0') {
        return Err("it is neither text nor an .xlsx or .ods workbook".into());
    }
    Ok(if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n").into() } else { text })
}

fn narrow<'a>(file: InputFile<'a>, settings: &Settings, report: &mut Report) -> Result<Cow<'a, str>, Refusal> {
    let is_marked = file.bytes.starts_with(&[0xef, 0xbb, 0xbf]);
    let label = match (str::from_utf8(file.bytes), settings.encoding.filter(|_| !is_marked)) {
        (_, Some(label)) => label,
        (Ok(text), None) => return Ok(text.into()),
        (Err(error), None) => {
            let line = file.bytes[..error.valid_up_to()].iter().filter(|&&byte| byte == b'\n').count() + 1;
            if is_marked {
                return Err(format!("it is marked as UTF-8, but line {line} is not").into());
            }
            let (name, option) = (file.name, Setting::ENCODING.mention());
            if let Some(text) = mostly_utf8(file.bytes) {
                report.warn(format!(
                    "{name}: line {line} has bytes that are not UTF-8, which were read as Latin-1; see {option}"
                ));
                return Ok(text.into());
            }
            report.warn(format!(
                "{name}: line {line} is not UTF-8, so the file was read as {USUAL_CODE_PAGE}; if names look wrong, use {option}"
            ));
            USUAL_CODE_PAGE
        }
    };
    let message = || format!("it cannot be read as {}, or there is no such encoding", quote(label));
    let text =
        code_page(label, file.bytes).ok_or_else(|| Refusal { message: message(), setting: Some(Setting::ENCODING) });
    text.map(Cow::Owned)
}

/// The text of a UTF-8 file into which a few bytes of a code page have strayed.
fn mostly_utf8(bytes: &[u8]) -> Option<String> {
    let (mut text, mut valid, mut stray) = (String::new(), 0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().bytes().filter(|&byte| byte >= 0xc0).count();
        stray += chunk.invalid().len();
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|&byte| char::from(byte)));
    }
    (valid >= stray).then_some(text)
}

pub fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, &'static str> {
    let (pairs, rest) = bytes.as_chunks();
    let text: Result<String, _> = char::decode_utf16(pairs.iter().map(|&pair| unit(pair))).collect();
    text.ok().filter(|_| rest.is_empty()).ok_or("it starts as UTF-16 text, but is damaged or cut off")
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, &'static str> {
    let (groups, rest) = bytes.as_chunks();
    let text: Option<String> = groups.iter().map(|&group| char::from_u32(unit(group))).collect();
    text.filter(|_| rest.is_empty()).ok_or("it starts as UTF-32 text, but is damaged or cut off")
}

#[cfg(not(target_arch = "wasm32"))]
fn code_page(label: &str, bytes: &[u8]) -> Option<String> {
    let encoding = encoding_rs::Encoding::for_label(label.as_bytes())?;
    encoding.decode_without_bom_handling_and_without_replacement(bytes).map(Cow::into_owned)
}

/// The host implements the same standard as `encoding_rs`, whose tables would add a fifth to the download.
#[cfg(target_arch = "wasm32")]
fn code_page(label: &str, bytes: &[u8]) -> Option<String> {
    let options = web_sys::TextDecoderOptions::new();
    options.set_fatal(true);
    web_sys::TextDecoder::new_with_label_and_options(label, &options).ok()?.decode_with_u8_array(bytes).ok()
}
