//! The name of one generated network.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

use fulkerson::{Instance, Network, Solver, Terminals};

use crate::arcs::Arcs;
use crate::parameter::parse_number;
use crate::settings::Settings;
use crate::size::Size;
use crate::{Error, Family, free_memory};

/// Asking the system for its free memory takes longer than generating a small network.
const TOO_LITTLE_TO_ASK: u64 = 16 << 20;

/// A family with a value for each parameter, written `FAMILY:key=value,…`.
///
/// Parsing checks the values and fills in defaults. `Display` gives the canonical form, which is
/// the same for all spellings of a spec and parses back to it.
#[derive(Clone)]
pub struct Spec {
    family: &'static Family,
    /// One for each parameter that the family accepts, so the last is `shuffle`.
    values: Vec<u64>,
    size: Size,
}

impl Family {
    /// The member of this family with these settings, and defaults for the rest.
    ///
    /// # Errors
    /// If a setting is unknown, repeated or impossible, or the network would be too large for a
    /// [`Network`](fulkerson::Network).
    pub fn spec(&'static self, settings: &[(&str, u64)]) -> Result<Spec, Error> {
        let mut given = vec![None; self.accepted().count()];
        for &(name, value) in settings {
            if given[self.find(name)?.0].replace(value).is_some() {
                return Err(self.refuse(format!("{name} is given twice; keep one")));
            }
        }
        let mut values = Vec::with_capacity(given.len());
        for (parameter, value) in self.accepted().zip(given) {
            let value = value.unwrap_or_else(|| parameter.default_after(&values));
            if !parameter.range().contains(&value) {
                return Err(self.refuse(parameter.refusal(&value.to_string())));
            }
            values.push(value);
        }
        Spec::new(self, values)
    }
}

impl Spec {
    fn new(family: &'static Family, values: Vec<u64>) -> Result<Self, Error> {
        let mut spec = Self {
            family,
            values,
            size: Size::default(),
        };
        spec.size =
            (family.size)(&Settings(&spec.values)).map_err(|reason| family.refuse(reason))?;
        spec.check_limit("nodes", spec.size.nodes, Network::MAX_NODES as u128)?;
        spec.check_limit("arcs", spec.size.arcs, Network::MAX_ARCS as u128)?;
        spec.check_limit("as a capacity", spec.size.capacity, u64::MAX.into())?;
        Ok(spec)
    }

    fn check_limit(&self, what: &'static str, amount: u128, limit: u128) -> Result<(), Error> {
        if amount <= limit {
            return Ok(());
        }
        Err(Error::TooLarge {
            spec: self.to_string(),
            what,
            amount,
            limit,
        })
    }

