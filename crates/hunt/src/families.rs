//! The members of the built-in families that just fit within given sizes.

use fulkerson_generators::{Family, Spec};

use crate::graph::Graph;
use crate::limits::Limits;

/// How many ratios of its size parameters are tried for one family.
const MOST_SHAPES: usize = 32;
const SEEDS: u64 = 3;

type Settings = Vec<(&'static str, u64)>;

/// One member of each family, then a second of each, and so on, so that a prefix covers the
/// families evenly.
pub(crate) fn largest_members(limits: &Limits) -> Vec<Spec> {
    let fit = |family| Fitter { family, limits }.members();
    let ranked = (Family::ALL.iter().map(fit)).flat_map(|members| members.into_iter().enumerate());
    let mut ranked: Vec<(usize, Spec)> = ranked.collect();
    ranked.sort_by_key(|(rank, _)| *rank);
    ranked.into_iter().map(|(_, spec)| spec).collect()
}

pub(crate) fn generate(spec: &Spec) -> Option<Graph> {
    Graph::of(&spec.generate().ok()?)
}

struct Fitter<'a> {
    family: &'static Family,
    limits: &'a Limits,
}

impl Fitter<'_> {
    /// The usual shape first, then others in which no parameter can grow, then further seeds.
    fn members(&self) -> Vec<Spec> {
        let least = self.sizing_parameters();
        let mut shapes = Vec::new();
        self.explore(least.clone(), 0, &mut shapes);
        shapes.sort();
        shapes.dedup();
        let mut shapes = thinned(shapes, MOST_SHAPES);
        shapes.insert(0, self.raised(least.into_iter().take(1).collect(), 0));
        let mut members = Vec::new();
        for seed in 1..=SEEDS {
            for shape in &shapes {
                let seeded = self.spec(&[&shape[..], &[("seed", seed)]].concat());
                let spec = seeded.or_else(|| self.spec(shape));
                members.extend(spec.filter(|spec| !members.contains(spec)));
            }
        }
        members
    }

    /// The parameters that change the number of nodes or arcs, each at its least value.
    fn sizing_parameters(&self) -> Settings {
        let size =
            |settings: &[_]| (self.family.spec(settings).ok()).map(|it| (it.nodes(), it.arcs()));
        let least = (self.family.parameters().iter()).map(|it| (it.name(), *it.range().start()));
        let resizes = |&(name, least): &(&'static str, u64)| {
            let sizes = [least, least + 1, least + 16].map(|value| size(&[(name, value)]));
            sizes.iter().flatten().any(|&it| Some(it) != size(&[]))
        };
        least.filter(resizes).collect()
    }

    fn spec(&self, settings: &[(&str, u64)]) -> Option<Spec> {
        let fits =
            |spec: &Spec| spec.nodes() <= self.limits.nodes && spec.arcs() <= self.limits.arcs;
        self.family.spec(settings).ok().filter(fits)
    }

    /// The member with the parameter at `index`, if there is one, raised as far as the limits allow.
    fn raised(&self, mut settings: Settings, index: usize) -> Settings {
        if index < settings.len() {
            for bit in (0..=self.limits.arcs.ilog2()).rev() {
                settings[index].1 += 1 << bit;
                if self.spec(&settings).is_none() {
                    settings[index].1 -= 1 << bit;
                }
            }
        }
        settings
    }

    /// Tries values for the parameters from `index` on, which are at their least.
    fn explore(&self, mut settings: Settings, index: usize, shapes: &mut Vec<Settings>) {
        if index + 1 >= settings.len() {
            let indices = (0..settings.len()).rev();
            let shape = indices.fold(settings, |settings, index| self.raised(settings, index));
            return shapes.push(shape);
        }
        let most = self.raised(settings.clone(), index)[index].1;
        let mut values = vec![settings[index].1];
        while let Some(&last) = values.last().filter(|&&last| last < most) {
            values.push((last + 1 + last / 24).min(most));
        }
        // With many parameters, each gets fewer values.
        let count = [MOST_SHAPES, 12, 6].get(settings.len() - 2).unwrap_or(&3);
        for value in thinned(values, *count) {
            settings[index].1 = value;
            self.explore(settings.clone(), index + 1, shapes);
        }
    }
}

/// At most `count` items, evenly spread, with the first and the last.
fn thinned<T: Clone>(items: Vec<T>, count: usize) -> Vec<T> {
    if items.len() <= count {
        return items;
    }
    let nth = |rank: usize| items[rank * (items.len() - 1) / (count - 1)].clone();
    (0..count).map(nth).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_family_is_there_at_its_largest() {
        let limits = Limits {
            nodes: 50,
            arcs: 250,
            capacity: u64::MAX,
            simple: false,
        };
        let members = largest_members(&limits);
        for (family, first) in Family::ALL.iter().zip(&members) {
            assert_eq!(family.name(), first.family().name());
        }
        assert!(
            members
                .iter()
                .all(|it| limits.allow(&generate(it).unwrap()))
        );
        for expected in [
            "ladder:k=24",
            "ak:k=11",
            "comb:n=50",
            "zadeh:k=8,p=8",
            "dense:n=22,seed=3",
            "random:n=50,m=250,seed=1",
        ] {
            assert!(members.contains(&expected.parse().unwrap()), "{expected}");
        }
    }
}
