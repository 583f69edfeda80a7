//! Seeded families of flow networks: the worst cases of the classic algorithms, the DIMACS
//! families, and networks built as applications build them.
//!
//! A [`Spec`] names one network. It gives the same arcs in the same order on any platform, with
//! any number of threads and in every later version. [`Family::ALL`] lists what can be asked for.
//!
//! ```
//! use fulkerson_generators::Spec;
//!
//! let spec: Spec = "zadeh:k=4".parse()?;
//! assert_eq!(spec.to_string(), "zadeh:k=4,p=3");
//! assert_eq!((spec.nodes(), spec.arcs()), (22, 60));
//! assert_eq!(spec.generate()?.problem().solve()?.value(), 64);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![forbid(unsafe_code)]

mod arcs;
mod communities;
mod error;
mod families;
mod family;
mod lattice;
mod memory;
mod parameter;
mod random;
mod ranking;
mod relief;
mod segmentation;
mod settings;
mod size;
mod spec;

pub use error::Error;
pub use family::Family;
pub use memory::free_memory;
pub use parameter::Parameter;
#[doc(hidden)]
pub use parameter::parse_number;
pub use spec::Spec;
