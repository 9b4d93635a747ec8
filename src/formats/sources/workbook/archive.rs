//! The XML parts of a workbook, unpacked within the limit.

use std::borrow::Cow;
use std::io::{Cursor, Read};

use quick_xml::escape::{resolve_xml_entity, unescape};
use quick_xml::events::{BytesStart, Event};
use rustc_hash::FxHashMap;
use zip::ZipArchive;

use super::TOO_LARGE;
use crate::formats::MOST_BYTES;
use crate::formats::sources::text::utf16;

const DAMAGED: &str = "the workbook is damaged or cut off";
const DEEPEST: usize = 200;
/// The elements whose content is left out: extensions, for which a fallback follows or none is needed, and the
/// pronunciation that Japanese text carries along.
const SKIPPED: [&str; 3] = ["Choice", "extLst", "rPh"];

pub struct Archive<'a> {
    zip: ZipArchive<Cursor<&'a [u8]>>,
    /// The position of each part, by its [`normal_name`].
    positions: FxHashMap<String, usize>,
    /// The bytes that may still be unpacked. Sizes in the archive can lie, and a part can be named twice.
    left: usize,
}

/// Elements go by their names without a prefix.
pub enum Node<'a> {
    Open(&'a str, Element<'a>),
    Close(&'a str),
    Text(&'a str),
}

pub struct Element<'a>(&'a BytesStart<'a>);

impl<'a> Element<'a> {
    /// The values of the attributes that have this name, with any prefix.
    pub fn all(&self, name: &str) -> impl Iterator<Item = Cow<'a, str>> {
        let mut attributes = self.0.attributes();
        attributes.with_checks(false);
        let named = attributes.map_while(Result::ok).filter(move |own| own.key.local_name().into_inner() == name);
        named.map(|own| {
            if own.value.contains('&') {
                unescape(&own.value).unwrap_or_default().into_owned().into()
            } else {
                own.value
            }
        })
    }

    pub fn get(&self, name: &str) -> Option<Cow<'a, str>> {
        self.all(name).next()
    }

    pub fn count(&self, name: &str) -> Option<usize> {
        self.get(name)?.parse::<u64>().ok().map(|count| count.min(u32::MAX.into()) as usize)
    }

    pub fn is_set(&self, name: &str) -> bool {
        self.get(name).is_some_and(|value| value == "1" || value == "true")
    }
}

impl<'a> Archive<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, String> {
        let zip = ZipArchive::new(Cursor::new(bytes)).map_err(|_| DAMAGED)?;
        if zip.decompressed_size().is_some_and(|size| size > MOST_BYTES as u128) {
            return Err(TOO_LARGE.into());
        }
        let name =
            |position| zip.name_for_index(position).map(|name| (normal_name(&name.unwrap_or_default()), position));
        let positions = (0..zip.len()).filter_map(name).collect();
        Ok(Self { zip, positions, left: MOST_BYTES })
    }

    pub fn has(&self, part: &str) -> bool {
        self.positions.contains_key(&normal_name(part))
    }

    /// Hands `visit` the nodes of a part, in order.
    pub fn walk(&mut self, part: &str, visit: &mut dyn FnMut(Node) -> Result<(), String>) -> Result<(), String> {
        walk(&self.unpack(part)?, visit)
    }

    pub fn unpack(&mut self, part: &str) -> Result<String, String> {
        const UNREADABLE: &str = "the workbook is damaged or has a password";
        let position = *self.positions.get(&normal_name(part)).ok_or(DAMAGED)?;
        let file = self.zip.by_index(position).map_err(|_| UNREADABLE)?;
        if file.size() > self.left as u64 {
            return Err(TOO_LARGE.into());
        }
        let mut bytes = Vec::new();
        file.take(self.left as u64 + 1).read_to_end(&mut bytes).map_err(|_| DAMAGED)?;
        self.left = self.left.checked_sub(bytes.len()).ok_or(TOO_LARGE)?;
        let xml = match bytes[..] {
            [0xff, 0xfe, ..] | [b'<', 0, ..] => utf16(&bytes, u16::from_le_bytes).ok(),
            [0xfe, 0xff, ..] | [0, b'<', ..] => utf16(&bytes, u16::from_be_bytes).ok(),
            _ => String::from_utf8(bytes).ok(),
        };
        Ok(xml.ok_or(UNREADABLE)?)
    }
}

/// Names of parts are compared without regard to case or to percent-encoding.
fn normal_name(name: &str) -> String {
    let mut pieces = name.trim_start_matches(['/', '\\']).split('%');
    let mut bytes = pieces.next().unwrap_or_default().as_bytes().to_vec();
    for piece in pieces {
        match piece.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([byte].into_iter().chain(piece[2..].bytes())),
            None => bytes.extend([b'%'].into_iter().chain(piece.bytes())),
        }
    }
    String::from_utf8_lossy(&bytes).to_ascii_lowercase().replace('\\', "/")
}

/// Hands `visit` the nodes of an XML text, in order.
pub fn walk(xml: &str, visit: &mut dyn FnMut(Node) -> Result<(), String>) -> Result<(), String> {
    let mut reader = quick_xml::Reader::from_str(xml);
    let mut depth = 0;
    loop {
        match reader.read_event().map_err(|_| DAMAGED)? {
            Event::Start(_) if depth == DEEPEST => return Err(DAMAGED.into()),
            Event::Start(tag) if SKIPPED.contains(&tag.local_name().into_inner()) => {
                reader.read_to_end(tag.name()).map_err(|_| DAMAGED)?;
            }
            Event::Start(tag) => {
                depth += 1;
                visit(Node::Open(tag.local_name().into_inner(), Element(&tag)))?;
            }
            Event::Empty(tag) => {
                visit(Node::Open(tag.local_name().into_inner(), Element(&tag)))?;
                visit(Node::Close(tag.local_name().into_inner()))?;
            }
            Event::End(tag) => {
                depth = depth.checked_sub(1).ok_or(DAMAGED)?;
                visit(Node::Close(tag.local_name().into_inner()))?;
            }
            Event::Text(text) => visit(Node::Text(&text))?,
            Event::CData(text) => visit(Node::Text(&text))?,
            Event::GeneralRef(entity) => match entity.resolve_char_ref().map_err(|_| DAMAGED)? {
                Some(character) => visit(Node::Text(character.encode_utf8(&mut [0; 4])))?,
                None => visit(Node::Text(resolve_xml_entity(&entity).ok_or(DAMAGED)?))?,
            },
            Event::Eof => return if depth == 0 { Ok(()) } else { Err(DAMAGED.into()) },
            _ => {}
        }
    }
}
