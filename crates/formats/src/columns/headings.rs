//! What a heading claims for its column, judged by itself.

use super::vocabulary::*;
use super::{units, words};

/// A longer heading is a description, and claims nothing.
const LONGEST: usize = 200;

/// A heading as words and a unit.
#[derive(Default)]
pub(crate) struct Heading {
    /// Without the unit, and without words such as `edge`.
    words: Vec<String>,
    /// As [`units::normalised`] spells it; empty if there is none.
    pub(crate) unit: String,
    /// What else stands in brackets.
    aside: String,
    /// Whether it starts with `-`, as LEMON's maps of the way back do.
    negated: bool,
}

/// A claim to one end of the edges.
pub(super) struct End {
    /// 0 for from, and 1 for to.
    pub(super) side: usize,
    /// The index in [`ENDS`].
    pub(super) family: usize,
    pub(super) ambiguous: bool,
    /// The heading's other words, but for `node`, `id` and `name`.
    pub(super) qualifier: String,
    /// Whether those words, if any, are all for kinds of node.
    pub(super) names_node: bool,
}

/// How surely a heading names the capacity, surest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Sureness {
    /// `capacity`, `Cap (MW)`, `upper`
    Named,
    /// `max_flow`, `bandwidth`, `summer_capacity`
    Telling,
    /// `weight`, `value`
    Vague,
}

/// What a column about direction answers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Question {
    /// `oneway`, which maps answer in letters as well as with yes or no.
    OneWay,
    /// `directed`
    Directed,
    /// `bidirectional`
    TwoWay,
    /// `direction`
    Which,
    /// `type`, whose cells may be `Undirected`, or `pipe`.
    Category,
}

impl Heading {
    pub(crate) fn parse(text: &str) -> Heading {
        if text.len() > LONGEST {
            let words = vec!["description".to_owned()];
            return Heading {
                words,
                ..Heading::default()
            };
        }
        let mut heading = Heading {
            negated: text.starts_with('-'),
            ..Heading::default()
        };
        for (index, piece) in text.split(['(', ')', '[', ']']).enumerate() {
            let words = words::split(piece);
            let modifies = |word: &String| {
                [LEAST, MOST, BACKWARD, BACKWARD_SHORT, Words("percent")]
                    .iter()
                    .any(|list| list.has(word))
            };
            if index % 2 == 0 || heading.words.is_empty() {
                heading.words.extend(words);
            } else if units::is_unit(piece) && words != ["min"] || piece == "lb" {
                heading.unit = units::normalised(piece);
            } else if words.iter().any(modifies) {
                heading.words.extend(words);
            } else {
                heading.aside = words.concat();
            }
        }
        if let Some(span) = units::span(&heading.words).filter(|it| it.len() < heading.words.len())
        {
            let start = span.start;
            heading.unit = units::normalised(&Vec::from_iter(heading.words.drain(span)).join(" "));
            if start > 1 && heading.words[start - 1] == "in" {
                heading.words.remove(start - 1);
            }
        }
        if !heading.only(&[FILLER]) {
            heading.words.retain(|word| !FILLER.has(word));
        }
        heading
    }

    /// Takes the unit from a row of units.
    pub(super) fn set_unit(&mut self, unit: &str) {
        if units::is_unit(unit) {
            self.unit = units::normalised(unit);
        }
    }

    fn has(&self, list: Words) -> bool {
        self.words.iter().any(|word| list.has(word))
    }

    fn only(&self, lists: &[Words]) -> bool {
        self.words
            .iter()
            .all(|word| lists.iter().any(|list| list.has(word)))
    }

    /// Whether it has a word of `list`, and otherwise only words of `others`.
    fn is(&self, list: Words, others: &[Words]) -> bool {
        self.has(list) && self.only(&[&[list], others].concat())
    }

