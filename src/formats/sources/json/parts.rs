//! Walks JSON one level at a time. Values stay text, so that numbers stay exact and no depth can exhaust the stack.
//!
//! serde_json has validated the text, so it is only cut here. Parsing each level again would double the reading time.

use std::borrow::Cow;

use crate::formats::table::Grid;

type Visit<'v, 'a> = &'v mut dyn FnMut(&str, &'a str) -> Result<(), String>;

/// Hands `visit` the key and the text of each member of an object, or each element of a list with no key.
/// `json` must be known to be a valid object or list.
pub fn members<'a>(json: &'a str, visit: Visit<'_, 'a>) -> Result<(), String> {
    let bytes = json.as_bytes();
    let (mut at, mut from, mut depth, mut key) = (1, 1, 0_usize, "");
    while let Some(&byte) = bytes.get(at) {
        match byte {
            b'"' => at = closing_quote(bytes, at + 1),
            b'{' | b'[' => depth += 1,
            b'}' | b']' if depth > 0 => depth -= 1,
            b':' if depth == 0 => (key, from) = (json[from..at].trim_ascii(), at + 1),
            b',' | b'}' | b']' if depth == 0 => {
                let value = json[from..at].trim_ascii();
                if !value.is_empty() {
                    visit(&string(key).unwrap_or_default(), value)?;
                }
                from = at + 1;
            }
            _ => {}
        }
        at += 1;
    }
    Ok(())
}

/// The members, but no more than it takes for a table of them to be refused as too long.
pub fn all_members(json: &str) -> Vec<(String, &str)> {
    let mut all = Vec::new();
    let _ = members(json, &mut |key, value| {
        all.push((key.into(), value));
        // An error ends the walk.
        if all.len() > Grid::MOST_ROWS + 1 { Err(String::new()) } else { Ok(()) }
    });
    all
}

/// The first member of an object or a list. None if it is empty, or another kind of value.
pub fn first_member(json: &str) -> Option<(String, &str)> {
    let mut first = None;
    if json.starts_with(['{', '[']) {
        let _ = members(json, &mut |key, value| {
            first = Some((key.into(), value));
            Err(String::new())
        });
    }
    first
}

fn closing_quote(bytes: &[u8], mut at: usize) -> usize {
    while let Some(&byte) = bytes.get(at).filter(|&&byte| byte != b'"') {
        at += 1;
        if byte == b'\\' {
            at += 1;
        }
    }
    at
}

/// The content of a JSON string; None for any other value.
pub fn string(json: &str) -> Option<Cow<'_, str>> {
    let inner = json.strip_prefix('"')?.strip_suffix('"')?;
    if inner.bytes().any(|byte| byte == b'\\') {
        serde_json::from_str(json).ok().map(Cow::Owned)
    } else {
        Some(inner.into())
    }
}

#[cfg(test)]
mod tests {
    use rand::prelude::*;
    use rand_xoshiro::Xoshiro256PlusPlus;
    use serde_json::Value;

    use super::*;

    fn value(random: &mut Xoshiro256PlusPlus, depth: u32) -> Value {
        let text = |random: &mut Xoshiro256PlusPlus| -> String {
            let letters = ['"', '\\', ',', ':', '{', '}', '[', ']', ' ', '\n', 'ä'];
            (0..random.random_range(0..4)).map(|_| letters[random.random_range(0..letters.len())]).collect()
        };
        let count = random.random_range(0..4);
        match random.random_range(if depth == 0 { 2..5 } else { 0..5 }) {
            0 => (0..count).map(|_| value(random, depth - 1)).collect(),
            1 => (0..count).map(|_| (text(random), value(random, depth - 1))).collect(),
            2 => text(random).into(),
            3 => count.into(),
            _ => Value::Null,
        }
    }

    fn rebuilt(json: &str) -> Value {
        if !json.starts_with(['{', '[']) {
            return serde_json::from_str(json).unwrap();
        }
        let mut parts = Vec::new();
        members(json, &mut |key, part| {
            parts.push((key.to_owned(), rebuilt(part)));
            Ok(())
        })
        .unwrap();
        let parts = parts.into_iter();
        if json.starts_with('{') { parts.collect() } else { parts.map(|(_, part)| part).collect() }
    }

    #[test]
    fn the_members_are_those_that_serde_json_wrote() {
        for seed in 0..2000 {
            let value = value(&mut Xoshiro256PlusPlus::seed_from_u64(seed), 4);
            assert_eq!(rebuilt(&format!("{value}")), value);
            assert_eq!(rebuilt(&format!("{value:#}")), value);
        }
    }
}
