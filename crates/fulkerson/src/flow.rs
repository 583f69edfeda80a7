//! An amount for each arc.

use crate::number::{Column, Denominator, Integer, Numerators, Quotients};
use crate::{Amount, ArcId, Error};

/// An amount for each arc of a network, in the order in which the arcs were added.
///
/// ```
/// use fulkerson::{Amount, Flow, Network, Terminals, Violation};
///
/// let mut network = Network::new(2);
/// network.add_arc(0, 1, 5)?;
/// let flow = Flow::from_amounts([Amount::from(3u32)])?;
/// let verdict = flow.verify(&network, &Terminals::new(0, 1));
/// assert_eq!(verdict, Err(Violation::NotMaximal { path: vec![0, 1] }));
/// # Ok::<(), fulkerson::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Flow(pub(crate) Column<Amount>);

impl Flow {
    /// Collects one amount for each arc. O(m).
    ///
    /// # Errors
    /// [`Error::DenominatorTooLarge`].
    pub fn from_amounts(amounts: impl IntoIterator<Item = Amount>) -> Result<Self, Error> {
        let column: Column<Amount> = amounts.into_iter().collect();
        if let Column::Exact(amounts) = &column {
            Denominator::of(amounts)?;
        }
        Ok(Self(column))
    }

    /// A solver's integers, of which `unit` make one.
    pub(crate) fn in_units<W: Integer>(words: Vec<W>, unit: &Amount) -> Self {
        let len = words.len();
        let numerators = match W::into_column(words) {
            column if len == 0 || *unit == Amount::ONE => return Self(column),
            Column::U32(words) => Numerators::Words(words.into_iter().map(u64::from).collect()),
            Column::U64(words) => Numerators::Words(words),
            wide => Numerators::Big(wide.iter().map(|flow| flow.numerator()).collect()),
        };
        Self(Column::Packed(Quotients::new(
            len,
            || numerators,
            unit.clone(),
        )))
    }

    /// The flow of a network whose capacities are all machine words.
    pub(crate) fn into_words(self) -> Vec<u64> {
        match self.0 {
            Column::U64(words) => words,
            _ => self.to_u64s().expect("no flow is wider than its capacity"),
        }
    }

    /// Does now whatever was put off until the first amount is read, so that a clock sees it.
    pub(crate) fn work_out(&self) {
        if let Column::Packed(quotients) = &self.0 {
            quotients.numerators();
        }
    }

    /// The number of arcs.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there are no arcs.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The flow on one arc. O(1), though the first read of a flow in very wide numbers is O(m).
    ///
    /// # Panics
    /// If there is no such arc.
    #[inline]
    pub fn get(&self, arc: ArcId) -> Amount {
        self.0.get(arc.index())
    }

    /// The flow on each arc in turn.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Amount> {
        self.0.iter()
    }

    /// The flow on each arc, if all are integers below 2⁶⁴. O(m).
    pub fn to_u64s(&self) -> Option<Vec<u64>> {
        match &self.0 {
            Column::U32(words) => Some(words.iter().map(|&word| word.into()).collect()),
            Column::U64(words) => Some(words.clone()),
            other => other.iter().map(|flow| flow.to_u64()).collect(),
        }
    }

    /// The nearest float to the flow on each arc. O(m), and far quicker than one by one. Once
    /// rounded, flows keep within capacities that are floats, but need not balance exactly.
    pub fn to_f64s(&self) -> Vec<f64> {
        match &self.0 {
            Column::U32(words) => words.iter().map(|&word| word.into()).collect(),
            Column::U64(words) => words.iter().map(|&word| word as f64).collect(),
            Column::Packed(quotients) => quotients.to_f64s(),
            Column::Exact(amounts) => amounts.iter().map(Amount::to_f64).collect(),
        }
    }
}
