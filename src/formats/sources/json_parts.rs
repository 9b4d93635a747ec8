//! Walks JSON one level at a time. Values stay text, so that numbers stay exact and no depth can exhaust the stack.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

type Visit<'v, 'a> = &'v mut dyn FnMut(&str, &'a str) -> Result<(), String>;

/// Hands `visit` the key and the text of each member of an object, or each element of a list with no key.
/// `json` must be known to be valid.
pub fn members<'a>(json: &'a str, visit: Visit<'_, 'a>) -> Result<(), String> {
    serde_json::Deserializer::from_str(json).deserialize_any(Walker(visit)).map_err(|error| error.to_string())?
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

struct Walker<'v, 'a>(Visit<'v, 'a>);

impl<'a> Visitor<'a> for Walker<'_, 'a> {
    /// The first refusal by the visit. The walk goes on to the end, as the parser demands.
    type Value = Result<(), String>;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("an object or a list")
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let mut outcome = Ok(());
        while let Some((key, value)) = map.next_entry::<&RawValue, &RawValue>()? {
            outcome = outcome.and_then(|()| self.0(&string(key.get()).unwrap_or_default(), value.get()));
        }
        Ok(outcome)
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut list: A) -> Result<Self::Value, A::Error> {
        let mut outcome = Ok(());
        while let Some(value) = list.next_element::<&RawValue>()? {
            outcome = outcome.and_then(|()| self.0("", value.get()));
        }
        Ok(outcome)
    }
}
