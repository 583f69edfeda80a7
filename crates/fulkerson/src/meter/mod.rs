//! Counts the work of a solve, and stops it at a limit or when the caller asks.
//!
//! `auto` decides by its counts, so it always has a meter. A named solver whose counts nobody reads
//! runs a few percent faster with a [`StopFlag`] in its place, and takes the same steps.

mod limits;

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use self::limits::TurnEnd;
pub(crate) use self::limits::{Limits, Work};
use crate::number::Word;
use crate::observer::{Observer, Step, Stopped};
use crate::residual::{Residual, ScanCounter};
use crate::{Budget, Counters};

/// The stop flag of a caller who gave none.
pub(crate) static NEVER_STOP: AtomicBool = AtomicBool::new(false);

/// How often the clock and the stop flag are read. The clock costs about as much as ten scans.
const SCANS_BETWEEN_POLLS: u64 = 4096;

pub(crate) struct Meter<'a> {
    pub(crate) work: Work,
    turn_end: TurnEnd,
    /// The number of scans at which the budget and the stop flag are next looked at.
    next_poll: u64,
    budget: Budget,
    stop: &'a AtomicBool,
    /// For each [`Step`], whether some solver that ran has it.
    has_step: [bool; 4],
    /// Scans that were off the critical path, if any work was done on several threads.
    overlapped_scans: Option<u64>,
    /// Whether anyone reads the counts. If not, a solver that needs none may leave them out.
    pub(crate) is_read: bool,
    /// Whether to note when the graph is built. The clock would slow a tiny solve.
    pub(crate) is_timed: bool,
    pub(crate) built_at: Option<Instant>,
}

impl<'a> Meter<'a> {
    pub(crate) fn new(budget: Budget, stop: &'a AtomicBool) -> Self {
        Self {
            work: Work::default(),
            turn_end: TurnEnd::NEVER,
            next_poll: 0,
            budget,
            stop,
            has_step: [false; 4],
            overlapped_scans: None,
            is_read: true,
            is_timed: false,
            built_at: None,
        }
    }

    /// An observer that counts nothing, if that will do.
    pub(crate) fn stop_flag_alone(&self) -> Option<StopFlag<'a>> {
        (!self.is_read).then_some(StopFlag(self.stop))
    }

    /// The graph is built, and solving begins. Only the first call counts.
    pub(crate) fn built(&mut self) {
        if self.is_timed {
            self.built_at.get_or_insert_with(Instant::now);
        }
    }

    /// Fails if the budget has fewer than `scans` left, before work that has no checkpoint.
    pub(crate) fn afford(&self, scans: usize) -> Result<(), Stopped> {
        (self.work.scans + scans as u64 <= self.budget.arc_scans)
            .then_some(())
            .ok_or(Stopped)
    }

    /// A solver is starting, and has these kinds of step.
    pub(crate) fn started(&mut self, steps: &[Step]) {
        for &step in steps {
            self.has_step[step as usize] = true;
        }
    }

    /// Gives a solver a turn within `limits`, and says whether it finished. The error means that
    /// the caller has stopped the whole solve, or that an enclosing turn is over.
    pub(crate) fn turn(
        &mut self,
        limits: Limits,
        solver: impl FnOnce(&mut Self) -> Result<(), Stopped>,
    ) -> Result<bool, Stopped> {
        let enclosing = self.turn_end;
        self.turn_end = enclosing.within(limits, &self.work);
        let result = solver(self);
        let is_over = std::mem::replace(&mut self.turn_end, enclosing).is_passed(&self.work);
        match result {
            Ok(()) => Ok(true),
            Err(_) if is_over && !enclosing.is_passed(&self.work) => Ok(false),
            Err(stopped) => Err(stopped),
        }
    }

    /// Counts work that ran on several threads: `scans` in all, `critical` of them on the longest
    /// chain of steps that wait for each other.
    pub(crate) fn scanned_in_parallel(&mut self, scans: u64, critical: u64) {
        self.work.scans += scans;
        *self.overlapped_scans.get_or_insert(0) += scans - critical;
    }

    /// Fails if the turn is over, the budget is spent or the stop flag is set.
    #[inline]
    pub(crate) fn checkpoint(&mut self) -> Result<(), Stopped> {
        if self.turn_end.is_passed(&self.work) {
            Err(Stopped)
        } else if self.work.scans >= self.next_poll {
            self.poll()
        } else {
            Ok(())
        }
    }

    #[cold]
    fn poll(&mut self) -> Result<(), Stopped> {
        self.afford(0)?;
        self.check_caller()?;
        let over_budget = self.budget.arc_scans.saturating_add(1);
        self.next_poll = over_budget.min(self.work.scans + SCANS_BETWEEN_POLLS);
        Ok(())
    }

    /// Fails if the stop flag is set or the deadline has passed.
    pub(crate) fn check_caller(&self) -> Result<(), Stopped> {
        let is_late = self
            .budget
            .deadline
            .is_some_and(|deadline| Instant::now() >= deadline);
        if is_late || self.stop.load(Ordering::Relaxed) {
            Err(Stopped)
        } else {
            Ok(())
        }
    }

    /// After a stop: whether the budget caused it, and not the flag.
    pub(crate) fn is_spent(&self) -> bool {
        let is_limited = self.budget.arc_scans != u64::MAX || self.budget.deadline.is_some();
        is_limited && !self.stop.load(Ordering::Relaxed)
    }

    pub(crate) fn counters(&self, memory_bytes: u64) -> Counters {
        let count =
            |step: Step, count| (self.has_step[step as usize] || count > 0).then_some(count);
        Counters {
            arc_scans: self.work.scans,
            augmentations: count(Step::Augmentation, self.work.augmentations),
            phases: count(Step::Phase, self.work.phases),
            pushes: count(Step::Push, self.work.pushes),
            relabels: count(Step::Relabel, self.work.relabels),
            critical_scans: self.overlapped_scans.map(|scans| self.work.scans - scans),
            memory_bytes,
        }
    }
}

impl ScanCounter for Meter<'_> {
    #[inline]
    fn scanned(&mut self, arcs: usize) {
        self.work.scans += arcs as u64;
    }
}

impl<W: Word> Observer<W> for Meter<'_> {
    #[inline]
    fn deepened(&mut self) {
        self.work.layers += 1;
    }

    #[inline]
    fn phase(&mut self, _: &Residual<'_, W>) {
        self.work.phases += 1;
    }

    #[inline]
    fn augmented(&mut self, _: impl Iterator<Item = u32>, _: &W) {
        self.work.augmentations += 1;
        self.turn_end.path_found();
    }

    #[inline]
    fn pushed(&mut self) {
        self.work.pushes += 1;
    }

    #[inline]
    fn relabelled(&mut self) {
        self.work.relabels += 1;
    }

    #[inline]
    fn checkpoint(&mut self) -> Result<(), Stopped> {
        Meter::checkpoint(self)
    }
}

/// Compiles to nothing but a look at the caller's stop flag.
pub(crate) struct StopFlag<'a>(&'a AtomicBool);

impl ScanCounter for StopFlag<'_> {
    #[inline]
    fn scanned(&mut self, _: usize) {}
}

impl<W: Word> Observer<W> for StopFlag<'_> {
    fn phase(&mut self, _: &Residual<'_, W>) {}

    fn augmented(&mut self, _: impl Iterator<Item = u32>, _: &W) {}

    #[inline]
    fn checkpoint(&mut self) -> Result<(), Stopped> {
        match self.0.load(Ordering::Relaxed) {
            true => Err(Stopped),
            false => Ok(()),
        }
    }
}
