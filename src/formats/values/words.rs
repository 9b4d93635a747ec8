//! Words that stand in a cell in place of a number.

const YES: &str = "yes y true t 1 1.0 x ✓ ✔ ja j wahr oui vrai sí si verdadero waar sant kyllä required must";
const NO: &str = "no n false f 0 0.0 - nein nee nej nei falsch non faux falso onwaar falskt ei optional";
const MISSING: &str = "unavailable unknown none null nil nan nat na n/a n/e n.a. #n/a <na> - -- – — ?";

fn is_among(words: &str, text: &str) -> bool {
    let text = text.trim().to_lowercase();
    words.split(' ').any(|word| word == text)
}

/// Whether a cell says yes or no.
pub fn truth(text: &str) -> Option<bool> {
    match () {
        () if is_among(YES, text) => Some(true),
        () if is_among(NO, text) || text.trim().is_empty() => Some(false),
        () => None,
    }
}

/// Whether a cell says that there is no value, as meters, R and pandas do.
pub fn is_missing(text: &str) -> bool {
    !text.starts_with(|first: char| first.is_ascii_digit()) && (text.is_empty() || is_among(MISSING, text))
}
