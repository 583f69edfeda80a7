//! What every format's reader produces, and the steps from there to an instance.

use fulkerson::{Amount, Instance, Terminals};

use crate::arcs::Arcs;
use crate::edge_lines::EdgeLines;
use crate::error::{Error, Result, quoted};
use crate::loaded::{Loaded, NodeLimits, ZONES_ARE_CLOSED};
use crate::names::{Dictionary, NodeNames};
use crate::options::ReadOptions;
use crate::reading::Reading;

pub(crate) struct Draft {
    pub(crate) arcs: Arcs,
    pub(crate) names: NodeNames,
    /// The sources and the sinks that the file gives.
    pub(crate) terminals: [Vec<usize>; 2],
    /// Whether the file says that every arc stands for an edge that runs both ways.
    pub(crate) undirected: bool,
    /// The edges whose arc is already followed by its opposite. None if a flag sets the direction.
    pub(crate) two_way: Vec<u32>,
    /// Flow may not pass through the nodes below this one.
    pub(crate) first_through_node: usize,
    /// The edges with a lower bound above 0, ascending.
    pub(crate) lower_bounds: Vec<(usize, Amount)>,
    pub(crate) node_limits: Vec<NodeLimits>,
    pub(crate) lines: EdgeLines,
    pub(crate) reading: Reading,
    pub(crate) notes: Vec<String>,
}

impl Draft {
    pub(crate) fn new(arcs: Arcs, names: NodeNames) -> Draft {
        Draft {
            arcs,
            names,
            terminals: Default::default(),
            undirected: false,
            two_way: Vec::new(),
            first_through_node: 0,
            lower_bounds: Vec::new(),
            node_limits: Vec::new(),
            lines: EdgeLines::default(),
            reading: Reading::default(),
            notes: Vec::new(),
        }
    }

    /// For nodes that are words. Terminals that the file leaves open are found by their names.
    pub(crate) fn named(
        arcs: Arcs,
        nodes: Dictionary,
        terminals: [Vec<usize>; 2],
        options: &ReadOptions,
    ) -> Result<Draft> {
        let alike = nodes.look_alikes().map(|names| {
            let [one, other] = names.map(quoted);
            format!("{one} and {other} are taken as different nodes")
        });
        let mut draft = Draft::new(arcs, NodeNames::words(nodes));
        draft.notes.extend(alike);
        draft.terminals = match terminals.iter().all(Vec::is_empty) {
            true => default_terminals(&draft.names, options)?,
            false => terminals,
        };
        Ok(draft)
    }

    /// `title` names the format.
    pub(crate) fn finish(mut self, title: &str, options: &ReadOptions) -> Result<Loaded> {
        let [sources, sinks] = &self.terminals;
        let terminals = choose_terminals(sources, sinks, &self.names, options)?;
        let mut undirected = options.undirected || self.undirected && !options.directed;
        if undirected {
            self.arcs.add_opposites();
        } else if !self.two_way.is_empty() && 2 * self.two_way.len() == self.arcs.len() {
            (undirected, self.two_way) = (true, Vec::new());
        }
        let network = self.arcs.into_network(self.names.len())?;
        let mut loaded = Loaded {
            notes: self.notes,
            node_limits: self.node_limits,
            two_way: self.two_way,
            lines: self.lines,
            first_through_node: self.first_through_node,
            ..plain(Instance { network, terminals }, self.names, undirected)
        };
        loaded.close_zones();
        for (edge, bound) in self.lower_bounds {
            add_lower_bound(&mut loaded, edge, bound)?;
        }
        describe(&mut loaded, self.reading, title, options);
        Ok(loaded)
    }
}

fn plain(instance: Instance, names: NodeNames, undirected: bool) -> Loaded {
    Loaded {
        instance,
        names,
        reading: String::new(),
        notes: Vec::new(),
        undirected,
        lower_bounds: Vec::new(),
        node_limits: Vec::new(),
        two_way: Vec::new(),
        lines: EdgeLines::default(),
        first_through_node: 0,
        closed: Vec::new(),
    }
}

fn describe(loaded: &mut Loaded, mut reading: Reading, title: &str, options: &ReadOptions) {
    if options.unit_capacities {
        reading.parts.push("every capacity 1".to_owned());
    }
    if options.sets_direction() {
        reading.direction = Some("request".to_owned());
    }
    if loaded.first_through_node > 0 {
        reading.remarks.push(ZONES_ARE_CLOSED.to_owned());
    }
    let edges = loaded.edge_count();
    let two_way = loaded.instance.network.arc_count() - edges;
    loaded.reading = reading.line(title, edges, two_way);
}

