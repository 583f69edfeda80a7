//! Numbers as people read them: three significant digits and a unit.

/// Stands where there is no figure.
pub(crate) const MISSING: &str = "–";

/// `value` to `digits` significant digits, in powers of ten when very large or small.
pub(crate) fn significant(value: f64, digits: usize) -> String {
    if !value.is_finite() {
        return MISSING.to_owned();
    }
    if value == 0.0 {
        return "0".to_owned();
    }
    let scientific = format!("{value:.*e}", digits.saturating_sub(1));
    let rounded: f64 = scientific.parse().unwrap_or(value);
    let magnitude = rounded.abs().log10().floor() as i32;
    if !(-3..6).contains(&magnitude) {
        return scientific;
    }
    let decimals = (digits as i32 - 1 - magnitude).max(0) as usize;
    format!("{rounded:.decimals$}")
}

/// `value` in the first of `units` that leaves it under a thousand; each is `step` of the last.
fn scaled(mut value: f64, step: f64, units: &[&str]) -> String {
    if !value.is_finite() {
        return MISSING.to_owned();
    }
    let mut unit = 0;
    while value.abs() >= 999.5 && unit + 1 < units.len() {
        value /= step;
        unit += 1;
    }
    format!("{}{}", significant(value, 3), units[unit])
}

/// A duration: `840 ns`, `12.5 ms`, `3.00 s`.
pub(crate) fn seconds(value: f64) -> String {
    scaled(value * 1e9, 1000.0, &[" ns", " µs", " ms", " s"])
}

/// A number of things: `64`, `12.5k`, `3.00M`.
pub(crate) fn count(value: f64) -> String {
    if value.abs() >= 999.5e12 {
        significant(value, 3)
    } else if value.abs() < 1000.0 && value.fract() == 0.0 {
        format!("{value}")
    } else {
        scaled(value, 1000.0, &["", "k", "M", "G", "T"])
    }
}

/// An amount of memory: `512 B`, `1.50 MiB`.
pub(crate) fn bytes(value: f64) -> String {
    scaled(value, 1024.0, &[" B", " KiB", " MiB", " GiB", " TiB"])
}

/// The same in powers of ten, on which the ticks of an axis fall: `20kB`.
pub(crate) fn decimal_bytes(value: f64) -> String {
    format!("{}B", count(value.round()))
}

/// A multiple: `1.25×`, `340×`.
pub(crate) fn ratio(value: f64) -> String {
    scaled(value, 1.0, &["×"])
}

/// Never `-0.00`.
pub(crate) fn two_decimals(value: f64) -> String {
    format!("{:.2}", if value.abs() < 0.005 { 0.0 } else { value })
}

/// A value that is not negative, with its thousands grouped: `12,000.50`.
pub(crate) fn fixed(value: f64, decimals: usize) -> String {
    let mut digits = format!("{value:.decimals$}");
    let whole = digits.find('.').unwrap_or(digits.len());
    for at in (1..whole).rev().skip(2).step_by(3) {
        digits.insert(at, ',');
    }
    digits
}

/// An exact count: `12,000`.
pub(crate) fn grouped(count: usize) -> String {
    fixed(count as f64, 0)
}

/// A grouped count with its noun: `1 run`, `12,000 runs`.
pub(crate) fn plural(count: usize, noun: &str) -> String {
    format!(
        "{} {}",
        grouped(count),
        fulkerson_text::inflect(count, noun)
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_carries_into_the_next_unit() {
        assert_eq!(seconds(0.000_999_7), "1.00 ms");
        assert_eq!(seconds(1234.0), "1230 s");
        assert_eq!(significant(9.996, 3), "10.0");
        assert_eq!(count(999_600.0), "1.00M");
        assert_eq!(bytes(1536.0), "1.50 KiB");
    }

    #[test]
    fn extremes_stay_short() {
        assert_eq!(significant(0.000_012_34, 2), "1.2e-5");
        assert_eq!(count(2e30), "2.00e30");
        assert_eq!(count(64.0), "64");
        assert_eq!(ratio(f64::NAN), MISSING);
    }

    #[test]
    fn nouns_agree_with_their_count() {
        assert_eq!(plural(1, "run"), "1 run");
        assert_eq!(plural(1_234_567, "run"), "1,234,567 runs");
        assert_eq!(plural(100, "series"), "100 series");
    }
}
