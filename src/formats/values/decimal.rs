//! Decimal numbers of any size, exact to 18 significant digits.
//!
//! The model holds 16 digits at most. Beyond the 18th it is enough to remember that there were
//! more, to round to the safe side later.

const DIGITS_LIMIT: i128 = 10_i128.pow(18);
/// Exponents are cut off here, far beyond any limit of the model.
const EXPONENT_LIMIT: i32 = 1000;

/// `digits × 10^exponent`, without trailing zeros.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decimal {
    digits: i64,
    exponent: i16,
    /// Whether the true value lies a little further from 0.
    cut: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    Down,
    Nearest,
    Up,
}

impl From<i64> for Decimal {
    fn from(value: i64) -> Self {
        Self::new(value.into(), 0, false)
    }
}

impl Decimal {
    fn new(mut digits: i128, mut exponent: i32, mut cut: bool) -> Self {
        while digits.abs() >= DIGITS_LIMIT {
            cut |= digits % 10 != 0;
            (digits, exponent) = (digits / 10, exponent + 1);
        }
        let mut digits = digits as i64;
        while digits != 0 && digits % 10 == 0 && !cut {
            (digits, exponent) = (digits / 10, exponent + 1);
        }
        let exponent = if digits == 0 { 0 } else { exponent.clamp(-EXPONENT_LIMIT, EXPONENT_LIMIT) };
        Self { digits, exponent: exponent as i16, cut }
    }

    /// A number as programs write it, such as `-1.5e3`.
    pub fn parse(text: &str) -> Option<Self> {
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
        let (mut digits, mut exponent, mut cut, mut in_fraction, mut any) = (0_i64, 0_i32, false, false, false);
        for (index, byte) in unsigned.bytes().enumerate() {
            match byte {
                b'0'..=b'9' if i128::from(digits) < DIGITS_LIMIT / 10 => {
                    (digits, any) = (digits * 10 + i64::from(byte - b'0'), true);
                    exponent -= i32::from(in_fraction);
                }
                b'0'..=b'9' => (cut, exponent) = (cut || byte != b'0', exponent + i32::from(!in_fraction)),
                b'.' if !in_fraction => in_fraction = true,
                b'e' | b'E' => {
                    exponent += unsigned[index + 1..].parse::<i32>().ok()?.clamp(-1 << 30, 1 << 30);
                    break;
                }
                _ => return None,
            }
        }
        any.then(|| Self::new((if text.starts_with('-') { -digits } else { digits }).into(), exponent, cut))
    }

    pub fn is_negative(self) -> bool {
        self.digits < 0
    }

    pub fn is_zero(self) -> bool {
        self.digits == 0
    }

    /// The decimal places that it takes to hold the value.
    pub fn places(self) -> u32 {
        (-i32::from(self.exponent) + i32::from(self.cut)).max(0) as u32
    }

    /// The value times `10^power`.
    pub fn shifted(self, power: i32) -> Self {
        Self::new(self.digits.into(), i32::from(self.exponent) + power, self.cut)
    }

    pub fn times(self, other: Self) -> Self {
        let digits = i128::from(self.digits) * i128::from(other.digits);
        Self::new(digits, i32::from(self.exponent + other.exponent), digits != 0 && (self.cut || other.cut))
    }