fn add_lower_bound(loaded: &mut Loaded, edge: usize, bound: Amount) -> Result<()> {
    let (network, (arc, opposite)) = (&loaded.instance.network, loaded.edge_arcs(edge));
    let (fault, cure) = match network.capacity(arc).finite() {
        _ if opposite.is_some() => (
            "but it runs both ways".to_owned(),
            "let it run one way, since a lower bound needs a direction",
        ),
        Some(capacity) if *capacity < bound => (
            format!("above its capacity of {capacity}, so the problem is infeasible"),
            "lower the bound, or raise the capacity",
        ),
        _ => {
            loaded.lower_bounds.push((arc, bound));
            return Ok(());
        }
    };
    let (from, to) = network.arc_ends(arc);
    let [from, to] = [from, to].map(|node| loaded.names.name(node));
    let message = format!("the edge {from} → {to} has a lower bound of {bound}, {fault}");
    let error = Error::new(message).cure(cure);
    Err(match loaded.edge_line(edge) {
        Some(line) => error.at(line),
        None => error,
    })
}

/// Applies `options` to an instance that came from no file.
pub(crate) fn adopt(mut instance: Instance, title: &str, options: &ReadOptions) -> Result<Loaded> {
    let names = NodeNames::one_based(instance.network.node_count());
    let own = &instance.terminals;
    instance.terminals = choose_terminals(own.sources(), own.sinks(), &names, options)?;
    if options.undirected || options.unit_capacities {
        let mut arcs = Arcs::from(&instance.network);
        if options.unit_capacities {
            arcs.make_unit();
        }
        if options.undirected {
            arcs.add_opposites();
        }
        instance.network = arcs.into_network(names.len())?;
    }
    let mut loaded = plain(instance, names, options.undirected);
    describe(&mut loaded, Reading::default(), title, options);
    Ok(loaded)
}

/// The terminals that the user names, or else the file's own, in ascending order.
fn choose_terminals(
    sources: &[usize],
    sinks: &[usize],
    names: &NodeNames,
    options: &ReadOptions,
) -> Result<Terminals> {
    let sources = choose("source", &options.sources, sources, names)?;
    let sinks = choose("sink", &options.sinks, sinks, names)?;
    let (missing, flags) = match (sources.is_empty(), sinks.is_empty()) {
        _ if options.terminals_optional => return Ok(Terminals::many(sources, sinks)),
        (true, true) => ("source or sink", "--source ID and --sink ID"),
        (true, false) => ("source", "--source ID"),
        (false, true) => ("sink", "--sink ID"),
        (false, false) => {
            if let Some(&node) = sources.iter().find(|s| sinks.binary_search(s).is_ok()) {
                let same = fulkerson::Error::SourceIsSink { node };
                return Err(Error::new(names.explain_error(&same)));
            }
            return Ok(Terminals::many(sources, sinks));
        }
    };
    let cure = format!("pass {flags}; {}", names.suggest(""));
    Err(Error::new(format!("the file marks no {missing}")).cure(cure))
}

fn choose(role: &str, named: &[String], own: &[usize], names: &NodeNames) -> Result<Vec<usize>> {
    let find = |name: &String| names.find_terminal(role, name);
    let mut nodes = match named {
        [] => own.to_vec(),
        _ => named.iter().map(find).collect::<Result<_>>()?,
    };
    nodes.sort_unstable();
    nodes.dedup();
    Ok(nodes)
}

/// The nodes called `s` and `t`, or `source` and `sink`, in any letter case.
fn default_terminals(names: &NodeNames, options: &ReadOptions) -> Result<[Vec<usize>; 2]> {
    let called = |word: &str| {
        let mut texts = names.texts().iter();
        names
            .find(word)
            .or_else(|| texts.position(|name| name.eq_ignore_ascii_case(word)))
    };
    let open = [options.sources.is_empty(), options.sinks.is_empty()];
    let pairs = [["s", "t"], ["source", "sink"]].map(|pair| pair.map(called));
    let serves =
        |pair: &&[Option<usize>; 2]| (0..2).all(|side| !open[side] || pair[side].is_some());
    match pairs.iter().filter(serves).collect::<Vec<_>>()[..] {
        [pair] => Ok(pair.map(Vec::from_iter)),
        [_, _] if open.contains(&true) && !options.terminals_optional => {
            let message = "the terminals could be `s` and `t`, or `source` and `sink`";
            Err(Error::new(message)
                .cure("pass --source s --sink t, or --source source --sink sink"))
        }
        _ => Ok(Default::default()),
    }
}
