//! The units of demands, capacities, profits and prices, and what each measures.

/// What a unit measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dimension {
    Power,
    Energy,
    Current,
    Money,
    Mass,
    /// Money per energy, as in `EUR/MWh`.
    PricePerEnergy,
    /// Mass per energy, as in `gCO2/kWh`.
    Intensity,
    Percent,
    /// Bytes and bits, also per second.
    Data,
    /// Processors, people and other things that are counted, and room.
    Count,
    /// What exports hold beside the columns that matter: irradiance, temperature, voltage, distance.
    Other,
}

use Dimension::{Count, Current, Data, Energy, Intensity, Mass, Money, Other, Percent, Power, PricePerEnergy};

impl Dimension {
    /// The dimension with its article, to stand in a sentence.
    pub fn name(self) -> &'static str {
        match self {
            Power => "a power",
            Energy => "an energy",
            Current => "a current",
            Money => "an amount of money",
            Mass => "a mass",
            PricePerEnergy => "a price",
            Intensity => "a carbon intensity",
            Percent => "a percentage",
            Data => "an amount of data",
            Count => "a count",
            Other => "another kind of measurement",
        }
    }
}

/// A known unit: `10^power` times its base.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unit {
    pub dimension: Dimension,
    pub power: i32,
    /// Such as `W`, `Wh` or `EUR`. A price or an intensity has the base of its numerator, per Wh.
    pub base: &'static str,
}

const PREFIXES: [(&str, i32); 7] = [("", 0), ("m", -3), ("k", 3), ("K", 3), ("M", 6), ("G", 9), ("T", 12)];
/// The units that take a metric prefix.
const METRIC: [(Dimension, &[&str]); 6] = [
    (Power, &["W", "VA"]),
    (Energy, &["Wh", "J"]),
    (Current, &["A"]),
    (Mass, &["g"]),
    (Data, &["B", "B/s", "bps", "bit", "bit/s"]),
    (Count, &["l"]),
];
/// Metric units in words, or in a spelling that their prefix and base do not explain.
const SPELLED_OUT: [(&str, &str); 8] = [
    ("W", "watt watts"),
    ("kW", "kilowatt kilowatts"),
    ("MW", "megawatt megawatts"),
    ("Wh", "watthour watthours"),
    ("kWh", "kilowatthour kilowatthours kw·h kw-h"),
    ("MWh", "mwh megawatthour megawatthours"),
    ("A", "amp amps ampere amperes"),
    ("g", "gram grams"),
];
/// Units without prefixes, of which each is its own base.
const PLAIN: [(Dimension, &str); 5] = [
    (Count, "core cpu vcpu gpu node processor slot unit person people worker seat machine point pts pcs t m2 m3 m² m³"),
    (Data, "kib mib gib tib"),
    (Percent, "%"),
    (Mass, "lb"),
    (Other, "w/m2 w/m² wh/m2 wh/m² kwh/m2 kwh/m² kwp wp °c °f ° v kv hz var kvar km mi mile km/h m/s hpa gallon"),
];
/// Each currency with its other names, and then the names of its hundredth.
const CURRENCIES: [(&str, &str); 11] = [
    ("EUR € euro euros", "eurocent €ct €c"),
    ("USD US$", ""),
    ("GBP £", "p pence"),
    ("CHF Fr", "Rp Rappen"),
    ("PLN zł", ""),
    ("CZK Kč", ""),
    ("INR ₹", ""),
    ("KRW ₩", ""),
    ("BRL R$", ""),
    ("kr", "öre øre ore"),
    ("$", "¢"),
];
const OTHER_CURRENCIES: &str = "¥ ₽ ₺ ₪ A$ C$ JPY CNY CAD AUD NZD SEK NOK DKK ISK HUF MXN ZAR RON BGN";
const CENTS: &str = "ct cts cent cents";
/// Names that several currencies share, each with those that it may stand for.
const SHARED_NAMES: [(&str, &str); 3] =
    [("kr", "SEK NOK DKK ISK"), ("$", "USD CAD AUD NZD"), ("ct", "EUR $ USD CAD AUD NZD")];