    pub fn plus(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self };
        }
        let (coarse, fine) = if self.exponent >= other.exponent { (self, other) } else { (other, self) };
        let exponent = i32::from(fine.exponent.max(coarse.exponent - 19));
        let (fine_digits, exact) = fine.shifted(-exponent).scaled(0, Rounding::Down);
        let digits = coarse.shifted(-exponent).scaled(0, Rounding::Down).0 + fine_digits;
        Self::new(digits, exponent, coarse.cut || !exact)
    }

    /// The quotient, if it is a decimal that ends.
    pub fn divided(self, divisor: i64) -> Option<Self> {
        let widened = i128::from(self.digits) * power_of_ten(18);
        let quotient = Self::new(widened / i128::from(divisor), i32::from(self.exponent) - 18, false);
        (widened % i128::from(divisor) == 0 && !self.cut && !quotient.cut).then_some(quotient)
    }

    /// The quotient, rounded to `places` decimal places. None if the divisor is not positive or the quotient is huge.
    pub fn quotient(self, divisor: Self, places: u32, rounding: Rounding) -> Option<Self> {
        if divisor.digits <= 0 {
            return None;
        }
        // Digits that were cut off push the quotient to the side that it is rounded to.
        let grows = (rounding == Rounding::Up) != self.is_negative();
        let above = i128::from(self.digits) + i128::from(self.cut && grows) * i128::from(self.digits.signum());
        let below = i128::from(divisor.digits) + i128::from(divisor.cut && !grows);
        let power = i32::from(self.exponent) - i32::from(divisor.exponent) + places as i32;
        let factor = 10_i128.checked_pow(power.unsigned_abs());
        let (above, below) = match power {
            0.. => (above.checked_mul(factor?)?, below),
            _ => (above, factor.and_then(|factor| below.checked_mul(factor)).unwrap_or(i128::MAX)),
        };
        let digits = match rounding {
            Rounding::Down => above.div_euclid(below),
            Rounding::Nearest => above.checked_add(below / 2)?.div_euclid(below),
            Rounding::Up => -(-above).div_euclid(below),
        };
        Some(Self::new(digits, -(places as i32), false))
    }

    /// The value times `10^decimals` as an integer, and whether that is exact. It saturates near 10^37.
    pub fn scaled(self, decimals: u32, rounding: Rounding) -> (i128, bool) {
        let power = i32::from(self.exponent) + decimals as i32;
        let digits = i128::from(self.digits);
        if (0..=19).contains(&power) && !self.cut {
            return (digits * power_of_ten(power as u32), true);
        }
        if power >= 0 && !self.cut {
            let limit = power_of_ten(37);
            return (digits.saturating_mul(power_of_ten(power.min(37) as u32)).clamp(-limit, limit), true);
        }
        // The lost digits are worth less than one unit of the last digit kept.
        let (low, high) = (digits - i128::from(self.cut && digits < 0), digits + i128::from(self.cut && digits > 0));
        let (factor, divisor) = (power_of_ten(power.clamp(0, 19) as u32), power_of_ten((-power).clamp(0, 37) as u32));
        let value = match rounding {
            Rounding::Down => (low * factor).div_euclid(divisor),
            Rounding::Nearest => (digits * factor + divisor / 2).div_euclid(divisor),
            Rounding::Up => -(-high * factor).div_euclid(divisor),
        };
        (value, false)
    }

    /// The value with its decimal places rounded, as far as needed to leave `most` significant digits.
    pub fn to_significant(self, most: u32) -> Self {
        let excess = (self.digits.unsigned_abs().checked_ilog10().unwrap_or(0) + 1).saturating_sub(most);
        if excess == 0 || self.exponent >= 0 {
            return self;
        }
        let places = u32::from(self.exponent.unsigned_abs()).saturating_sub(excess);
        Self::new(self.scaled(places, Rounding::Nearest).0, -(places as i32), false)
    }

    pub fn text(self) -> String {
        let places = self.places().min(30);
        decimal_text(self.scaled(places, Rounding::Nearest).0, places)
    }
}

/// `10^power`, up to `10^38`.
pub fn power_of_ten(power: u32) -> i128 {
    const POWERS: [i128; 39] = {
        let (mut powers, mut index) = ([1; 39], 1);
        while index < powers.len() {
            powers[index] = powers[index - 1] * 10;
            index += 1;
        }
        powers
    };
    POWERS[power as usize]
}

/// `value / 10^decimals`, without trailing zeros.
pub fn decimal_text(value: i128, decimals: u32) -> String {
    if decimals == 0 {
        return value.to_string();
    }
    let digits = format!("{:0width$}", value.unsigned_abs(), width = decimals as usize + 1);
    let (whole, fraction) = digits.split_at(digits.len() - decimals as usize);
    let fraction = fraction.trim_end_matches('0');
    format!("{}{whole}{}{fraction}", if value < 0 { "-" } else { "" }, if fraction.is_empty() { "" } else { "." })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decimal(text: &str) -> Decimal {
        Decimal::parse(text).unwrap()
    }

    #[test]
    fn arithmetic_is_exact() {
        assert_eq!(decimal("3.7").times(3.into()), decimal("11.10"));
        assert_eq!(decimal("0.1").plus(decimal("2e-1")), decimal(".3"));
        assert_eq!(decimal("-86400").plus(decimal("0.25")).text(), "-86399.75");
        assert_eq!(decimal("90").divided(60), Some(decimal("1.5")));
        assert_eq!(decimal("20").divided(60), None);
        assert_eq!(["", ".", "-", "1e", "1.2.3", "NaN", "e5"].map(Decimal::parse), [None; 7]);
    }

    #[test]
    fn a_quotient_is_rounded_to_the_side_asked_for() {
        let all = |above, below| {
            let sides = [Rounding::Down, Rounding::Nearest, Rounding::Up];
            sides.map(|side| decimal(above).quotient(decimal(below), 2, side).map_or("none".into(), Decimal::text))
        };
        assert_eq!(all("22", "11"), ["2", "2", "2"]);
        assert_eq!(all("2", "0.3"), ["6.66", "6.67", "6.67"]);
        assert_eq!(all("-1", "3"), ["-0.34", "-0.33", "-0.33"]);
        assert_eq!(all("1e-60", "7"), ["0", "0", "0.01"]);
        assert_eq!(all("1", "0"), ["none"; 3]);
    }

    #[test]
    fn rounding_sees_digits_beyond_those_it_keeps() {
        let both = |text| [Rounding::Down, Rounding::Up].map(|side| decimal(text).scaled(1, side).0);
        assert_eq!(both("1.00000000000000000000000000001"), [10, 11]);
        assert_eq!(both("-1.00000000000000000000000000001"), [-11, -10]);
        assert_eq!(both("0.99999999999999999999999999999"), [9, 10]);
        assert_eq!(both("1e-999999"), [0, 1]);
        assert_eq!(both("1.5"), [15, 15]);
        assert_eq!(both("1e999999"), [power_of_ten(37); 2]);
    }
}
