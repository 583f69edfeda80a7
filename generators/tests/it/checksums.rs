//! A spec names the same network for ever. If a checksum here changes, mend the generator.

use fulkerson_generators::Family;

use crate::{arcs, generate, spec, terminals};

/// Each family at its defaults, and each random family large enough to span several chunks.
const PINNED: &[(&str, u64)] = &[
    ("textbook", 0xfa76e91e90ce7427),
    ("diamond", 0x3a6ba01a70a00322),
    ("ladder", 0x3a9c9cdee37e4d0c),
    ("ladder:k=40,q=9", 0x32f4f9ee43394684),
    ("zadeh", 0xdff821435f463186),
    ("hub", 0x99c61afa71265e20),
    ("comb", 0x93ce68ac7dff491a),
    ("ak", 0x88ece660312759d3),
    ("rmf", 0x21535633fe206ce6),
    ("rmf:a=16,b=120,c2=1e9,seed=2", 0x8d2a5999f8633a00),
    ("rlg", 0xc500e9cf19e17c30),
    ("rlg:r=100,l=500,seed=2", 0x2d95195197e9116f),
    ("line", 0x66ff406992139468),
    ("line:l=300,w=4,d=150,seed=2", 0x4fa7df3da4025d76),
    ("dense", 0x025b3a90e26b4bb6),
    ("dense:n=550,seed=2", 0x984330789d06e8fd),
    ("random", 0x086c76fbe96cfd5e),
    ("random:n=30000,seed=2", 0xb27f22eecc84bc26),
    ("matching", 0x08ecbedaf71302eb),
    ("matching:n=20000,c=9,seed=2", 0xa501e7c1dabb6263),
    ("scale-free", 0x16e0b13737b5f59a),
    ("scale-free:n=20000,seed=2", 0xb439cf934b095a5f),
    ("grid2d", 0x0b649a6629b79e6e),
    ("grid2d:w=300,h=230,seed=2", 0x2d1a4953a5eed7fc),
    ("grid3d", 0xaf9ef145a68c6817),
    ("grid3d:w=33,h=28,d=22,seed=2", 0xcac2dee193bede66),
    ("seeds", 0xeb0d32470d3f7c87),
    ("seeds:w=44,d=36,h=42,seed=2", 0xf0df309e7bcc1870),
    ("pit", 0x3c0907967f5314ed),
    ("pit:w=40,above=5,seed=2", 0x4c7c8c7b9d107222),
    ("mesh", 0x60407c87fd3b2e1c),
    ("mesh:n=6000,seed=2", 0x1e46983e21fe61ff),
    ("schedule", 0x467928fbeefbc5e2),
    ("schedule:n=5000,seed=2", 0xe5afe48183a0311a),
    ("evacuation", 0x39f401f205edf719),
    ("evacuation:w=20,seed=2", 0xc824de60e6e30178),
    ("densest", 0x0c7bb55eda70da57),
    ("densest:n=12000,seed=2", 0x389361187f8d372e),
    ("cluster", 0x920a54650bb1b677),
    ("cluster:n=12000,seed=2", 0xe9b8b407bdee261c),
    ("deconvolution", 0x3fec6eb513f2b550),
    ("deconvolution:w=50,seed=2", 0x0fa8ab357673bb41),
    ("escape", 0x3ab7fd9c7c7765bc),
    ("escape:w=130,seed=2", 0x41e3e01338302973),
    ("fleet", 0xc295f30dc45d319a),
    ("fleet:n=7000,seed=2", 0x75174f9c995f823f),
    ("surface", 0x13f4ab5bce37ae56),
    ("surface:w=15,seed=2", 0xb3d171edd1e97729),
    ("thin", 0x3457e675f6b2c253),
    ("thin:shape=2,w=1", 0x7f0096d4ceb5846d),
    ("thin:shape=3,w=1", 0xa333678ccf1ee0ba),
    ("thin:shape=4,w=3", 0xbdc49d7d6ef8b25d),
    ("thin:shape=5,w=4", 0x92effbf0e328cc38),
    ("thin:shape=6,w=5", 0x5981b16006d0c06a),
    ("thin:shape=7,w=5", 0x4b5b4a106903365c),
    ("thin:l=9000,w=6,shape=1000,seed=2", 0x387ef8e2bd5efd70),
    ("zadeh:shuffle=1", 0xa79e416e2132c08e),
    ("rlg:c=1e12,shuffle=7", 0x804c5fb76f1aace3),
];

/// FNV-1a, a word at a time, over the node count, the terminals and the arcs in order.
fn checksum(text: &str, threads: usize) -> u64 {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads);
    let instance = pool.build().unwrap().install(|| generate(text));
    let [source, sink] = terminals(&instance);
    let header = [instance.network.node_count() as u64, source, sink];
    let words = [header].into_iter().chain(arcs(&instance)).flatten();
    words.fold(0xcbf2_9ce4_8422_2325, |hash, word| {
        (hash ^ word).wrapping_mul(0x100_0000_01b3)
    })
}

#[test]
fn networks_are_the_pinned_ones_on_any_thread_count() {
    for threads in [1, 3] {
        let changed: Vec<_> = PINNED
            .iter()
            .map(|&(text, pinned)| (text, pinned, checksum(text, threads)))
            .filter(|(_, pinned, found)| pinned != found)
            .map(|(text, _, found)| format!("({text:?}, {found:#018x}),"))
            .collect();
        assert!(
            changed.is_empty(),
            "on {threads} threads:\n{}",
            changed.join("\n")
        );
    }
}

#[test]
fn every_family_is_pinned_at_its_defaults() {
    for family in Family::ALL {
        let name = family.name();
        assert!(PINNED.iter().any(|&(text, _)| text == name), "pin {name}");
    }
}

#[test]
fn another_seed_gives_another_network() {
    for name in Family::ALL.iter().map(Family::name) {
        if spec(name).parameters().any(|(key, _)| key == "seed") {
            assert_ne!(
                checksum(name, 1),
                checksum(&format!("{name}:seed=2"), 1),
                "{name}"
            );
        }
    }
}
