//! Takes a header apart into its words and its unit.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::Role;
use super::vocabulary::{Meaning, NAMES, WORDS, Word};
use crate::formats::values::{Dimension, TimeUnit, Unit, has_prefixes, is_unit, offset};

/// A longer text is a remark.
const LONGEST: usize = 200;
/// The parts of a compound have at least this many letters.
const SHORTEST_PART: usize = 3;
/// A word of this many letters is recognised at either end of an unknown one.
const SHORTEST_STEM: usize = 5;
const OPENING: [char; 4] = ['(', '[', '（', '【'];
const CLOSING: [char; 4] = [')', ']', '）', '】'];

/// What a header says.
#[derive(Clone, Debug, Default)]
pub struct Header {
    /// What it means as a whole, if it is a known name.
    pub meaning: Option<Meaning>,
    /// The role whose very name it is.
    pub own_role: Option<Role>,
    /// Empty if it names none.
    pub unit: String,
    /// How many of its words are not known.
    pub unknown_words: usize,
    /// [`folded`]: the whole of it, the part before any brackets, and the part after the last point.
    pub keys: [String; 3],
    /// One bit for each [`Word`].
    words: u64,
}

impl Header {
    pub fn parse(text: &str) -> Self {
        if text.len() > LONGEST {
            return Self::default();
        }
        let (meaning, named_unit) = whole_name(text);
        let mut parts = text.split(OPENING);
        let name = parts.next().unwrap_or_default();
        let own_role = name.parse().ok().filter(|role: &Role| role.name().eq_ignore_ascii_case(name.trim()));
        let keys = [text, name, text.rsplit('.').next().unwrap_or_default()].map(folded);
        let mut header = Self { meaning, own_role, keys, ..Self::default() };
        let mut words = split_words(name);
        let mut units = Vec::from_iter(take_unit(&mut words));
        for part in parts {
            let (inside, after) = part.split_once(CLOSING).unwrap_or((part, ""));
            let inside = inside.trim().strip_prefix("in ").unwrap_or(inside.trim());
            if Unit::parse(inside).is_some() || TimeUnit::named(inside).is_some() || inside.contains(':') {
                units.insert(0, inside.into());
            } else {
                let mut remark = split_words(inside);
                units.extend(take_unit(&mut remark).filter(|unit| own_role.is_none() && unit.len() > 1));
                header.words |= remark.iter().filter_map(|word| look_up(&folded(word))).fold(0, |all, one| all | one);
            }
            words.extend(split_words(after));
        }
        for word in words {
            match look_up(&folded(&word)) {
                Some(found) => header.words |= found,
                None => header.unknown_words += 1,
            }
        }
        let is_zone = offset(&named_unit.to_ascii_lowercase()).is_some();
        let is_whole = meaning.is_some() && is_unit(named_unit) && !units.iter().any(|unit| unit.contains('/'));
        header.unit = match units.into_iter().next() {
            Some(unit) if !is_zone && !is_whole => unit,
            _ => named_unit.into(),
        };
        header
    }

    pub fn has(&self, word: Word) -> bool {
        self.words & (1 << word as u32) != 0
    }

    pub fn has_any(&self, words: &[Word]) -> bool {
        words.iter().any(|&word| self.has(word))
    }
}

/// Whether a text looks like a header: a known name, or mostly known words.
pub fn is_known(text: &str) -> bool {
    if meaning(text).is_some() {
        return true;
    }
    let header = Header::parse(text);
    let telling = header.words & !(1 << Word::Filler as u32 | 1 << Word::In as u32 | 1 << Word::Out as u32);
    let has_unit = has_prefixes(&header.unit) || header.unit.contains('/') && Unit::parse(&header.unit).is_some();
    // Under the wrong delimiter, a cell holds the ends of two headers, or only a unit.
    let is_torn =
        text.starts_with(OPENING) || text.split([',', ';', '|', '\t']).skip(1).any(|after| !after.starts_with(' '));
    header.meaning.is_some()
        || !is_torn && !text.ends_with(':') && (has_unit || telling != 0 && header.unknown_words <= 1)
}

/// A header in lower case, without accents, spaces and punctuation.
pub fn folded(text: &str) -> String {
    let mut key = String::with_capacity(text.len());
    for letter in text.chars().flat_map(char::to_lowercase).filter(|letter| letter.is_alphanumeric()) {
        match letter {
            'à' | 'á' | 'â' | 'ä' | 'å' => key.push('a'),
            'è' | 'é' | 'ê' | 'ë' => key.push('e'),
            'í' | 'î' | 'ï' => key.push('i'),
            'ó' | 'ô' | 'ö' | 'ø' => key.push('o'),
            'ú' | 'û' | 'ü' => key.push('u'),
            'ç' => key.push('c'),
            'ñ' => key.push('n'),
            '₂' => key.push('2'),
            'æ' => key.push_str("ae"),
            'ß' => key.push_str("ss"),
            _ => key.push(letter),
        }
    }
    key
}

