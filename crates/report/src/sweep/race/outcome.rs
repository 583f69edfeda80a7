//! A race's score in words.

use fulkerson_analysis::summary::{Bracket, Heat, Race, Rivals};

use crate::number::{self, plural};
use crate::sweep::view::View;
use crate::sweep::words::list;

/// `9 wins and 1 loss on 10 instances. It is 2.37× as fast in geometric mean…`
pub(in crate::sweep) fn outcome<'a>(
    view: &View,
    race: &Race<'a>,
    rivals: &Rivals,
    heats: &[Heat<'a>],
) -> String {
    let score = race.score(rivals, heats);
    let others = [
        (score.level, "level"),
        (score.undecided - score.disturbed, "undecided"),
        (score.disturbed, "disturbed"),
    ];
    let others = others.into_iter().filter(|it| it.0 > 0);
    let others = others.map(|(count, what)| format!("{count} {what}"));
    let tally = list(
        [plural(score.wins, "win"), plural(score.losses, "loss")]
            .into_iter()
            .chain(others),
    );
    let mut text = format!("{tally} on {}.", plural(heats.len(), "instance"));
    let Some(mean) = score.mean else {
        return text + " On none do both have a time that counts.";
    };
    text += &format!(" It is {} as fast", number::ratio(mean));
    if let Some(interval) = score.interval {
        text += &format!(" in geometric mean (95% interval {})", span(interval));
    }
    if let Some((worst, instance)) = score.worst.filter(|_| heats.len() > 1) {
        text += &match worst.high > 0.0 {
            true => format!(
                "; at worst {}, on {}",
                ratio(worst),
                view.short_name(instance)
            ),
            false => format!("; it fails on {}", view.short_name(instance)),
        };
    }
    let both = if score.disturbed > 0 {
        "two undisturbed"
    } else {
        "both"
    };
    match heats.len() - score.timed {
        0 => text + ".",
        left => format!(
            "{text}. The mean leaves out {} without {both} times.",
            plural(left, "instance")
        ),
    }
}

pub(super) fn span((low, high): (f64, f64)) -> String {
    format!("{} to {}", number::ratio(low), number::ratio(high))
}

/// The sign before a ratio of which a time limit leaves only one end known, and that end.
pub(super) fn known_end(ratio: Bracket) -> Option<(&'static str, f64)> {
    let is_known = |end: f64| end > 0.0 && end.is_finite();
    match ratio.exact() {
        Some(exact) => Some(("", exact)),
        None if is_known(ratio.low) => Some((">", ratio.low)),
        None => is_known(ratio.high).then_some(("<", ratio.high)),
    }
}

/// `2.00×`, or what a time limit leaves known of it, such as `>2.00×`.
pub(super) fn ratio(ratio: Bracket) -> String {
    match known_end(ratio) {
        Some(_) if ratio.low > 0.0 && ratio.low < ratio.high && ratio.high.is_finite() => {
            span((ratio.low, ratio.high))
        }
        Some((sign, end)) => format!("{sign}{}", number::ratio(end)),
        None if ratio.high == 0.0 => "failed".to_owned(),
        None => number::MISSING.to_owned(),
    }
}
