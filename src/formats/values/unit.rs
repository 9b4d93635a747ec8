//! The units of demands, capacities and profits.

/// Units that take a metric prefix.
const BASES: [&str; 12] = ["W", "Wh", "VA", "A", "J", "B", "B/s", "bps", "bit", "bit/s", "g", "l"];
const PREFIXES: [(&str, i32); 7] = [("", 0), ("m", -3), ("k", 3), ("K", 3), ("M", 6), ("G", 9), ("T", 12)];
const COUNTS: &str = "core cpu vcpu gpu node processor slot unit person people worker seat machine point pts pcs \
                      kib mib gib tib t m2 m3 m² m³ %";
const CURRENCIES: &str = "€ $ £ ¥ ₹ ₩ ₽ ₺ ₪ ¢ US$ R$ A$ C$ kr zł Kč Fr ct EUR USD GBP CHF JPY CNY INR CAD AUD NZD SEK \
                          NOK DKK PLN CZK HUF BRL MXN ZAR KRW";

pub fn is_currency(text: &str) -> bool {
    CURRENCIES.split(' ').any(|currency| currency.eq_ignore_ascii_case(text))
}

/// Whether `text` is surely a unit. Anything else after a number may be a slip, as in `1O` or `5k`.
pub fn is_unit(text: &str) -> bool {
    let counts = |count: &str| count.eq_ignore_ascii_case(text) || count.eq_ignore_ascii_case(singular(text));
    has_prefixes(text) || is_currency(text) || COUNTS.split(' ').any(counts)
}

/// Whether the same kind of amount is also written in units a thousand times apart.
pub fn has_prefixes(text: &str) -> bool {
    metric(text).is_some()
}

/// The power of ten that turns a value in `from` into one in `to`, if they measure the same thing.
pub fn conversion(from: &str, to: &str) -> Option<i32> {
    match (metric(from), metric(to)) {
        (Some((from, base)), Some((to, other))) => (base == other).then_some(from - to),
        _ => singular(from).eq_ignore_ascii_case(singular(to)).then_some(0),
    }
}

fn singular(text: &str) -> &str {
    text.strip_suffix(['s', 'S']).unwrap_or(text)
}

fn metric(text: &str) -> Option<(i32, &'static str)> {
    let text = match singular(text).to_ascii_lowercase().as_str() {
        "watt" => "W",
        "kilowatt" => "kW",
        "megawatt" => "MW",
        "amp" => "A",
        _ => text,
    };
    PREFIXES.iter().find_map(|&(prefix, power)| {
        let rest = text.strip_prefix(prefix)?;
        // Case tells bytes from bits, and a lower-case "mw" may be milli or mega.
        let is_loose = |base: &str| prefix != "m" && !base.starts_with('B') && base.eq_ignore_ascii_case(rest);
        BASES.iter().find(|&&base| base == rest || is_loose(base)).map(|&base| (power, base))
    })
}