/// What a header means as a whole, if it is a known name, and the unit after that name.
fn whole_name(header: &str) -> (Option<Meaning>, &str) {
    if let Some((name, rest)) = header.split_once(OPENING) {
        let unit = rest.rfind(CLOSING).map_or(rest, |end| &rest[..end]).trim();
        return (meaning(name), unit.strip_prefix("in ").unwrap_or(unit));
    }
    if let Some(meaning) = meaning(header) {
        return (Some(meaning), "");
    }
    // The unit may be the last word, as in "power_kw", "Duration in minutes" or "lengthMin", or the only one.
    let is_separator = |c: char| c.is_whitespace() || matches!(c, '_' | '/' | ',' | '-' | '.');
    let header = header.trim_end_matches(is_separator);
    let capital = || header.rfind(|c: char| c.is_ascii_uppercase()).filter(|&at| header.len() - at > 2);
    let (name, unit) = header.split_at(header.rfind(is_separator).or_else(capital).unwrap_or(0));
    let unit = unit.trim_start_matches(is_separator);
    let is_time = TimeUnit::named(unit).is_some() || unit.eq_ignore_ascii_case("utc");
    let meaning = match name {
        _ if !is_time && !is_unit(unit) => None,
        "" if is_time => (unit.len() > 3 && unit.ends_with('s')).then_some(Meaning::Sure(Role::Length)),
        "" => (unit.len() > 1 && has_prefixes(unit)).then_some(Meaning::Load),
        _ => meaning(name).or_else(|| meaning(name.strip_suffix("in")?)),
    };
    (meaning, if meaning.is_some() { unit } else { "" })
}

fn meaning(name: &str) -> Option<Meaning> {
    static MEANINGS: LazyLock<FxHashMap<&str, Meaning>> = LazyLock::new(|| {
        NAMES.iter().flat_map(|&(meaning, names)| names.split(' ').map(move |name| (name, meaning))).collect()
    });
    let key = folded(name);
    let known = |key: &str| MEANINGS.get(key).copied();
    let bare = ["task", "job"].iter().find_map(|prefix| key.strip_prefix(prefix)).unwrap_or(&key);
    let stem = || ["datetime", "time", "date", "at"].iter().find_map(|suffix| known(bare.strip_suffix(suffix)?));
    let is_numbering = matches!(bare, "no" | "nr" | "number");
    known(&key).or_else(|| known(bare)).or_else(stem).or(is_numbering.then_some(Meaning::Sure(Role::Id)))
}

/// Splits at punctuation and at the humps of camelCase. Units such as `kWh` stay whole, wherever they stand.
fn split_words(text: &str) -> Vec<String> {
    let mut words = Vec::new();
    for mut rest in text.split(|c: char| !c.is_alphanumeric() && !"€$£%¢".contains(c)) {
        while !rest.is_empty() {
            let mut later = rest.char_indices().skip(1).map(|(at, _)| at);
            let next_word = || later.find(|&at| is_hump(rest, at) || leading_unit(&rest[at..]).is_some());
            let (word, after) = rest.split_at(leading_unit(rest).or_else(next_word).unwrap_or(rest.len()));
            words.push(word.to_owned());
            rest = after;
        }
    }
    words
}

/// The length of the unit with which `text` begins, among those that camelCase would tear apart.
fn leading_unit(text: &str) -> Option<usize> {
    let starts_with = |unit: &&str| text.get(..unit.len()).is_some_and(|start| start.eq_ignore_ascii_case(unit));
    let is_whole = |unit: &&str| unit.len() > 2 || !text[unit.len()..].starts_with(char::is_lowercase);
    ["gCO2eq", "gCO₂eq", "gCO2", "gCO₂", "kWh", "MWh", "kVA", "kW"]
        .into_iter()
        .filter(starts_with)
        .find(is_whole)
        .map(str::len)
}

/// Whether a word begins at `at`, as in `startTime` and `UTCTime`, but not in `CPUs`.
fn is_hump(text: &str, at: usize) -> bool {
    let mut after = text[at..].chars();
    let is_capital = after.next().is_some_and(char::is_uppercase);
    let begins_word = after.as_str().starts_with(char::is_lowercase) && after.as_str() != "s";
    is_capital && (begins_word || !text[..at].ends_with(char::is_uppercase))
}