impl Unit {
    /// The unit that `text` names, such as `kW`, `ct/kWh` or `gCO₂eq per kWh`.
    pub fn parse(text: &str) -> Option<Self> {
        metric(text).or_else(|| currency(text)).or_else(|| per_energy(text)).or_else(|| plain(text))
    }

    /// The power of ten that turns a value in this unit into one in `other`, if they measure the same thing.
    pub fn to(self, other: Self) -> Option<i32> {
        let stands_for = |name: &str, currency: &str| {
            SHARED_NAMES.iter().any(|&(shared, meant)| shared == name && find(meant, currency).is_some())
        };
        let is_alike =
            self.base == other.base || stands_for(self.base, other.base) || stands_for(other.base, self.base);
        (self.dimension == other.dimension && is_alike).then_some(self.power - other.power)
    }
}

pub fn is_currency(text: &str) -> bool {
    currency(text).is_some()
}

/// Whether `text` is surely the unit of an amount. Anything else after a number may be a slip, as in `1O` or `5k`.
pub fn is_unit(text: &str) -> bool {
    Unit::parse(text).is_some_and(|unit| unit.dimension != Other) && text != "p"
}

/// Whether the same kind of amount is also written in units a thousand times apart.
pub fn has_prefixes(text: &str) -> bool {
    metric(text).is_some()
}

/// The power of ten that turns a value in `from` into one in `to`, if they measure the same thing.
pub fn conversion(from: &str, to: &str) -> Option<i32> {
    match (Unit::parse(from), Unit::parse(to)) {
        (Some(from), Some(to)) => from.to(to),
        _ => singular(from).eq_ignore_ascii_case(singular(to)).then_some(0),
    }
}

/// A power of ten and a label such that demand × hours × price × `10^power` is a cost in that label.
///
/// `EUR/MWh` and `kW` give −3 and `EUR`. None unless the price is per energy and the demand is a power.
pub fn cost_unit<'a>(price: &'a str, demand: &str) -> Option<(i32, &'a str)> {
    let (paid, energy) = split_ratio(price)?;
    let energy = metric(energy).filter(|unit| unit.base == "Wh")?;
    let demand = metric(demand).filter(|unit| unit.dimension == Power)?;
    Some((demand.power - energy.power, paid))
}

fn singular(text: &str) -> &str {
    text.strip_suffix(['s', 'S']).unwrap_or(text)
}

