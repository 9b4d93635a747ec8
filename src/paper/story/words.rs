//! Small pieces of English.

/// `1263309` as "1,263,309".
pub fn grouped(number: impl Into<i128>) -> String {
    with_commas(&number.into().to_string())
}

/// Text that opens with a number, with commas between its thousands and a true minus sign.
pub fn with_commas(number: &str) -> String {
    let (sign, number) = number.strip_prefix('-').map_or(("", number), |number| ("−", number));
    let digits = number.bytes().take_while(u8::is_ascii_digit).count();
    let mut text = String::from(sign);
    for (index, letter) in number.chars().enumerate() {
        if (1..digits).contains(&index) && (digits - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(letter);
    }
    text
}

/// The number whose logarithm to base 10 is `log`: in full if it is small, and else as the nearest power of ten.
/// What follows the caret, up to a space or a full stop, is an exponent that the page raises.
pub fn magnitude(log: f64) -> String {
    if log < 7.0 { grouped(10_f64.powf(log).round() as i64) } else { format!("10^{}", grouped(log.round() as i128)) }
}

/// "1 box", "2 boxes", "no tasks".
pub fn count(number: usize, noun: &str) -> String {
    let plural = if noun.ends_with(['x', 's']) { "es" } else { "s" };
    match number {
        0 => format!("no {noun}{plural}"),
        1 => format!("1 {noun}"),
        _ => format!("{} {noun}{plural}", grouped(number as u64)),
    }
}

/// The form that agrees with `number`.
pub fn agree<'a>(number: usize, one: &'a str, many: &'a str) -> &'a str {
    if number == 1 { one } else { many }
}

/// "a", "a and b", "a, b and c", "a, b, c and 4 more".
pub fn list(items: impl IntoIterator<Item = String>) -> String {
    let mut items = items.into_iter();
    let mut named: Vec<String> = items.by_ref().take(4).collect();
    let more = items.count();
    if more > 0 {
        named[3] = format!("{} more", grouped(more as u64 + 1));
    }
    match named.split_last() {
        Some((last, [])) => last.clone(),
        Some((last, others)) => format!("{} and {last}", others.join(", ")),
        None => String::new(),
    }
}

/// `text` as the opening of a sentence, with a small number spelled out. Never for text that may open with a user's name for a task.
pub fn capital(text: &str) -> String {
    const NUMBERS: [&str; 9] = ["One", "Two", "Three", "Four", "Five", "Six", "Seven", "Eight", "Nine"];
    if let [digit @ b'1'..=b'9', b' ', ..] = text.as_bytes() {
        return format!("{}{}", NUMBERS[usize::from(digit - b'1')], &text[1..]);
    }
    let mut letters = text.chars();
    letters.next().map_or_else(String::new, |first| first.to_ascii_uppercase().to_string() + letters.as_str())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_and_lists_read_as_english() {
        assert_eq!([0, 999, 1000, -25_266].map(grouped), ["0", "999", "1,000", "−25,266"]);
        assert_eq!(with_commas("1234.5678 min"), "1,234.5678 min");
        assert_eq!([count(0, "task"), count(1, "box"), count(1200, "class")], ["no tasks", "1 box", "1,200 classes"]);
        assert_eq!(["no box", "2 boxes", "12 boxes"].map(capital), ["No box", "Two boxes", "12 boxes"]);
        assert_eq!([0.0, 384_f64.log10(), 12_345.6].map(magnitude), ["1", "384", "10^12,346"]);
        let numbers = |last: u32| list((1..=last).map(|number| number.to_string()));
        assert_eq!([1, 2, 4, 5].map(numbers), ["1", "1 and 2", "1, 2, 3 and 4", "1, 2, 3 and 2 more"]);
    }
}
