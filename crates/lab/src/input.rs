//! Where a network comes from: a file, standard input or a generator.

use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::{fmt, io};

use fulkerson_formats::{Loaded, ReadOptions, read_network, read_network_from};
use fulkerson_generators::{Family, Spec};

/// A path, `-` for standard input, or a generator spec. A file that exists wins over a spec.
///
/// ```
/// use fulkerson_lab::Input;
///
/// let input: Input = "ladder:k=3".parse()?;
/// let loaded = input.load(&Default::default())?;
/// assert_eq!(loaded.instance.network.arc_count(), 13);
/// # Ok::<(), fulkerson_lab::InputError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Input {
    /// A file in any supported format.
    File(PathBuf),
    /// Standard input, which can be loaded once.
    Stdin,
    /// A generated network. Its nodes are numbered from 1, as in its DIMACS file.
    Generated(Spec),
}

/// Why an [`Input`] could not be understood or loaded.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum InputError {
    /// The file could not be read or understood.
    #[error(transparent)]
    File(#[from] fulkerson_formats::Error),
    /// The spec is mistaken, or its network too large.
    #[error(transparent)]
    Spec(#[from] fulkerson_generators::Error),
}

impl Input {
    /// Reads or generates the network.
    ///
    /// # Errors
    /// Those of [`read_network`] or [`Spec::generate`].
    pub fn load(&self, options: &ReadOptions) -> Result<Loaded, InputError> {
        let label = self.to_string();
        Ok(match self {
            Input::File(path) => read_network(path, options)?,
            Input::Stdin => read_network_from(io::stdin(), "standard input", options)?,
            Input::Generated(spec) => {
                Loaded::from_instance(spec.generate_to_solve()?, &label, options)?
            }
        })
    }
}

impl FromStr for Input {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Input, InputError> {
        let is_file = Path::new(text).metadata().is_ok_and(|file| !file.is_dir());
        Ok(match text {
            "-" => Input::Stdin,
            _ if !is_file && is_meant_as_spec(text) => Input::Generated(text.parse()?),
            _ => Input::File(text.into()),
        })
    }
}

/// Tells a spec, mistyped or not, from the path of a missing file.
fn is_meant_as_spec(text: &str) -> bool {
    let (name, settings) = text.split_once(':').unwrap_or((text, ""));
    let nearly = |family: &Family| fulkerson_text::is_typo_of(name, family.name());
    !name.contains(['.', '/', '\\']) && (settings.contains('=') || Family::ALL.iter().any(nearly))
}

impl fmt::Display for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Input::File(path) => path.display().fmt(f),
            Input::Stdin => f.pad("-"),
            Input::Generated(spec) => spec.fmt(f),
        }
    }
}