    pub(super) fn end(&self) -> Option<End> {
        let mut claims = self.words.iter().enumerate().filter_map(|(at, word)| {
            let side = |ends: &EndWords| ends.sides.iter().position(|side| side.has(word));
            let mut families = ENDS.iter().enumerate();
            families.find_map(|(family, ends)| Some((at, family, side(ends)?)))
        });
        let (at, family, side) = claims.next().filter(|_| claims.next().is_none())?;
        let other_part = [
            CAPACITY, TELLING, VAGUE, MOST, LEAST, FLOW, CATEGORY, DIRECTION,
        ];
        if self.is_other_measure()
            || !self.unit.is_empty()
            || other_part.iter().any(|it| self.has(*it))
        {
            return None;
        }
        let others = self
            .words
            .iter()
            .enumerate()
            .filter(|(index, _)| *index != at);
        let others = others.map(|(_, word)| &**word).chain([&*self.aside]);
        let others: Vec<_> = others
            .filter(|word| !NODE.has(word) && !matches!(*word, "" | "id" | "name"))
            .collect();
        let names_node = others.iter().all(|word| PLACE.has(word) || LABEL.has(word));
        let claim = &*self.words[at];
        let is_short = claim.len() == 1 || claim == "de";
        // `F_BUS` is an end, but neither `f` nor `v_set` is.
        if is_short && !names_node
            || matches!(claim, "f" | "t") && (at > 0 || self.words.len() == 1)
        {
            return None;
        }
        Some(End {
            side,
            family,
            ambiguous: ENDS[family].ambiguous || is_short,
            qualifier: others.concat(),
            names_node,
        })
    }

    pub(crate) fn capacity(&self) -> Option<Sureness> {
        let word_for_it = |word: &String| {
            CAPACITY.has(word)
                || !MEASURE.has(word) && (word.contains("capacit") || word.contains("kapaz"))
        };
        let ends_in_it = self.words.last().is_some_and(word_for_it);
        let is_rate = !self.unit.is_empty() && !units::is_of_something_else(&self.unit);
        let is_limit = self.has(MOST) || self.has(Words("limit"));
        if self.is(CAPACITY, &[MOST, FORWARD]) || self.is(Words("upper"), &[BOUND]) {
            Some(Sureness::Named)
        } else if self.is_other_measure() && !ends_in_it || self.has(CATEGORY) || self.has(NODE) {
            None
        } else if self.words.iter().any(word_for_it)
            || self.has(TELLING)
            || is_limit
                && self.words.len() > 1
                && (self.has(FLOW) || self.only(&[MOST, BOUND, VAGUE]))
            || (is_limit || self.has(Words("rating"))) && is_rate
        {
            Some(Sureness::Telling)
        } else {
            let vague =
                self.is(VAGUE, &[FORWARD]) || self.is(MOST, &[]) || self.has(Words("rating"));
            vague.then_some(Sureness::Vague)
        }
    }

    /// Whether it measures something other than flow, or flow for each lane or the like.
    pub(crate) fn is_other_measure(&self) -> bool {
        let is_length = self.is(OTHER_UNITS, &[]) || OTHER_UNITS.has(&self.unit);
        let is_share = self
            .words
            .windows(2)
            .any(|pair| pair[0] == "per" && pair[1] != "direction" && !TIMES.has(&pair[1]));
        // A link's `speed` may be its capacity, but a road's `maxspeed` is not.
        let is_speed_limit =
            self.has(Words("speed")) && [MOST, LEAST, BOUND].iter().any(|it| self.has(*it));
        self.has(MEASURE) || is_speed_limit || is_share || is_length && !self.has(CAPACITY)
    }

