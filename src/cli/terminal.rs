//! Standard output and error. A file's text must never be able to steer the terminal.

use std::borrow::Cow;
use std::io::{self, ErrorKind, IsTerminal, Write};

use super::Failure;

/// Prints a result, with a final line end. A reader that has seen enough and closes the pipe is no failure.
pub fn print(text: &str) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    let text = if stdout.is_terminal() { harmless(text) } else { text.into() };
    match write_whole_lines(&mut stdout, &text) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::Input(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

pub fn write_whole_lines(sink: &mut impl Write, text: &str) -> io::Result<()> {
    sink.write_all(text.as_bytes())?;
    if !text.ends_with('\n') {
        sink.write_all(b"\n")?;
    }
    sink.flush()
}

/// Prints a message on stderr. If that fails, there is nowhere left to say so.
pub fn tell(message: &str) {
    let _ = writeln!(io::stderr(), "{}", harmless(message));
}

pub fn warn<'a>(warnings: impl IntoIterator<Item = &'a String>) {
    for warning in warnings {
        tell(&format!("warning: {}", one_line(warning)));
    }
}

/// `text` with every control character spelled out, line ends too.
pub fn one_line(text: &str) -> Cow<'_, str> {
    spell_out(text, |_| false)
}

fn harmless(text: &str) -> Cow<'_, str> {
    spell_out(text, |rest| rest.starts_with(['\n', '\t']) || rest.starts_with("\r\n"))
}

/// Uses JSON's escapes, so that JSON stays valid and means the same.
fn spell_out(text: &str, is_layout: fn(&str) -> bool) -> Cow<'_, str> {
    let steers = |&(at, character): &(usize, char)| {
        let reorders = matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        reorders || (character.is_control() && !is_layout(&text[at..]))
    };
    let (mut spelled, mut copied) = (String::new(), 0);
    for (at, character) in text.char_indices().filter(steers) {
        spelled += &format!("{}\\u{:04x}", &text[copied..at], u32::from(character));
        copied = at + character.len_utf8();
    }
    if copied == 0 { text.into() } else { (spelled + &text[copied..]).into() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn control_characters_are_spelled_out_and_layout_is_kept() {
        assert_eq!(harmless("é\u{1b}[2J\u{9b}\u{202e}x\ry\r\n\tz"), "é\\u001b[2J\\u009b\\u202ex\\u000dy\r\n\tz");
        assert_eq!(one_line("a\nb"), "a\\u000ab");
        assert_eq!(one_line("洗濯機"), "洗濯機");
    }
}
