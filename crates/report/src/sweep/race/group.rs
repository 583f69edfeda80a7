//! The instances of a race that share a table or a score.

use std::collections::BTreeSet;

use fulkerson_analysis::summary::{Heat, Race};

/// The instances that one machine timed, or one series of them.
#[derive(Clone, Copy)]
pub(super) struct Group<'a> {
    pub(super) machine: Option<usize>,
    pub(super) series: Option<&'a str>,
}

impl<'a> Group<'a> {
    pub(super) fn whole(machine: Option<usize>) -> Group<'a> {
        Group {
            machine,
            series: None,
        }
    }

    pub(super) fn machines(races: &[Race]) -> Vec<Group<'a>> {
        let heats = races.iter().flat_map(|race| &race.heats);
        let machines = BTreeSet::from_iter(heats.map(|heat| heat.machine));
        machines.into_iter().map(Group::whole).collect()
    }

    pub(super) fn heats<'r, 'h>(self, race: &'r Race<'h>) -> &'r [Heat<'h>] {
        let order = |heat: &Heat| {
            (heat.machine, self.series.and(Some(heat.own.series())))
                .cmp(&(self.machine, self.series))
        };
        let start = race.heats.partition_point(|heat| order(heat).is_lt());
        &race.heats[start..race.heats.partition_point(|heat| order(heat).is_le())]
    }

    /// Each of its series.
    pub(super) fn all_series(self, races: &[Race<'a>]) -> Vec<Group<'a>> {
        let heats = races.iter().flat_map(|race| self.heats(race));
        let names = BTreeSet::from_iter(heats.map(|heat| heat.own.series()));
        names
            .into_iter()
            .map(|name| Group {
                series: Some(name),
                ..self
            })
            .collect()
    }

    /// Each of its series, or none if there is only one or each has only one instance.
    pub(super) fn parts(self, races: &[Race<'a>]) -> Vec<Group<'a>> {
        let parts = self.all_series(races);
        let has_several = |race: &Race| parts.iter().any(|part| part.heats(race).len() > 1);
        if parts.len() > 1 && races.iter().any(has_several) {
            parts
        } else {
            Vec::new()
        }
    }
}