/// The one of `names` that `text` spells, in any case.
fn find(names: &'static str, text: &str) -> Option<&'static str> {
    names.split_ascii_whitespace().find(|name| name.eq_ignore_ascii_case(text))
}

fn metric(text: &str) -> Option<Unit> {
    let spelled = SPELLED_OUT.iter().find(|(_, names)| text != "mWh" && find(names, text).is_some());
    let text = spelled.map_or(text, |&(symbol, _)| symbol);
    PREFIXES.iter().find_map(|&(prefix, power)| {
        let rest = text.strip_prefix(prefix)?;
        // Case tells bytes from bits, and a lower-case "mw" may be milli or mega.
        let is_loose = |base: &str| prefix != "m" && !base.starts_with('B') && base.eq_ignore_ascii_case(rest);
        METRIC.iter().find_map(|&(dimension, bases)| {
            bases.iter().find(|&&base| base == rest || is_loose(base)).map(|&base| Unit { dimension, power, base })
        })
    })
}

fn currency(text: &str) -> Option<Unit> {
    let money = |base, power| Unit { dimension: Money, power, base };
    let listed = CURRENCIES.iter().find_map(|&(names, hundredths)| {
        let power = find(names, text).map(|_| 0).or_else(|| find(hundredths, text).map(|_| -2))?;
        Some(money(names.split(' ').next()?, power))
    });
    listed
        .or_else(|| find(OTHER_CURRENCIES, text).map(|base| money(base, 0)))
        .or_else(|| find(CENTS, text).map(|_| money("ct", -2)))
}

fn plain(text: &str) -> Option<Unit> {
    let mass_of_carbon = || without_carbon(text).filter(|_| !text.contains('/')).and_then(mass);
    let listed = PLAIN.iter().find_map(|&(dimension, names)| {
        find(names, text).or_else(|| find(names, singular(text))).map(|base| Unit { dimension, power: 0, base })
    });
    listed.or_else(mass_of_carbon)
}

/// The unit before the gas in `gCO2eq` or `kg CO₂`.
fn without_carbon(text: &str) -> Option<&str> {
    let at = ["CO2", "CO₂", "co2", "co₂", "Co2"].iter().find_map(|gas| text.find(gas))?;
    Some(text[..at].trim_end_matches([' ', '_', '-']))
}

fn mass(text: &str) -> Option<Unit> {
    match text {
        "t" | "tonne" | "tonnes" => Some(Unit { dimension: Mass, power: 6, base: "g" }),
        "lb" | "lbs" => Some(Unit { dimension: Mass, power: 0, base: "lb" }),
        _ => metric(text).filter(|unit| unit.dimension == Mass),
    }
}

/// The two sides of `EUR/MWh`, `ct per kWh` or `eur_mwh`.
fn split_ratio(text: &str) -> Option<(&str, &str)> {
    let (above, below) = text.rsplit_once(['/', ' ', '_'])?;
    let above = above.trim_end_matches(['/', ' ', '_']);
    let above =
        [" per", "_per", " pro", " je", " par"].iter().find_map(|word| above.strip_suffix(word)).unwrap_or(above);
    Some((above, below))
}

fn per_energy(text: &str) -> Option<Unit> {
    let (above, below) = split_ratio(text)?;
    let energy = metric(below).filter(|unit| unit.base == "Wh")?;
    let cents = (above == "c").then_some("ct");
    let (dimension, above) = match currency(cents.unwrap_or(above)) {
        Some(money) => (PricePerEnergy, money),
        None => (Intensity, mass(without_carbon(above).unwrap_or(above))?),
    };
    Some(Unit { dimension, power: above.power - energy.power, base: above.base })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn units_tell_what_they_measure() {
        for (dimension, names) in [
            (Power, &["kW", "KW", "kw", "MW", "watts", "kVA"][..]),
            (Energy, &["kWh", "KWH", "Wh", "mwh"]),
            (Current, &["A", "amps"]),
            (Money, &["€", "Eur", "öre", "ct"]),
            (PricePerEnergy, &["Eur/MWh", "ct / kWh", "p/kWh", "eur_per_mwh", "$ per kWh", "øre/kWh", "c/kWh"]),
            (Intensity, &["gCO2eq/kWh", "gCO₂eq/kWh", "g/kWh", "kg CO2/MWh", "lbs_co2_per_mwh"]),
            (Mass, &["kg", "gCO2eq"]),
            (Percent, &["%"]),
            (Other, &["W/m2", "°C", "kWp"]),
        ] {
            for name in names {
                assert_eq!(Unit::parse(name).map(|unit| unit.dimension), Some(dimension), "{name}");
            }
        }
        assert_eq!(["mw", "k", "O", "EUR/kW", "total kWh", ""].map(Unit::parse), [None; 6]);
    }

    #[test]
    fn only_like_units_convert() {
        assert_eq!(conversion("EUR/MWh", "ct/kWh"), Some(-1));
        assert_eq!(conversion("öre", "SEK"), Some(-2));
        assert_eq!(conversion("t/MWh", "gCO2/kWh"), Some(3));
        assert_eq!(conversion("cores", "Core"), Some(0));
        for (from, to) in [("SEK", "NOK"), ("kW", "kWh"), ("EUR", "EUR/kWh"), ("cores", "gpus"), ("p", "EUR")] {
            assert_eq!(conversion(from, to), None, "{from}");
        }
        assert_eq!(cost_unit("EUR/MWh", "kW"), Some((-3, "EUR")));
        assert_eq!(cost_unit("ct per kWh", "W"), Some((-3, "ct")));
        assert_eq!(cost_unit("EUR/MWh", "A"), None);
    }
}
