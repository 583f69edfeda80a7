//! What a family is: parameters, a size formula and a way to write the arcs.

use crate::arcs::Arcs;
use crate::error::advice;
use crate::settings::Settings;
use crate::size::Size;
use crate::{Error, Parameter};

/// A kind of network, such as `rmf` or `ladder`.
///
/// ```
/// use fulkerson_generators::Family;
///
/// let spec = Family::named("rmf")?.spec(&[("a", 4), ("seed", 7)])?;
/// assert_eq!(spec.to_string(), "rmf:a=4,b=16,seed=7");
/// # Ok::<(), fulkerson_generators::Error>(())
/// ```
#[derive(Debug)]
pub struct Family {
    pub(crate) name: &'static str,
    pub(crate) summary: &'static str,
    pub(crate) parameters: &'static [Parameter],
    /// Says how large the network will be, or why the parameters contradict each other.
    pub(crate) size: fn(&Settings) -> Result<Size, String>,
    /// Writes the arcs, and returns the source and the sink.
    pub(crate) write: fn(&Settings, &mut Arcs) -> (u64, u64),
}

impl Family {
    /// The name that starts a spec.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What the networks are like, in one line.
    pub fn summary(&self) -> &'static str {
        self.summary
    }

    /// The parameters. The first, if there is one, is the one to raise for a harder network.
    /// Every family also takes [`Parameter::SHUFFLE`].
    pub fn parameters(&self) -> &'static [Parameter] {
        self.parameters
    }

    /// The family's own parameters, then the one that all take.
    pub(crate) fn accepted(&self) -> impl Iterator<Item = &'static Parameter> + use<> {
        self.parameters.iter().chain([&Parameter::SHUFFLE])
    }

    /// The accepted parameter of this name, after its place among them.
    pub(crate) fn find(&self, name: &str) -> Result<(usize, &'static Parameter), Error> {
        let mut places = self.accepted().enumerate();
        let found = places.find(|(_, known)| known.name().eq_ignore_ascii_case(name));
        found.ok_or_else(|| Error::UnknownParameter {
            family: self.name,
            name: name.to_owned(),
            advice: advice(name, &Vec::from_iter(self.accepted().map(Parameter::name))),
        })
    }

    pub(crate) fn refuse(&self, reason: String) -> Error {
        let family = self.name;
        Error::BadParameter { family, reason }
    }
}
