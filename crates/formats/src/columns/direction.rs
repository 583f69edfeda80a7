//! Columns that say which way an edge runs.
//!
//! A word's meaning can depend on the others in its column: `N` is "no" beside `Y`, and "closed"
//! beside `FT` and `TF`. So a column's words are collected first, and judged together at the end.

use super::headings::{Heading, Question};
use super::values::is_missing;
use super::vocabulary::{ONE_WAY, TWO_WAY, Words};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Way {
    Forward,
    Backward,
    Both,
    Closed,
}

const FORWARD: Words = Words("forward forwards fwd ft ab fromto -> --> => → >");
const BACKWARD: Words =
    Words("backward backwards reverse reversed rev bwd tf ba tofrom <- <-- <= ← <");
const BOTH: Words = Words("both beide <-> <--> <=> ↔ <> --");
const CLOSED: Words = Words("closed neither blocked");

/// A bearing tells where an arc points on the map, and nothing more.
const BEARINGS: Words = Words("north south east west northbound southbound eastbound westbound");

const YES: Words = Words("true yes y t 1 x ja wahr oui vrai sí si verdadero");
const NO: Words = Words("false no n f 0 nein falsch non faux falso");

/// The letters of map extracts: from the first node, towards it, both and neither.
const LETTERS: Words = Words("f t r b n");

/// What a column asks about direction, if anything, and whether that is clear.
pub(super) fn question(heading: &Heading, sample: &[String]) -> Option<(Question, bool)> {
    let asked = heading.question();
    if let Some((question, true)) = asked.filter(|it| it.0 != Question::Category) {
        return Some((question, true));
    }
    let cells = sample.iter().filter(|cell| !is_missing(cell));
    let words: Vec<_> = cells.map(|cell| folded(cell)).collect();
    let all = |test: &dyn Fn(&str) -> bool| !words.is_empty() && words.iter().all(|it| test(it));
    // Under any heading, cells can show that they speak of direction. `ab` and `ba` may be nodes.
    let is_word = |word: &str| spelled_out(word).is_some() && !matches!(word, "ab" | "ba");
    let differ = || {
        words
            .iter()
            .any(|word| spelled_out(word) != spelled_out(&words[0]))
    };
    let speaks = all(&|word| plain(word).is_some())
        || all(&|word| is_word(word) || matches!(word, "b" | "n"))
            && words.iter().any(|it| is_word(it))
            && differ();
    let is_mentioned = words
        .iter()
        .any(|word| Words("undirected bidirectional twoway").has(word));
    match asked {
        _ if heading.end().is_some() => None,
        Some((Question::Category, _)) | None if speaks => Some((Question::Which, false)),
        None if is_mentioned => Some((Question::Category, true)),
        Some((Question::Category, _)) => asked,
        Some((question, _)) => {
            let is_answer = |word: &&String| match question {
                Question::Which => matches!(&***word, "b" | "both"),
                _ => YES.has(word) || NO.has(word) || spelled_out(word).is_some(),
            };
            let answers = words.iter().filter(is_answer).count();
            let fits = match question {
                Question::Which => answers > 0 && all(&|word| is_word(word) || LETTERS.has(word)),
                _ => 2 * answers >= words.len(),
            };
            (speaks || fits).then_some((question, false))
        }
        None => None,
    }
}

pub(super) fn is_yes_or_no(cell: &str) -> bool {
    let word = folded(cell);
    YES.has(&word) || NO.has(&word)
}

/// For the words that mean the same under any heading.
fn plain(word: &str) -> Option<Way> {
    let two_way = TWO_WAY.has(word).then_some(Way::Both);
    two_way.or(ONE_WAY.has(word).then_some(Way::Forward))
}

/// For the words that mean the same under any heading about direction.
fn spelled_out(word: &str) -> Option<Way> {
    let lists = [
        (FORWARD, Way::Forward),
        (BACKWARD, Way::Backward),
        (BOTH, Way::Both),
        (CLOSED, Way::Closed),
    ];
    plain(word).or(lists.iter().find(|(list, _)| list.has(word)).map(|it| it.1))
}

/// Without case, the punctuation inside a word, or the `.0` of a whole number.
pub(super) fn folded(cell: &str) -> String {
    let cell = cell.trim();
    let word = cell.strip_suffix(".0").unwrap_or(cell).to_lowercase();
    match word.contains(char::is_alphabetic) {
        true => word.replace([' ', '-', '_'], ""),
        false => word,
    }
}

/// One of the different words in a column.
pub(super) struct Word {
    /// As it is first written, on `line`.
    pub(super) cell: String,
    pub(super) line: u64,
    folded: String,
}

/// The words of one column, edge by edge.
pub(super) struct DirectionColumn {
    pub(super) column: usize,
    pub(super) question: Question,
    /// The [`folded`] words that the user calls two-way, if the user does.
    pub(super) two_way: Option<Vec<String>>,
    pub(super) words: Vec<Word>,
    /// Each edge's index in `words`.
    pub(super) edges: Vec<u32>,
}

