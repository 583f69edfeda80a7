//! Solvers' names, which may carry settings, and their order.

use std::cmp::Ordering;

use fulkerson::Solver;

/// A solver's name taken apart: `mine:gap=on:k=2` is `mine` with two settings.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Variant<'a> {
    /// The name without its settings.
    pub solver: &'a str,
    /// Each key with its value, in the name's order.
    pub settings: Vec<(&'a str, &'a str)>,
}

impl<'a> Variant<'a> {
    /// A name that is not of the form `SOLVER:KEY=VALUE…` has no settings.
    pub fn of(name: &'a str) -> Variant<'a> {
        // A separator starts a setting only if a key follows, since a value may hold separators.
        let starts_setting = |&(at, _): &(usize, &str)| {
            let next = name[at + 1..].split([':', ',']).next();
            next.is_some_and(|next| next.contains('=')) && name[..=at].contains(':')
        };
        let starts = name.match_indices([':', ',']).filter(starts_setting);
        let edges: Vec<usize> = starts.map(|(at, _)| at).chain([name.len()]).collect();
        let setting = |edge: &[usize]| name[edge[0] + 1..edge[1]].split_once('=');
        Variant {
            solver: &name[..edges[0]],
            settings: edges.windows(2).filter_map(setting).collect(),
        }
    }

    /// Orders two values of a setting: numbers by size, and then other text alphabetically.
    pub fn compare_values(a: &str, b: &str) -> Ordering {
        let number = |text: &str| text.parse().unwrap_or(f64::INFINITY);
        number(a).total_cmp(&number(b)).then(a.cmp(b))
    }
}

/// Built-in solvers in their usual order, then the others by name, and variants by their values.
pub(super) fn compare_solvers(a: &str, b: &str) -> Ordering {
    let rank = |name: &str| {
        let place = Solver::ALL.iter().position(|known| known.name() == name);
        place.unwrap_or(usize::MAX)
    };
    let (left, right) = (Variant::of(a), Variant::of(b));
    let pairs = left.settings.iter().zip(&right.settings);
    let mut settings = pairs.map(|(a, b)| a.0.cmp(b.0).then(Variant::compare_values(a.1, b.1)));
    (rank(a).cmp(&rank(b)))
        .then(left.solver.cmp(right.solver))
        .then(settings.find(|it| it.is_ne()).unwrap_or(Ordering::Equal))
        .then(left.settings.len().cmp(&right.settings.len()))
        .then(a.cmp(b))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_may_hold_separators() {
        let variant = Variant::of("mine:gap=on:list=1,2,k=3");
        assert_eq!(variant.solver, "mine");
        assert_eq!(
            variant.settings,
            [("gap", "on"), ("list", "1,2"), ("k", "3")]
        );
        assert_eq!(Variant::of("boost::bk").solver, "boost::bk");
    }

    #[test]
    fn variants_sort_by_number() {
        let sorted = [
            "dinic", "m", "m:k=0.5", "m:k=2", "m:k=16", "m:k=256", "m:k=off",
        ];
        let mut names = sorted;
        names.sort_unstable();
        names.sort_by(|a, b| compare_solvers(a, b));
        assert_eq!(names, sorted);
    }
}
