//! The words of headings, in lower case and without accents. Each list has spaces between them.

#[derive(Clone, Copy)]
pub(super) struct Words(pub(super) &'static str);

impl Words {
    pub(super) fn iter(self) -> impl Iterator<Item = &'static str> {
        self.0.split_ascii_whitespace()
    }

    pub(super) fn has(self, word: &str) -> bool {
        let (list, word) = (self.0.as_bytes(), word.as_bytes());
        // A plain loop, since the first rows of every table pass through here many times.
        let (mut start, mut end) = (0, 0);
        while end <= list.len() {
            if end == list.len() || list[end] == b' ' {
                if end - start == word.len() && &list[start..end] == word {
                    return true;
                }
                start = end + 1;
            }
            end += 1;
        }
        false
    }
}

/// Words for an edge's two ends that belong together.
pub(super) struct EndWords {
    pub(super) sides: [Words; 2],
    /// Whether they often mean something else, as a pump's `head` or a shift's `start` does.
    pub(super) ambiguous: bool,
}

const fn ends(from: &'static str, to: &'static str, ambiguous: bool) -> EndWords {
    let sides = [Words(from), Words(to)];
    EndWords { sides, ambiguous }
}

pub(super) const ENDS: [EndWords; 10] = [
    ends("from", "to", false),
    ends(
        "source src origin orig",
        "target tgt trg dst dest destination sink",
        false,
    ),
    ends("von quelle", "nach ziel", false),
    ends("de origine origen desde", "vers destino hasta", false),
    ends("tail", "head", true),
    ends("start begin init", "end term", true),
    ends("u", "v", true),
    ends("f", "t", true),
    ends("upstream", "downstream", true),
    ends("sender supplier", "receiver recipient", true),
];

pub(super) const NODE: Words = Words("node vertex knoten noeud nodo");

/// What nodes are in some field.
pub(super) const PLACE: Words = Words(
    "bus junction station substation city town site point location place host router switch \
     airport port zone stop plant facility area region",
);

pub(super) const LABEL: Words = Words("id name label key index idx no nr number code");

/// Words that add nothing to a heading.
pub(super) const FILLER: Words = Words("edge arc link line pipe is at of the flag");

pub(super) const CAPACITY: Words =
    Words("capacity cap capacities kapazitat kapazitaet capacite capacidad");

/// Words that mark the capacity's heading, though less surely than [`CAPACITY`].
pub(super) const TELLING: Words = Words("upper ub bandwidth bw throughput ampacity");

/// Headings that often hold the capacity, but may hold anything.
pub(super) const VAGUE: Words = Words("weight value w c rating limit gewicht poids peso");

pub(super) const MOST: Words = Words("max maximum maximal maximale maximo maxima");

pub(super) const LEAST: Words = Words(
    "lower low lo lb min minimum minimal minimale minimo minima lowest least required mindest \
     unter  untere",
);

/// Beside a word for flow, these may mean a lower bound.
pub(super) const OWED: Words = Words("must mandatory guaranteed obligatory committed floor");

pub(super) const BOUND: Words = Words("bound bnd limit schranke grenze");

pub(super) const FLOW: Words = Words(
    "flow load rate discharge volume amount quantity qty power transfer delivery release \
     fluss durchfluss menge debit flux flot caudal flujo q p",
);

pub(super) const SUPPLY: Words = Words("supply supplies angebot offre oferta");

pub(super) const DEMAND: Words = Words("demand demands bedarf nachfrage demande demanda");

/// Words for what is no amount of flow.
pub(super) const MEASURE: Words = Words(
    "length distance dist cost price toll time timestamp duration latency delay date year age \
     temp temperature pressure voltage height elevation elev width depth diameter slope kph mph \
     velocity roughness resistance reactance capacitance loss factor ratio percent pct used \
     utilization utilisation x y lat lon lng latitude longitude lange laenge kosten longueur \
     cout longitud coste",
);

pub(super) const FORWARD: Words = Words("forward forwards fwd fw ab uv ij ft 12 hin");

pub(super) const BACKWARD: Words = Words(
    "reverse rev backward backwards back reversed bwd bkwd return opposite inverse counter \
     contra ruck rueck zuruck gegen retour inversa inverso",
);

/// These mean the way back only beside a word for the capacity.
pub(super) const BACKWARD_SHORT: Words = Words("ba vu ji tf 21 r inv");

pub(super) const PERHAPS_BACKWARD: Words = Words("upstream uphill inbound incoming other");

pub(super) const DIRECTION: Words =
    Words("direction dir directionality directedness richtung sens sentido direccion");

/// Words that leave a heading about direction as it is: `dir_travel`.
pub(super) const TRAVEL: Words =
    Words("travel traffic traf flow allowed permitted road street code type way fahrt fliess");

/// These mean the same in a heading and in a cell.
pub(super) const TWO_WAY: Words = Words(
    "undirected bidirectional bidirected bidir twoway 2way bothways bothdirections mutual \
     symmetric reversible duplex ungerichtet bidirektional",
);

pub(super) const ONE_WAY: Words =
    Words("directed oneway 1way unidirectional directional gerichtet einbahn");

pub(super) const CATEGORY: Words = Words("type kind class category typ");

pub(super) const UNIT: Words = Words("unit units uom einheit unite unidad");

/// Whole units of flow.
pub(super) const RATES: Words = Words(
    "kw mw gw tw kva mva gva ka bps kbps mbps gbps tbps pps ls lps lpm lph lmin mld mgd gpm gpd \
     gph cfs cfm cms cmh cmd cumecs cusecs m3s m3h m3d vph vpd tph tpd bpd mmscfd mmcfd",
);

/// Units of what flows, which a unit of time may follow.
pub(super) const AMOUNTS: Words = Words(
    "l ml litre litres liter liters m3 ft3 gal gallons bbl kg t kt ton tons tonne tonnes kwh mwh \
     gwh bit bits kbit mbit gbit tbit byte bytes kb mb gb tb kib mib gib veh vehicles pcu pax",
);

pub(super) const TIMES: Words =
    Words("s sec second min minute h hr hour d day week month yr year time period");

/// Units of anything but flow.
pub(super) const OTHER_UNITS: Words = Words(
    "m km cm mm mi ft inch miles metres meters feet ms bar kpa psi kv ohm pu eur usd gbp deg",
);

/// The words into which a heading such as `reversemaxflow` may be split.
pub(super) fn all() -> impl Iterator<Item = &'static str> {
    #[rustfmt::skip]
    let lists = [
        NODE, PLACE, LABEL, FILLER, CAPACITY, TELLING, VAGUE, MOST, LEAST, OWED, BOUND, FLOW, SUPPLY,
        DEMAND, MEASURE, FORWARD, BACKWARD, BACKWARD_SHORT, DIRECTION, TRAVEL, TWO_WAY, ONE_WAY,
        CATEGORY, UNIT, RATES, AMOUNTS, TIMES, OTHER_UNITS, Words("per both speed"),
    ];
    let ends = ENDS.iter().flat_map(|ends| ends.sides);
    lists.into_iter().chain(ends).flat_map(Words::iter)
}
