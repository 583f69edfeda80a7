//! Axes: which values they cover, where those fall and which get a tick.

use crate::escape;

/// A longer name on an axis is shortened.
const LONGEST_NAME: usize = 22;

/// How values are spread along an axis.
enum Scale {
    Log,
    Linear,
    /// The values 0, 1, 2… each stand for a name.
    Named(Vec<String>),
}

/// An axis before it has seen the data.
pub(crate) struct Axis {
    pub(super) label: String,
    /// The heading of its column in a CSV.
    pub(super) key: String,
    scale: Scale,
    format: fn(f64) -> String,
    covered: Vec<f64>,
    /// Where the ticks are, if not at round values.
    ticks: Vec<f64>,
    is_whole: bool,
}

impl Axis {
    /// A logarithmic axis, which leaves out values that are not positive.
    pub(crate) fn log(label: impl Into<String>, format: fn(f64) -> String) -> Axis {
        let label = label.into();
        Axis {
            key: label.clone(),
            label,
            scale: Scale::Log,
            format,
            covered: Vec::new(),
            ticks: Vec::new(),
            is_whole: false,
        }
    }

    pub(crate) fn linear(label: impl Into<String>, format: fn(f64) -> String) -> Axis {
        Axis {
            scale: Scale::Linear,
            ..Axis::log(label, format)
        }
    }

    /// An axis on which the value `i` is `names[i]`.
    pub(crate) fn named(label: impl Into<String>, names: Vec<String>) -> Axis {
        Axis {
            covered: vec![0.0, names.len() as f64 - 1.0],
            scale: Scale::Named(names),
            ..Axis::log(label, |_| String::new())
        }
    }

    /// Sets the heading of its column in a CSV, which is otherwise its label.
    pub(crate) fn key(self, key: impl Into<String>) -> Axis {
        Axis {
            key: key.into(),
            ..self
        }
    }

    /// Makes room for `value` even if no point lies there.
    pub(crate) fn covering(mut self, value: f64) -> Axis {
        self.covered.push(value);
        self
    }

    /// Puts the ticks at these ascending values.
    pub(crate) fn ticked_at(self, ticks: Vec<f64>) -> Axis {
        Axis { ticks, ..self }
    }

    /// Ticks only whole numbers.
    pub(crate) fn whole(self) -> Axis {
        Axis {
            is_whole: true,
            ..self
        }
    }

    /// A value unrounded, or the name that it stands for.
    pub(super) fn exact(&self, value: f64) -> String {
        match &self.scale {
            Scale::Named(names) => names[value as usize].clone(),
            _ => value.to_string(),
        }
    }

    /// `value` in the units in which this axis is even, if it can be shown.
    fn linearised(&self, value: f64) -> Option<f64> {
        let linear = match self.scale {
            Scale::Log => value.log10(),
            _ => value,
        };
        linear.is_finite().then_some(linear)
    }

    /// Stretches the axis over `values`, with a margin.
    pub(super) fn span(&self, values: &[f64]) -> Span<'_> {
        let values = values.iter().chain(&self.covered);
        let (low, high) = (values.filter_map(|&value| self.linearised(value)))
            .map(|value| (value, value))
            .reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
            .unwrap_or((0.0, 1.0));
        let margin = match self.scale {
            Scale::Named(_) => 0.5_f64.max((high - low) * 0.02),
            Scale::Log if high - low < 0.1 => 0.1,
            _ if high > low => (high - low) * 0.05,
            Scale::Linear if low != 0.0 => low.abs() * 0.05,
            _ => 0.5,
        };
        Span {
            axis: self,
            low: low - margin,
            high: high + margin,
        }
    }
}

/// An axis laid over its data.
pub(super) struct Span<'a> {
    axis: &'a Axis,
    low: f64,
    high: f64,
}