/// Removes the words that name a unit, as in `watt hours`, `price eur per mwh`, `kWh delivered` and `duration min`.
fn take_unit(words: &mut Vec<String>) -> Option<String> {
    words.retain(|word| !word.eq_ignore_ascii_case("per"));
    if let Some(at) = words.windows(2).position(|pair| pair[1].len() > 3 && has_prefixes(&pair.concat())) {
        return Some(words.drain(at..at + 2).collect());
    }
    let dimension = |text: &str| Unit::parse(text).map(|unit| unit.dimension);
    if let Some(at) =
        words.windows(2).position(|pair| dimension(&pair.join("/")).is_some_and(|it| it != Dimension::Data))
    {
        return Some(words.drain(at..at + 2).collect::<Vec<_>>().join("/"));
    }
    let is_unit_at = |&at: &usize| {
        let word = &words[at];
        let ends_header = at > 0 && at + 1 == words.len();
        match dimension(word) {
            Some(Dimension::Power | Dimension::Energy | Dimension::Current) => word.len() > 1 || ends_header,
            Some(Dimension::Money | Dimension::Percent) => word.len() > 2 || !word.starts_with(char::is_alphabetic),
            // "First day" and "start hour" name a point in time, and no unit.
            _ => TimeUnit::named(word).is_some() && look_up(&folded(word)).is_none() && (ends_header || word.len() > 4),
        }
    };
    (0..words.len()).rev().find(is_unit_at).map(|at| words.remove(at))
}

/// The bits of a word, or of the parts of a compound.
fn look_up(word: &str) -> Option<u64> {
    static BITS: LazyLock<FxHashMap<&str, u64>> = LazyLock::new(|| {
        let mut bits = FxHashMap::default();
        for (word, spellings) in WORDS {
            spellings.split(' ').for_each(|spelling| *bits.entry(spelling).or_default() |= 1 << word as u32);
        }
        bits
    });
    let known = |part: Option<&str>| BITS.get(part?).copied();
    if let Some(bits) = known(Some(word)).or_else(|| known(word.strip_suffix(|c: char| c.is_ascii_digit()))) {
        return Some(bits);
    }
    // For each position, the fewest known parts that spell the rest of the word, and their bits. A short ending
    // counts twice, so that "sluttid" is slut + tid.
    let mut rests = vec![None; word.len() + 1];
    rests[word.len()] = Some((0, 0));
    for start in (0..word.len()).rev() {
        let is_ending = start >= SHORTEST_PART && matches!(word.get(start..), Some("id" | "nr" | "in" | "at"));
        let shortest = if is_ending { 2 } else { SHORTEST_PART };
        let spelled = |end: usize| {
            rests[end]
                .zip(known(word.get(start..end)))
                .map(|((parts, rest), bits)| (parts + 1 + usize::from(end - start < SHORTEST_PART), rest | bits))
        };
        rests[start] = (start + shortest..=word.len()).filter_map(spelled).min();
    }
    let stem = |length: usize| known(word.get(word.len() - length..)).or_else(|| known(word.get(..length)));
    rests[0]
        .map(|(_, bits)| bits)
        .or_else(|| (SHORTEST_STEM..word.len().saturating_sub(SHORTEST_PART)).rev().find_map(stem))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn everyday_headers_give_their_meaning_and_unit() {
        for (text, role, unit) in [
            ("Earliest start", Role::Release, ""),
            ("ARRIVAL_TIME", Role::Release, ""),
            ("Due date [UTC]", Role::Deadline, "UTC"),
            ("Job ID", Role::Id, ""),
            ("Duration in minutes", Role::Length, "minutes"),
            ("lengthMin", Role::Length, "Min"),
            ("length（min）", Role::Length, "min"),
            ("runtime_s", Role::Length, "s"),
            ("Hours", Role::Length, "Hours"),
            ("demand / kW", Role::Demand, "kW"),
            ("Profit (in €)", Role::Profit, "€"),
        ] {
            let header = Header::parse(text);
            assert_eq!((header.meaning, &*header.unit), (Some(Meaning::Sure(role)), unit), "{text}");
        }
        assert_eq!(Header::parse("kW").meaning, Some(Meaning::Load));
        for text in ["latest start", "priority", "cost", "energy (kWh)", "a", ""] {
            assert_eq!(Header::parse(text).meaning, None, "{text}");
        }
    }

    #[test]
    fn other_headers_give_their_words_and_unit() {
        use Word::*;
        for (text, words, unit) in [
            ("kWhDelivered", &[Delivered][..], "kWh"),
            ("chargerRating_kW", &[Entity, Power], "kW"),
            ("UTCTransactionStop", &[Utc, Subject, End], ""),
            ("AllocCPUs", &[Most, Count], ""),
            ("alloccpus", &[Most, Count], ""),
            ("Ladebeginn", &[Charge, Begin], ""),
            ("Durée de charge (min)", &[Duration, Charge], "min"),
            ("Sluttidspunkt", &[End, Time], ""),
            ("price_eur_per_mwh", &[Price], "eur/mwh"),
            ("Carbon intensity gCO₂eq/kWh (direct)", &[Carbon], "gCO₂eq/kWh"),
            ("Power (AC) [W]", &[Power], "W"),
            ("last day", &[Last, Date], ""),
        ] {
            let header = Header::parse(text);
            assert!(words.iter().all(|&word| header.has(word)), "{text}");
            assert_eq!((header.unknown_words, &*header.unit), (0, unit), "{text}");
        }
    }
}
