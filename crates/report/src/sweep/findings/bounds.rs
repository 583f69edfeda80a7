//! What the report says of bounds.

use fulkerson_analysis::compare::Measure;
use fulkerson_analysis::summary::{Series, Slope, Variable, Verdict};

use super::finding::Finding;
use crate::number::{plural, significant, two_decimals};
use crate::sweep::quantity::Quantity;
use crate::sweep::view::View;
use crate::sweep::words::{self, list};

/// Work with a smaller exponent than this is said not to grow.
const FLAT: f64 = 0.05;

/// Where a measure grows faster than its author claims.
pub(in crate::sweep) fn exceeded<'a>(view: &View<'a>) -> Vec<Finding<'a>> {
    let finding = |(solver, measure): (&'a str, Measure)| {
        let mut bound = None;
        let places = view.curves_of(solver).filter_map(|(series, curve)| {
            let fit = curve.fit(&measure)?;
            let Verdict::Exceeds { power } = fit.verdict else {
                return None;
            };
            bound = fit.bound.as_ref();
            let (symbol, power) = (series.variable.symbol(), significant(power, 2));
            Some(format!(
                "{} (by {symbol}^{power})",
                view.short_name(&series.name)
            ))
        });
        let (places, measure) = (list(places), view.measure(&measure));
        let text = format!(
            "exceeds its claimed bound {} on {measure}: it grows faster on {places}.",
            bound?
        );
        Some(Finding::about(solver, text))
    };
    view.bounded().into_iter().filter_map(finding).collect()
}

/// Where a measure keeps pace with its bound, and how far it falls behind elsewhere.
pub(super) fn bound<'a>(
    view: &View<'a>,
    solver: &'a str,
    measure: &Measure,
) -> Option<Finding<'a>> {
    let fits = || {
        let curves = view.curves_of(solver);
        curves.filter_map(|(series, curve)| Some((series, curve.fit(measure)?)))
    };
    let bound = fits().find_map(|(_, fit)| fit.bound.as_ref())?;
    let judged = |wanted: fn(Verdict) -> bool| {
        let mut shares: Vec<_> = fits()
            .filter(|(_, fit)| wanted(fit.verdict))
            .filter_map(|(series, fit)| Some((fit.constant?, &series.name)))
            .collect();
        shares.sort_by(|a, b| b.0.total_cmp(&a.0));
        shares
    };
    let tight = judged(|verdict| verdict == Verdict::Tight);
    let loose = judged(|verdict| {
        matches!(
            verdict,
            Verdict::Loose { .. } | Verdict::LooseByFactor { .. }
        )
    });
    // Only the sentence's first figure says what it is.
    let mut unit = format!("{} = ", Quantity::Share(measure.clone()).label(view));
    let mut place = |(share, series): &(f64, &String)| {
        format!(
            "{} ({}{})",
            view.short_name(series),
            std::mem::take(&mut unit),
            words::share(words::scaled_share(measure, *share))
        )
    };
    let mut verdicts = Vec::new();
    if !tight.is_empty() {
        verdicts.push(format!("tight on {}", list(tight.iter().map(&mut place))));
    }
    verdicts.extend(loose.last().map(|loosest| match loose.len() {
        1 => format!("loose on {}", place(loosest)),
        many => format!(
            "loose on {}, most of all on {}",
            plural(many, "series"),
            place(loosest)
        ),
    }));
    let on = (*measure != Measure::scans()).then(|| format!(" on {}", view.measure(measure)));
    let on = on.unwrap_or_default();
    let text = format!(
        "has the bound {bound}{on}, which is {}.",
        verdicts.join("; it is ")
    );
    (!verdicts.is_empty()).then(|| Finding::about(solver, text))
}

/// Whose work depends on the capacities, in a series where nothing else grows.
pub(super) fn capacities<'a>(view: &View, series: &Series) -> Option<Finding<'a>> {
    let first = series.sizes.first()?;
    let same_graph = series
        .sizes
        .iter()
        .all(|size| (size.nodes, size.arcs) == (first.nodes, first.arcs));
    if series.variable != Variable::Flow || !same_graph {
        return None;
    }
    let exponents = series
        .curves
        .iter()
        .filter_map(|curve| Some((view.short_name(&curve.solver), curve.scans.exponent?)));
    let (growing, flat): (Vec<_>, Vec<_>) = exponents.partition(|(_, exponent)| {
        exponent.value >= FLAT && exponent.interval.is_none_or(|(low, _)| low > 0.0)
    });
    let with_exponent = |(solver, exponent): (String, Slope)| {
        format!("{solver} (exponent {})", two_decimals(exponent.value))
    };
    let outcome = match (growing.len(), flat.len()) {
        (0, 0) => return None,
        (0, _) => "no solver's scans clearly grow with the flow".to_owned(),
        (_, others) => format!(
            "scans grow with the flow for {}{}",
            list(growing.into_iter().map(with_exponent)),
            if others > 0 {
                ", and not clearly for any other solver"
            } else {
                ""
            }
        ),
    };
    Some(Finding {
        solver: None,
        text: format!(
            "On {}, where n and m stay fixed, {outcome}.",
            view.short_name(&series.name)
        ),
    })
}