    /// Whether it claims a lower bound on the flow and, if so, whether it does so clearly.
    pub(crate) fn lower_bound(&self) -> Option<bool> {
        let is_owed = self.has(OWED) && self.has(FLOW);
        if self.is(DEMAND, &[FLOW]) || is_owed && !self.is_other_measure() {
            return Some(false);
        }
        let is_pounds = self.has(Words("weight")) && self.has(Words("lb"));
        if !self.has(LEAST) || self.has(NODE) || is_pounds {
            return None;
        }
        let leads = LEAST.has(&self.words[0]);
        let of_flow = [FLOW, BOUND, CAPACITY, TELLING]
            .iter()
            .any(|it| self.has(*it));
        if self.is_other_measure() {
            // `min_pressure` is no bound on the flow, but `min_flow_per_lane` may lead to one.
            return (leads && (self.has(FLOW) || self.has(CAPACITY))).then_some(false);
        }
        let plain = self.only(&[
            LEAST,
            FLOW,
            BOUND,
            CAPACITY,
            TELLING,
            VAGUE,
            FORWARD,
            Words("f"),
        ]);
        let clear = (plain || leads && of_flow) && !self.is_backward();
        (leads || of_flow || plain).then_some(clear)
    }

    /// Whether it is `min` and no more, which may stand for minutes.
    pub(super) fn may_be_minutes(&self) -> bool {
        self.words == ["min"] && self.unit.is_empty()
    }

    pub(super) fn is_distance(&self) -> bool {
        self.has(Words("km mi miles distance dist"))
    }

    /// Whether it is some measure of the way back.
    pub(super) fn is_backward(&self) -> bool {
        let is_short = self.has(BACKWARD_SHORT) && !self.stem().is_empty();
        let of_flow = [CAPACITY, TELLING, VAGUE, FLOW, MOST, Words("cost")];
        self.negated && !self.words.is_empty()
            || self.has(BACKWARD) && self.words != ["counter"]
            || is_short && of_flow.iter().any(|it| self.has(*it))
    }

    /// Whether it names an amount of flow in a direction that may be the way back.
    pub(super) fn may_be_backward(&self) -> bool {
        let is_amount = self.has(FLOW) || self.capacity().is_some();
        is_amount && (self.is_backward() || self.capacity().is_some() && self.has(PERHAPS_BACKWARD))
    }

    /// Whether it is OSMnx's `reversed`, which says only how an edge lies on its street.
    pub(super) fn is_reversed(&self) -> bool {
        self.words == ["reversed"]
    }

    /// Whether it names a factor for each row's amounts.
    pub(super) fn is_multiplier(&self) -> bool {
        self.is(
            Words("multiplier scale"),
            &[CAPACITY, UNIT, Words("factor")],
        )
    }

    /// Without its words for a direction: `cost` for `reverse_cost`, and `cap` for `AB_Cap`.
    pub(super) fn stem(&self) -> String {
        let lists = [
            FORWARD,
            BACKWARD,
            BACKWARD_SHORT,
            DIRECTION,
            Words("way in"),
        ];
        let kept = self
            .words
            .iter()
            .filter(|word| !lists.iter().any(|list| list.has(word)));
        kept.map(|word| if CAPACITY.has(word) { "capacity" } else { word })
            .collect()
    }

    /// What it asks about direction, and whether it has no word that may change the question, as
    /// `wind_direction` and `oneway:bicycle` have.
    pub(super) fn question(&self) -> Option<(Question, bool)> {
        let (question, list) = if self.has(Words("oneway 1way einbahn")) {
            (Question::OneWay, ONE_WAY)
        } else if self.has(ONE_WAY) {
            (Question::Directed, ONE_WAY)
        } else if self.has(TWO_WAY) {
            (Question::TwoWay, TWO_WAY)
        } else if self.words == ["both"] {
            return Some((Question::TwoWay, true));
        } else if self.has(DIRECTION) {
            (Question::Which, DIRECTION)
        } else {
            return self.is(CATEGORY, &[]).then_some((Question::Category, true));
        };
        let is_amount = self.capacity().is_some() || self.is_backward();
        (!is_amount).then(|| (question, self.is(list, &[TRAVEL, DIRECTION])))
    }