impl Span<'_> {
    pub(super) fn is_logarithmic(&self) -> bool {
        matches!(self.axis.scale, Scale::Log)
    }

    /// Where `value` falls, from 0 at the axis's start to 1 at its end.
    pub(super) fn share(&self, value: f64) -> Option<f64> {
        Some((self.axis.linearised(value)? - self.low) / (self.high - self.low))
    }

    /// The inverse of [`Span::share`].
    pub(super) fn value(&self, share: f64) -> f64 {
        let linear = self.low + share * (self.high - self.low);
        match self.is_logarithmic() {
            true => 10f64.powf(linear),
            false => linear,
        }
    }

    /// The value and text of each tick: about `most` round ones, unless the axis has its own.
    pub(super) fn ticks(&self, most: usize) -> Vec<(f64, String)> {
        let mut values = match &self.axis.scale {
            Scale::Named(names) => {
                let tick =
                    |(at, name): (usize, &String)| (at as f64, escape::shorten(name, LONGEST_NAME));
                return names.iter().enumerate().map(tick).collect();
            }
            _ if !self.axis.ticks.is_empty() => self.axis.ticks.clone(),
            Scale::Log => self.log_ticks(most),
            Scale::Linear => even_ticks(self.low, self.high, most),
        };
        values.retain(|value| !self.axis.is_whole || value.fract() == 0.0);
        let tick = |value| (value, without_trailing_zeros(&(self.axis.format)(value)));
        values.into_iter().map(tick).collect()
    }

    /// The ticks of a horizontal axis of this `length` whose texts do not collide, and whether
    /// those are to be slanted. `width` measures a text.
    pub(super) fn ticks_across(
        &self,
        length: f64,
        font_size: f64,
        width: &dyn Fn(&str) -> f64,
    ) -> (Vec<(f64, String)>, bool) {
        let all = self.ticks((length / font_size / 5.0) as usize + 1);
        let spaced = |width: &dyn Fn(&str) -> f64| {
            let mut free = f64::NEG_INFINITY;
            let mut is_clear = |(value, text): &&(f64, String)| {
                let (middle, half) = (
                    self.share(*value).unwrap_or(0.0) * length,
                    width(text) / 2.0,
                );
                let is_clear = middle - half >= free;
                if is_clear {
                    free = middle + half + 0.4 * font_size;
                }
                is_clear
            };
            Vec::from_iter(all.iter().filter(|tick| is_clear(tick)).cloned())
        };
        let level = spaced(width);
        match self.axis.scale {
            Scale::Named(_) if level.len() < all.len() => (spaced(&|_| 1.1 * font_size), true),
            _ => (level, false),
        }
    }

    fn log_ticks(&self, most: usize) -> Vec<f64> {
        let decades = self.high - self.low;
        if decades < 0.8 {
            return even_ticks(10f64.powf(self.low), 10f64.powf(self.high), most - 1);
        }
        let multiples: &[f64] = match most as f64 / decades {
            room if room >= 3.5 => &[1.0, 2.0, 5.0],
            room if room >= 2.0 => &[1.0, 3.0],
            _ => &[1.0],
        };
        let stride = (decades / most as f64).ceil() as i32;
        (self.low.floor() as i32..=self.high.ceil() as i32)
            .filter(|decade| decade % stride == 0)
            .flat_map(|decade| {
                multiples
                    .iter()
                    .map(move |multiple| multiple * 10f64.powi(decade))
            })
            .filter(|value| (self.low..=self.high).contains(&value.log10()))
            .collect()
    }
}

/// Multiples of 1, 2 or 5 times a power of ten.
fn even_ticks(low: f64, high: f64, most: usize) -> Vec<f64> {
    let least_step = (high - low) / most as f64;
    let power = 10f64.powf(least_step.log10().floor());
    let mut steps = [1.0, 2.0, 5.0].into_iter().map(|multiple| multiple * power);
    let step = steps
        .find(|&step| step >= least_step)
        .unwrap_or(10.0 * power);
    ((low / step).ceil() as i64..=(high / step).floor() as i64)
        .take(most + 1)
        .map(|at| at as f64 * step)
        .collect()
}

/// `1.00 ms` as `1 ms`: a tick is exact, so its zeros say nothing.
fn without_trailing_zeros(text: &str) -> String {
    let Some(point) = text.find('.') else {
        return text.to_owned();
    };
    let digits = text[point + 1..]
        .bytes()
        .take_while(u8::is_ascii_digit)
        .count();
    let (figure, unit) = text.split_at(point + 1 + digits);
    format!(
        "{}{unit}",
        figure.trim_end_matches('0').trim_end_matches('.')
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number;

    fn ticks(axis: Axis, values: &[f64]) -> Vec<String> {
        let span = axis.span(values);
        span.ticks(6).into_iter().map(|(_, text)| text).collect()
    }

    #[test]
    fn log_axes_tick_round_values_at_any_range() {
        let time = || Axis::log("", number::seconds);
        assert_eq!(
            ticks(time(), &[1e-4, 0.2]),
            ["100 µs", "1 ms", "10 ms", "100 ms"]
        );
        assert_eq!(
            ticks(time(), &[1.0, 10.0, 0.0, f64::NAN]),
            ["1 s", "2 s", "5 s", "10 s"]
        );
        assert_eq!(
            ticks(time(), &[2.0]),
            ["1.6 s", "1.8 s", "2 s", "2.2 s", "2.4 s"]
        );
        assert!(ticks(Axis::log("", number::count), &[1e-300, 1e300]).len() <= 7);
    }

    #[test]
    fn linear_axes_tick_evenly() {
        let axis = Axis::linear("", number::count).covering(0.0);
        assert_eq!(ticks(axis, &[100.0]), ["0", "20", "40", "60", "80", "100"]);
    }
}
