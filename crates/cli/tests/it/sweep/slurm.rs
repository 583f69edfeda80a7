//! Job arrays, on a Slurm of this test's own: on loopback, on free ports, and stopped at the end.

use std::fs::{self, Permissions};
use std::net::TcpListener;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::{Child, Command, Stdio};

use predicates::str::contains;

use super::shards::SUITE;
use super::{Desk, wait_until};

struct Cluster {
    home: Desk,
    daemons: Vec<Child>,
}

impl Cluster {
    fn start() -> Self {
        let mut cluster = Cluster {
            home: Desk::new(),
            daemons: Vec::new(),
        };
        cluster.configure();
        let socket = cluster.home.path("m/sock");
        let files = "--key-file m/key --pid-file m/pid --log-file m/log --seed-file m/seed";
        cluster.launch(&format!(
            "munged -F -f --socket {} {files}",
            socket.display()
        ));
        wait_until("munge listens", || socket.exists());
        cluster.launch("slurmctld -D");
        cluster.launch("slurmd -D -N localhost");
        wait_until("the node is idle", || {
            let state = cluster
                .command("sinfo --noheader --format=%t")
                .output()
                .unwrap()
                .stdout;
            state.trim_ascii() == b"idle"
        });
        cluster
    }

    fn configure(&self) {
        let home = &self.home;
        for folder in ["state", "spool", "m"] {
            fs::create_dir(home.path(folder)).unwrap();
        }
        assert!(
            self.command("mungekey --create --keyfile m/key")
                .status()
                .unwrap()
                .success()
        );
        let listeners = [(); 2].map(|()| TcpListener::bind("127.0.0.1:0").unwrap());
        let [controller, node] = listeners.map(|listener| listener.local_addr().unwrap().port());
        let mut above = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors();
        let template =
            above.find_map(|folder| fs::read_to_string(folder.join("shared/slurm.conf")).ok());
        let settings = template
            .expect("shared/slurm.conf")
            .replace("@DIR@", home.0.path().to_str().unwrap());
        home.write(
            "slurm.conf",
            &format!("SlurmctldPort={controller}\nSlurmdPort={node}\n{settings}"),
        );
    }

    /// Points a command at this cluster, and at no other that the environment may name.
    fn aim(&self, mut command: Command) -> Command {
        let path = format!("{}:/usr/sbin", std::env::var("PATH").unwrap());
        command
            .env_clear()
            .env("PATH", path)
            .env("SLURM_CONF", self.home.path("slurm.conf"));
        command
    }

    fn command(&self, line: &str) -> Command {
        let mut words = line.split(' ');
        let mut command = self.aim(Command::new(words.next().unwrap()));
        command.args(words).current_dir(self.home.path(""));
        command
    }

    fn launch(&mut self, line: &str) {
        let daemon = self
            .command(line)
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn();
        self.daemons
            .push(daemon.unwrap_or_else(|error| panic!("{line}: {error}")));
    }
}

impl Drop for Cluster {
    fn drop(&mut self) {
        // Asked and not killed, so that each takes its helper processes with it.
        for daemon in self.daemons.iter_mut().rev() {
            let _ = Command::new("sh")
                .arg("-c")
                .arg(format!("kill {}", daemon.id()))
                .status();
            let _ = daemon.wait();
        }
    }
}

#[test]
#[ignore = "needs Slurm, munge, root and ../shared/slurm.conf"]
fn a_job_array_equals_the_local_sweep() {
    let mut above = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors();
    if !above.any(|folder| folder.join("shared/slurm.conf").is_file()) {
        return eprintln!("skipped: there is no shared/slurm.conf beside the workspace");
    }
    let (cluster, desk) = (Cluster::start(), Desk::with_suite(SUITE));
    desk.sweep("suite.toml --out local").success();
    let folder = "it's 100%a $(here)";
    let mut submit = cluster.aim(desk.command("suite.toml --slurm --jobs 2 --wait --fresh"));
    submit.args(["--sbatch=--time=5", "--out", folder]);
    assert_cmd::Command::from_std(submit)
        .assert()
        .success()
        .stdout(contains("ladder"));
    assert_eq!(desk.counts(folder), desk.counts("local"));
    assert!(
        desk.read(&format!("{folder}/slurm-2.log"))
            .contains("shard-2-of-2")
    );
    assert!(desk.path(folder).join("report.html").exists());
}

#[test]
fn a_missing_or_refusing_sbatch_is_exit_1() {
    let desk = Desk::with_suite(SUITE);
    let submit = || {
        let mut command = assert_cmd::Command::from_std(desk.command("suite.toml --slurm"));
        command.env("PATH", desk.path("")).assert().code(1)
    };
    submit().stderr(contains("cannot run sbatch"));
    desk.write("sbatch", "#!/bin/sh\necho no such partition >&2; exit 1");
    fs::set_permissions(desk.path("sbatch"), Permissions::from_mode(0o755)).unwrap();
    submit().stderr(contains("no such partition"));
}

#[test]
fn a_refused_array_leaves_its_folder_free_and_an_accepted_one_appends_to_its_logs() {
    let desk = Desk::with_suite(SUITE);
    let submit = |jobs: u8, sbatch: &str| {
        desk.write("sbatch", &format!("#!/bin/sh\n{sbatch}"));
        fs::set_permissions(desk.path("sbatch"), Permissions::from_mode(0o755)).unwrap();
        let mut command = desk.command(&format!("suite.toml --slurm --jobs {jobs} --out out"));
        command.env("PATH", desk.path(""));
        assert_cmd::Command::from_std(command).assert()
    };
    submit(3, "exit 1").code(1);
    submit(2, "echo \"$@\" > options; echo 77")
        .success()
        .stdout("77\n");
    assert!(desk.read("options").contains("--open-mode=append"));
    submit(2, "exit 1").code(1);
    submit(3, "echo 78")
        .code(2)
        .stderr(contains("split another way"));
}