    /// Whether it claims the unit of an amount of flow and, if so, whether it has no other word.
    pub(crate) fn unit_of_flow(&self) -> Option<bool> {
        let is_it = self.has(UNIT) && !self.is_other_measure();
        let amounts = [
            CAPACITY, TELLING, VAGUE, FLOW, MOST, LEAST, BOUND, BACKWARD, SUPPLY, DEMAND,
        ];
        is_it.then(|| {
            self.is(
                UNIT,
                &[&amounts[..], &[Words("measure measurement")]].concat(),
            )
        })
    }

    /// Whether the column only numbers the rows.
    pub(crate) fn is_index(&self) -> bool {
        self.only(&[Words("id index key")]) || self.words == ["unnamed", "0"]
    }

    /// Whether its cells name something, as those of `line_id` and `UID` do.
    pub(super) fn is_identifier(&self) -> bool {
        let last = self.words.last().map_or("", String::as_str);
        Words("id uid vid fid gid oid eid osmid objectid uuid no nr code").has(last)
    }

    /// How surely it names the node in a table of nodes, surest first.
    pub(crate) fn node(&self) -> Option<Sureness> {
        if self.is(NODE, &[LABEL]) {
            Some(Sureness::Named)
        } else if self.is(Words("name id label"), &[]) {
            Some(Sureness::Telling)
        } else {
            self.is(PLACE, &[LABEL]).then_some(Sureness::Vague)
        }
    }

    /// How surely it names a node's supply, its demand and its capacity.
    pub(crate) fn node_limits(&self) -> [Option<Sureness>; 3] {
        let of = |list| match self.is(list, &[MOST, CAPACITY, BOUND, NODE]) {
            true => Some(Sureness::Named),
            false => (self.has(list) && !self.is_other_measure()).then_some(Sureness::Telling),
        };
        let (supply, demand) = (of(SUPPLY), of(DEMAND));
        let capacity = match self.is(CAPACITY, &[NODE, MOST]) {
            true => Some(Sureness::Named),
            false => self.capacity().filter(|it| *it < Sureness::Vague),
        };
        [
            supply,
            demand,
            capacity.filter(|_| supply.or(demand).is_none()),
        ]
    }

    pub(crate) fn is_flow(&self) -> bool {
        self.words == ["flow"]
    }

    /// Whether it says what kind of thing a node is, as the cells of a row of units may.
    pub(crate) fn describes_nodes(&self) -> bool {
        self.only(&[NODE, PLACE, LABEL, Words("text string")])
    }
}

/// Whether `text` names the end on this `side`: 0 for from, and 1 for to.
pub(crate) fn names_end(text: &str, side: usize) -> bool {
    Heading::parse(text)
        .end()
        .is_some_and(|end| end.side == side && end.names_node)
}

pub(crate) fn names_capacity(text: &str) -> bool {
    Heading::parse(text).capacity() == Some(Sureness::Named)
}

/// Whether a row has a heading for each end of the edges.
pub(crate) fn names_both_ends<'a>(row: impl Iterator<Item = &'a str> + Clone) -> bool {
    let has_letter = |cell: &&str| cell.contains(char::is_alphabetic);
    if row.clone().filter(has_letter).nth(1).is_none() {
        return false;
    }
    let ends: Vec<_> = row
        .filter(has_letter)
        .filter_map(|cell| Heading::parse(cell).end())
        .collect();
    let on = |side| ends.iter().filter(move |end| end.side == side).take(20);
    let is_word = |end: &End| end.names_node && (ENDS[end.family].ambiguous || !end.ambiguous);
    // `source_ip` and `dest_ip` are headings, but nodes may be called `Source 1` and `Sink 1`.
    let is_noun = |word: &str| word.len() > 1 && word.chars().all(char::is_alphabetic);
    let agree = |from: &End, to: &End| from.qualifier == to.qualifier && is_noun(&to.qualifier);
    on(0).any(|from| {
        on(1).any(|to| match from.family == to.family {
            true => from.family == 0 || from.names_node && to.names_node || agree(from, to),
            false => [from, to]
                .iter()
                .all(|end| is_word(end) && end.qualifier.is_empty()),
        })
    })
}