/// Why a column's words have no meaning, and the index of the first one at fault.
pub(super) enum Unclear {
    Unknown(usize),
    /// `T` and `F` are true and false in some files, and backward and forward in others.
    TrueOrTowards(usize),
}

impl DirectionColumn {
    pub(super) fn new(column: usize, question: Question, two_way: Option<Vec<String>>) -> Self {
        let (words, edges) = (Vec::new(), Vec::new());
        DirectionColumn {
            column,
            question,
            two_way,
            words,
            edges,
        }
    }

    pub(super) fn push(&mut self, cell: &str, line: u64) {
        let known = self.words.iter().position(|word| word.cell == cell);
        let index = known.unwrap_or_else(|| self.add(cell, line));
        self.edges.push(index as u32);
    }

    fn add(&mut self, cell: &str, line: u64) -> usize {
        // Past this many, words outside the vocabulary are not told apart.
        const MANY: usize = 12;
        let folded = folded(cell);
        let is_known = |word: &String| {
            spelled_out(word).is_some()
                || [BEARINGS, YES, NO, LETTERS, Words("-1")]
                    .iter()
                    .any(|list| list.has(word))
                || is_missing(word)
                || self
                    .two_way
                    .as_ref()
                    .is_some_and(|chosen| chosen.contains(word))
        };
        let mut same = self.words.iter().position(|word| word.folded == folded);
        if same.is_none() && self.words.len() >= MANY && !is_known(&folded) {
            same = self.words.iter().position(|word| !is_known(&word.folded));
        }
        same.unwrap_or_else(|| {
            let cell = cell.to_owned();
            self.words.push(Word { cell, line, folded });
            self.words.len() - 1
        })
    }

    fn has(&self, list: &'static str) -> bool {
        self.words.iter().any(|word| Words(list).has(&word.folded))
    }

    /// What each word means. `None` says nothing about the edge.
    pub(super) fn meanings(&self) -> Result<Vec<Option<Way>>, Unclear> {
        if let Some(chosen) = &self.two_way {
            let by_choice = |word: &Word| Some(self.by_choice(&word.folded, chosen));
            return Ok(self.words.iter().map(by_choice).collect());
        }
        let in_letters = match self.question {
            Question::OneWay => self.has("ft tf b"),
            // Under `direction`, `F` and `B` alone may be forward and backward.
            Question::Which => self.has("ft tf") || self.has("b") && self.has("t r"),
            _ => false,
        };
        let is_capital = |word: &Word| matches!(&*word.cell, "T" | "F");
        if self.question == Question::OneWay
            && !in_letters
            && let Some(index) = self.words.iter().position(is_capital)
        {
            return Err(Unclear::TrueOrTowards(index));
        }
        let meaning = |(index, word): (usize, &Word)| {
            self.meaning(&word.folded, in_letters)
                .ok_or(Unclear::Unknown(index))
        };
        self.words.iter().enumerate().map(meaning).collect()
    }

    /// `Some(None)` if the word says nothing, and `None` if it has no agreed meaning.
    fn meaning(&self, word: &str, in_letters: bool) -> Option<Option<Way>> {
        let asks_one_way = matches!(self.question, Question::OneWay | Question::Directed);
        let way = match self.question {
            Question::Category => return Some(plain(word)),
            _ if let Some(way) = spelled_out(word) => way,
            _ if BEARINGS.has(word) => Way::Forward,
            // Beside `FT` and `TF`, a road that is not marked runs both ways.
            Question::OneWay if is_missing(word) && self.has("ft tf") => Way::Both,
            _ if is_missing(word) => return (!asks_one_way && !in_letters).then_some(None),
            _ if in_letters && let Some(way) = letter(word) => way,
            _ if in_letters && self.has("b n") => return None,
            _ if asks_one_way && word == "-1" => Way::Backward,
            _ if asks_one_way && YES.has(word) => Way::Forward,
            _ if asks_one_way && NO.has(word) => Way::Both,
            Question::TwoWay if YES.has(word) => Way::Both,
            Question::TwoWay if NO.has(word) => Way::Forward,
            _ => return None,
        };
        Some(Some(way))
    }

    /// What a word means once the user has `chosen` those that run both ways.
    fn by_choice(&self, word: &str, chosen: &[String]) -> Way {
        let is_chosen = |word: &str| chosen.iter().any(|it| it == word);
        let in_letters = self.has("ft tf")
            || is_chosen("b")
                && (self.question == Question::OneWay || self.has("f") && self.has("t r"));
        let way = spelled_out(word).or(letter(word).filter(|_| in_letters));
        match way {
            _ if is_chosen(word) => Way::Both,
            _ if word == "-1" => Way::Backward,
            Some(way @ (Way::Backward | Way::Closed)) => way,
            _ => Way::Forward,
        }
    }
}

fn letter(word: &str) -> Option<Way> {
    match word {
        "f" => Some(Way::Forward),
        "t" | "r" => Some(Way::Backward),
        "b" => Some(Way::Both),
        "n" => Some(Way::Closed),
        _ => None,
    }
}
