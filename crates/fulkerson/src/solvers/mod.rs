//! The solvers, a file each, and how to run the one that was asked for.

use std::str::FromStr;

use self::about::About;
pub(crate) use self::list::Route;
pub use self::list::Solver;
use crate::arena::Arena;
use crate::meter::Meter;
use crate::number::Word;
use crate::observer::{Observer, Stopped};
use crate::residual::{Arcs, Layout, Residual};
use crate::{Bound, Error, Workspace};

mod about;
mod auto;
pub(crate) mod boykov_kolmogorov;
pub(crate) mod grid;
mod list;
mod parts;

macro_rules! dispatch {
    ($($variant:ident, $name:literal, $module:ident, $doc:literal; $(---)?)*) => {
        $(mod $module;)*

        impl Solver {
            fn about(self) -> &'static About {
                match self {
                    $(Self::$variant => &$module::ABOUT,)*
                    Self::Auto => &auto::ABOUT,
                    Self::GridBoykovKolmogorov => &grid::boykov_kolmogorov::ABOUT,
                    Self::GridPushRelabel | Self::GridPseudoflow => self.on_general_graph().about(),
                }
            }

            /// Runs one algorithm on a graph that was built for it.
            fn run<W: Word>(
                self,
                graph: &mut Residual<'_, W>,
                scratch: &Arena,
                observer: &mut impl Observer<W>,
            ) -> Result<(), Stopped> {
                match self {
                    $(Self::$variant => $module::run(graph, scratch, observer),)*
                    _ => unreachable!("`solve` runs another solver in place of {self}"),
                }
            }
        }
    };
}
list::with_solvers!(dispatch);

impl Solver {
    /// The solver's worst-case cost.
    pub fn bound(self) -> Bound {
        self.about().bound
    }

    /// The most bytes that a solve takes at 32-bit capacities, beside the network itself.
    pub fn memory_estimate(nodes: usize, arcs: usize) -> u64 {
        let [graph, scratch] = Workspace::needs::<u32>(nodes, arcs);
        let answer = (arcs as u64).saturating_mul(4).saturating_add(nodes as u64);
        graph.saturating_add(scratch).saturating_add(answer)
    }

    /// The layout in which this solver takes these arcs.
    pub(crate) fn layout<W: Word>(self, arcs: &Arcs<'_, W>) -> Layout {
        let layout = self.about().layout.suited_to(arcs);
        if self == Self::Auto {
            auto::layout(arcs, layout)
        } else {
            layout
        }
    }

    /// Solves a graph that lives in `graph_arena`, and says which algorithms ran.
    pub(crate) fn solve<'a, W: Word>(
        self,
        graph: &mut Residual<'a, W>,
        graph_arena: &'a Arena,
        scratch: &mut Arena,
        meter: &mut Meter<'_>,
    ) -> Result<Route, Stopped> {
        match self {
            Self::Auto => auto::run(graph, graph_arena, scratch, meter),
            _ => self.solve_as_built(graph, scratch, meter),
        }
    }

    /// [`solve`](Self::solve) for a graph that needs no folding: for `auto`, one that is folded.
    pub(crate) fn solve_as_built<W: Word>(
        self,
        graph: &mut Residual<'_, W>,
        scratch: &mut Arena,
        meter: &mut Meter<'_>,
    ) -> Result<Route, Stopped> {
        if self == Self::Auto {
            return auto::run_folded(graph, scratch, meter);
        }
        let (solver, mut route) = (self.on_general_graph(), Route::default());
        route.push(solver);
        meter.started(solver.about().steps);
        // Only the usual width is worth the time that a second copy takes to compile.
        if const { size_of::<W>() == size_of::<u32>() }
            && let Some(mut flag) = meter.stop_flag_alone()
        {
            return solver.run(graph, scratch, &mut flag).map(|()| route);
        }
        solver.run(graph, scratch, meter).map(|()| route)
    }

    /// Runs one of the three solvers that a trace can follow. The others are not compiled for it.
    pub(crate) fn trace<W: Word>(
        self,
        graph: &mut Residual<'_, W>,
        scratch: &Arena,
        observer: &mut impl Observer<W>,
    ) -> Result<(), Stopped> {
        match self {
            Self::FordFulkerson => ford_fulkerson::run(graph, scratch, observer),
            Self::EdmondsKarp => edmonds_karp::run(graph, scratch, observer),
            Self::Dinic => dinic::run(graph, scratch, observer),
            _ => unreachable!("the tracer refuses {self}"),
        }
    }
}

impl FromStr for Solver {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let found = Self::ALL.iter().find(|solver| solver.name() == name);
        found
            .copied()
            .ok_or_else(|| Error::UnknownSolver(name.to_owned()))
    }
}
