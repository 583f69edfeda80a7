//! The slope of a line through points, with a 95% bootstrap interval.
//!
//! A series has five or six sizes, and with so few the plain percentile bootstrap is far too sure
//! of itself. So the statistic is studentised (bootstrap-t), residuals are scaled up for the part
//! that the line absorbed, and each drawn residual is jittered so that no resample is degenerate.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use serde::Serialize;

/// With fewer points the residuals say next to nothing about the noise.
pub(super) const FEWEST_FOR_INTERVAL: usize = 4;
const RESAMPLES: usize = 999;
/// The order statistic of the resamples that bounds 95% of them.
const CRITICAL_RANK: usize = (RESAMPLES + 1) * 95 / 100 - 1;

/// A least-squares slope on log-log axes: the `k` of `y ∝ xᵏ`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Slope {
    /// The estimate.
    pub value: f64,
    /// The ends of its 95% interval, given four or more points.
    pub interval: Option<(f64, f64)>,
}

impl Slope {
    /// Fits `(x, y)` points that are already logarithms; `None` if all `x` are the same.
    /// The same points always give the same interval.
    pub fn fit(points: &[(f64, f64)]) -> Option<Slope> {
        let design = Design::new(points)?;
        let value = design.slope(points);
        let interval = (points.len() >= FEWEST_FOR_INTERVAL).then(|| {
            let margin = design.margin(&design.residuals(points, value));
            (value - margin, value + margin)
        });
        Some(Slope { value, interval })
    }

    /// The estimate alone, which is much cheaper.
    pub(super) fn estimate(points: &[(f64, f64)]) -> Option<f64> {
        Design::new(points).map(|design| design.slope(points))
    }
}

/// The `x` of the points, about their mean.
pub(super) struct Design {
    centred: Vec<f64>,
    sum_of_squares: f64,
    count: f64,
}

impl Design {
    pub(super) fn new(points: &[(f64, f64)]) -> Option<Design> {
        let count = points.len() as f64;
        let mean = points.iter().map(|(x, _)| x).sum::<f64>() / count;
        let centred: Vec<f64> = points.iter().map(|(x, _)| x - mean).collect();
        let sum_of_squares = centred.iter().map(|x| x * x).sum();
        (sum_of_squares > 1e-12).then_some(Design {
            centred,
            sum_of_squares,
            count,
        })
    }

    pub(super) fn slope(&self, points: &[(f64, f64)]) -> f64 {
        let products = self.centred.iter().zip(points).map(|(x, (_, y))| x * y);
        products.sum::<f64>() / self.sum_of_squares
    }

    pub(super) fn residuals(&self, points: &[(f64, f64)], slope: f64) -> Vec<f64> {
        let mean = points.iter().map(|(_, y)| y).sum::<f64>() / self.count;
        let pairs = self.centred.iter().zip(points);
        pairs.map(|(x, (_, y))| y - mean - slope * x).collect()
    }

    fn standard_error(&self, residual_squares: f64) -> f64 {
        (residual_squares.max(0.0) / (self.count - 2.0) / self.sum_of_squares).sqrt()
    }

    /// Half the interval's width.
    fn margin(&self, residuals: &[f64]) -> f64 {
        let error = self.standard_error(residuals.iter().map(|e| e * e).sum());
        if error < 1e-12 {
            return 0.0;
        }
        let noise = Noise::new(self, residuals);
        let mut random = ChaCha8Rng::seed_from_u64(0);
        let mut statistics: Vec<f64> = (0..RESAMPLES)
            .map(|_| self.t_statistic(|| noise.draw(random.next_u32())))
            .collect();
        *statistics
            .select_nth_unstable_by(CRITICAL_RANK, f64::total_cmp)
            .1
            * error
    }

