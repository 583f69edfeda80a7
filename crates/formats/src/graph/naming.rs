//! Whether a graph's nodes go by their ids, or by an attribute such as `label`.

use std::collections::HashMap;

use crate::error::{Error, Result, quoted};
use crate::names::Dictionary;
use crate::options::ReadOptions;
use crate::text;

/// An attribute as the names of the nodes.
pub(super) struct Naming<'a> {
    pub(super) attribute: &'a str,
    pub(super) names: Dictionary,
    /// Whether every node has a value of its own. Otherwise the rest go by their ids.
    is_complete: bool,
}

impl<'a> Naming<'a> {
    fn new(attribute: &'a str, values: &[&str], ids: &Dictionary) -> Option<Naming<'a>> {
        let mut uses = HashMap::<&str, usize>::new();
        values
            .iter()
            .for_each(|value| *uses.entry(value).or_default() += 1);
        let (mut names, mut is_complete) = (Dictionary::default(), true);
        for (value, id) in values.iter().zip(ids.names()) {
            let is_own = !value.is_empty() && uses[value] == 1;
            is_complete &= is_own;
            names.intern(if is_own { value } else { id }).ok()?;
        }
        (names.names().len() == ids.names().len()).then_some(Naming {
            attribute,
            names,
            is_complete,
        })
    }
}

/// The attribute that names the nodes, or `None` for their ids: whichever has the terminals, and
/// the attribute if both do and the ids are `mere_numbers`. Refuses two attributes that give the
/// terminals' names to different nodes.
pub(super) fn choose<'a>(
    attributes: &[(&'a str, Vec<&str>)],
    ids: &Dictionary,
    mere_numbers: bool,
    options: &ReadOptions,
) -> Result<Option<Naming<'a>>> {
    let namings = attributes
        .iter()
        .filter_map(|(name, values)| Naming::new(name, values, ids));
    let mut namings: Vec<_> = namings.collect();
    let asked = options.sources.iter().chain(&options.sinks);
    let asked: Vec<_> = asked.map(|name| text::trim(name)).collect();
    let find = |names: &Dictionary| {
        let all = |wanted: &[&str]| {
            wanted
                .iter()
                .map(|name| names.find(name))
                .collect::<Option<Vec<_>>>()
        };
        match asked.is_empty() {
            true => all(&["s", "t"]).or_else(|| all(&["source", "sink"])),
            false => all(&asked),
        }
    };
    let ids_serve = find(ids).is_some();
    let is_preferred = |naming: &Naming<'_>| !ids_serve || mere_numbers && naming.is_complete;
    namings.retain(is_preferred);
    let mut serving = namings
        .iter()
        .enumerate()
        .filter_map(|(at, it)| Some((at, it.attribute, find(&it.names)?)));
    let best = serving.next();
    if let Some((_, one, nodes)) = &best
        && let Some((_, other, _)) = serving.find(|(.., others)| others != nodes)
    {
        let message = format!(
            "the terminals are different nodes by their {} and by their {}",
            quoted(one),
            quoted(other)
        );
        return Err(Error::new(message).cure(format!(
            "pass --ignore-column node.{one} to go by the second, or --ignore-column node.{other} to go by the first"
        )));
    }
    // If nothing has the terminals, the message about them should speak of the better names.
    let fallback = namings.iter().position(|it| it.is_complete);
    let fallback = fallback.filter(|_| mere_numbers && (!ids_serve || asked.is_empty()));
    Ok(best
        .map(|(at, ..)| at)
        .or(fallback)
        .map(|at| namings.swap_remove(at)))
}
