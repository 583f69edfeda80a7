//! A process and all that it has started, followed through the process table.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use sysinfo::{Pid, Process, ProcessRefreshKind, ProcessesToUpdate, System};

use super::platform::Job;

/// Where the system lists children, the whole table is read only this often, for orphans.
const FULL_SCAN_INTERVAL: Duration = Duration::from_secs(1);

/// Each process with its start time, which tells it from a later one that is given the same id.
type Members = HashMap<u32, u64>;

/// A row of the process table.
struct Row {
    id: u32,
    parent: Option<u32>,
    started: u64,
}

pub(super) struct Descendants {
    /// `None` before the first poll, and where the table cannot be read.
    system: Option<System>,
    /// Kept between polls, so that a child is still known after its parent has gone.
    members: Members,
    scanned: Instant,
}

impl Descendants {
    pub(super) fn new() -> Self {
        Descendants {
            system: None,
            members: Members::new(),
            scanned: Instant::now(),
        }
    }

    /// The memory that they hold now, together. `tree` is the job's processes, if they are known.
    pub(super) fn resident_bytes(&mut self, job: &Job, tree: Option<Vec<u32>>) -> u64 {
        self.poll(job, tree);
        self.processes().map(Process::memory).sum()
    }

    /// Kills them, those too that have left the job's process group.
    pub(super) fn kill(&mut self, job: &Job) {
        self.poll(job, None);
        for process in self.processes() {
            process.kill();
        }
    }

    /// Whether a poll has found more than the first process.
    pub(super) fn any_children(&self, job: &Job) -> bool {
        self.members.keys().any(|&id| id != job.id())
    }

    fn processes(&self) -> impl Iterator<Item = &Process> {
        let process = |&id| self.system.as_ref()?.process(Pid::from_u32(id));
        self.members.keys().filter_map(process)
    }

    fn poll(&mut self, job: &Job, tree: Option<Vec<u32>>) {
        // Later, the first process may have ended and its id be a stranger's.
        let root = self.system.is_none().then(|| job.id());
        self.system = self.system.take().or_else(|| System::new().ok());
        let Some(system) = &mut self.system else {
            return;
        };
        let detail = ProcessRefreshKind::nothing().without_tasks().with_memory();
        match tree.filter(|_| self.scanned.elapsed() < FULL_SCAN_INTERVAL) {
            Some(mut ids) => {
                ids.retain(|id| !self.members.contains_key(id));
                let ids = ids.iter().chain(self.members.keys()).copied();
                let ids = Vec::from_iter(ids.map(Pid::from_u32));
                system.refresh_processes_specifics(ProcessesToUpdate::Some(&ids), true, detail)
            }
            None => {
                self.scanned = Instant::now();
                system.refresh_processes_specifics(ProcessesToUpdate::All, true, detail)
            }
        };
        let table = system.processes().iter().map(|(id, process)| Row {
            id: id.as_u32(),
            parent: process.parent().map(Pid::as_u32),
            started: process.start_time(),
        });
        let is_in_job = |id| Some(id) == root || job.contains(id);
        self.members = follow(&self.members, &Vec::from_iter(table), is_in_job);
    }
}

/// Those in the table that were members or are in the job, and their descendants.
fn follow(earlier: &Members, table: &[Row], is_in_job: impl Fn(u32) -> bool) -> Members {
    let mut members = Members::new();
    loop {
        let known = members.len();
        for row in table {
            // Windows keeps a dead parent's id in its child's row, and gives that id out again.
            let parent_started = row.parent.and_then(|parent| members.get(&parent));
            let is_child = parent_started.is_some_and(|&started| started <= row.started);
            if is_child || earlier.get(&row.id) == Some(&row.started) || is_in_job(row.id) {
                members.insert(row.id, row.started);
            }
        }
        if members.len() == known {
            return members;
        }
    }
}

#[test]
fn a_stranger_is_not_adopted_through_an_id_that_was_used_again() {
    let table = [
        (4, Some(3), 102),  // a grandchild
        (3, Some(2), 101),  // a child
        (2, Some(1), 100),  // the solver
        (5, Some(2), 40),   // the child of an earlier process 2
        (6, Some(5), 103),  // and its child
        (7, Some(1), 104),  // a stranger with the id of a member that has ended
        (8, Some(99), 101), // an orphan that was seen before
    ];
    let table = table.map(|(id, parent, started)| Row {
        id,
        parent,
        started,
    });
    let earlier = Members::from([(2, 100), (7, 101), (8, 101)]);
    let expected = Members::from([(2, 100), (3, 101), (4, 102), (8, 101)]);
    assert_eq!(follow(&earlier, &table, |_| false), expected);
}