    /// The family.
    pub fn family(&self) -> &'static Family {
        self.family
    }

    /// The name and value of every parameter, defaults included, in the family's order; then
    /// `shuffle`, if it is set.
    pub fn parameters(&self) -> impl Iterator<Item = (&'static str, u64)> {
        let count = self.family.parameters.len() + usize::from(self.shuffle().is_some());
        let names = self.family.accepted().map(|p| p.name()).take(count);
        names.zip(self.values.iter().copied())
    }

    fn shuffle(&self) -> Option<u64> {
        self.values.last().copied().filter(|&seed| seed > 0)
    }

    /// The number of nodes, without generating.
    pub fn nodes(&self) -> usize {
        self.size.nodes as usize
    }

    /// The number of arcs, without generating. Where chance decides it, this is an upper bound.
    pub fn arcs(&self) -> usize {
        self.size.arcs as usize
    }

    /// The peak memory of [`generate`](Self::generate), in bytes.
    pub fn memory_bytes(&self) -> u64 {
        let renumbering = self.shuffle().map_or(0, |_| 4 * self.size.nodes);
        Arcs::bytes(self.size) + self.size.scratch.max(renumbering) as u64
    }

    /// The peak memory of generating the network and then solving it.
    fn memory_bytes_to_solve(&self) -> u64 {
        let narrow = Solver::memory_estimate(self.nodes(), self.arcs());
        let solving = if self.size.is_narrow() {
            narrow
        } else {
            narrow + narrow / 2
        };
        self.memory_bytes().max(Arcs::bytes(self.size) + solving)
    }

    /// Generates the network on rayon's current thread pool, in about linear time.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`], before any work is done.
    pub fn generate(&self) -> Result<Instance, Error> {
        self.generate_if_free(self.memory_bytes(), free_memory)
    }

    /// Like [`generate`](Self::generate), but also refuses a network that would leave too little
    /// memory for solving it.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`], before any work is done.
    pub fn generate_to_solve(&self) -> Result<Instance, Error> {
        self.generate_if_free(self.memory_bytes_to_solve(), free_memory)
    }

    fn generate_if_free(&self, bytes: u64, ask: fn() -> Option<u64>) -> Result<Instance, Error> {
        let refusal = |free| Error::OutOfMemory {
            spec: self.to_string(),
            bytes,
            free,
        };
        if bytes >= TOO_LITTLE_TO_ASK
            && let Some(free) = ask().filter(|&free| free < bytes)
        {
            return Err(refusal(Some(free)));
        }
        let seed = self.parameters().find(|&(name, _)| name == "seed");
        let arcs = Arcs::allocate(self.size, seed.map_or(0, |(_, seed)| seed));
        let mut arcs = arcs.ok_or_else(|| refusal(None))?;
        let mut terminals = (self.family.write)(&Settings(&self.values), &mut arcs);
        if let Some(seed) = self.shuffle() {
            terminals = arcs.shuffle(seed, terminals);
        }
        Ok(Instance {
            network: arcs.into_network()?,
            terminals: Terminals::new(terminals.0 as usize, terminals.1 as usize),
        })
    }
}

impl FromStr for Spec {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let (name, settings) = text.split_once(':').unwrap_or((text, ""));
        let family = Family::named(name.trim())?;
        let settings = settings.split(',').map(str::trim).filter(|s| !s.is_empty());
        let settings = settings.map(|setting| parse_setting(family, setting));
        family.spec(&settings.collect::<Result<Vec<_>, _>>()?)
    }
}

fn parse_setting(family: &Family, setting: &str) -> Result<(&'static str, u64), Error> {
    let Some((name, value)) = setting.split_once('=') else {
        return Err(family.refuse(format!("`{setting}` is not of the form key=value")));
    };
    let (_, parameter) = family.find(name.trim())?;
    match parse_number(value.trim()) {
        Some(value) => Ok((parameter.name(), value)),
        None => Err(family.refuse(parameter.refusal(value))),
    }
}

impl fmt::Display for Spec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = self.family.name.to_owned();
        let mut separator = ':';
        for (index, (parameter, &value)) in self.family.accepted().zip(&self.values).enumerate() {
            if parameter.is_named(value, &self.values[..index]) {
                text += &format!("{separator}{}={value}", parameter.name());
                separator = ',';
            }
        }
        f.pad(&text)
    }
}

impl fmt::Debug for Spec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Spec({self})")
    }
}

impl PartialEq for Spec {
    fn eq(&self, other: &Self) -> bool {
        (self.family.name, &self.values) == (other.family.name, &other.values)
    }
}

impl Eq for Spec {}

impl Hash for Spec {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.family.name, &self.values).hash(state);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_network_that_fits_only_unsolved_is_refused_before_it_is_generated() {
        let spec: Spec = "dense:n=1800".parse().unwrap();
        let free = || Some(24 << 20);
        assert!(spec.generate_if_free(spec.memory_bytes(), free).is_ok());
        let refusal = spec.generate_if_free(spec.memory_bytes_to_solve(), free);
        assert!(matches!(
            refusal,
            Err(Error::OutOfMemory { free: Some(_), .. })
        ));
    }

    #[test]
    fn solving_is_allowed_for_and_more_so_with_wide_capacities() {
        let [narrow, wide] = ["dense:n=60000", "dense:n=60000,c=1e12"]
            .map(|text| text.parse::<Spec>().unwrap())
            .map(|spec| [spec.memory_bytes(), spec.memory_bytes_to_solve()].map(|b| b >> 30));
        assert!(narrow[0] < 24 && narrow[1] > 48, "{narrow:?}");
        assert!(wide[1] - wide[0] > narrow[1] - narrow[0], "{wide:?}");
    }
}