    /// By how many of its own standard errors the slope through pure noise misses zero.
    fn t_statistic(&self, mut noise: impl FnMut() -> f64) -> f64 {
        let (mut sum, mut squares, mut products) = (0.0, 0.0, 0.0);
        for x in &self.centred {
            let y = noise();
            sum += y;
            squares += y * y;
            products += x * y;
        }
        let slope = products / self.sum_of_squares;
        slope.abs() / self.standard_error(squares - sum * sum / self.count - slope * products)
    }
}

/// The smoothed distribution of the residuals.
struct Noise {
    residuals: Vec<f64>,
    jitter: f64,
}

impl Noise {
    fn new(design: &Design, residuals: &[f64]) -> Noise {
        let leverage = |x: f64| 1.0 / design.count + x * x / design.sum_of_squares;
        let residuals: Vec<f64> = (residuals.iter().zip(&design.centred))
            .map(|(e, &x)| e / (1.0 - leverage(x)).max(1e-9).sqrt())
            .collect();
        let spread = (residuals.iter().map(|e| e * e).sum::<f64>() / design.count).sqrt();
        // A uniform kernel of the usual bandwidth, σ·n^(-1/5).
        let jitter = 12f64.sqrt() * spread * design.count.powf(-0.2);
        Noise { residuals, jitter }
    }

    /// The whole part of the scaled random number picks a residual, and the fraction jitters it.
    fn draw(&self, random: u32) -> f64 {
        let scaled = f64::from(random) / 4_294_967_296.0 * self.residuals.len() as f64;
        let pick = scaled as usize;
        self.residuals[pick] + (scaled - pick as f64 - 0.5) * self.jitter
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TRUTH: f64 = 1.5;
    const TRIALS: usize = 400;

    fn uniform(random: &mut ChaCha8Rng) -> f64 {
        (f64::from(random.next_u32()) + 0.5) / 4_294_967_296.0
    }

    fn normal(random: &mut ChaCha8Rng) -> f64 {
        (-2.0 * uniform(random).ln()).sqrt() * (std::f64::consts::TAU * uniform(random)).cos()
    }

    /// `noise` is given the point's place in the series, from 0 to 1.
    fn assert_coverage(sizes: &[usize], noise: fn(&mut ChaCha8Rng, f64) -> f64) {
        let mut random = ChaCha8Rng::seed_from_u64(7);
        for &count in sizes {
            let mut covers = || {
                let point = |at: usize| {
                    let (x, place) = (at as f64 * 2f64.ln(), at as f64 / (count - 1) as f64);
                    (x, TRUTH * x + 0.1 * noise(&mut random, place))
                };
                let points: Vec<_> = (0..count).map(point).collect();
                let (low, high) = Slope::fit(&points).unwrap().interval.unwrap();
                (low..=high).contains(&TRUTH)
            };
            let share = (0..TRIALS).filter(|_| covers()).count() as f64 / TRIALS as f64;
            // Three standard errors of a share of 95% in 400 trials, either way.
            assert!((0.917..=0.983).contains(&share), "{count} sizes: {share}");
        }
    }

    #[test]
    fn intervals_cover_the_truth_under_normal_noise() {
        assert_coverage(&[4, 5, 6, 12], |random, _| normal(random));
    }

    #[test]
    fn intervals_cover_the_truth_when_noise_only_slows() {
        assert_coverage(&[5, 6], |random, _| -uniform(random).ln());
    }

    #[test]
    fn intervals_cover_the_truth_when_small_sizes_are_noisier() {
        assert_coverage(&[5, 6], |random, place| {
            normal(random) * (3.0 - 2.0 * place)
        });
    }

    #[test]
    fn too_few_points_give_no_interval_and_one_size_no_slope() {
        let slope = Slope::fit(&[(0.0, 1.0), (1.0, 3.0), (2.0, 5.0)]).unwrap();
        assert_eq!((slope.value, slope.interval), (2.0, None));
        assert_eq!(Slope::fit(&[(1.0, 1.0), (1.0, 3.0)]), None);
        assert_eq!(Slope::fit(&[]), None);
    }
}
