use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use fulkerson::{Error, Pairs};
use proptest::prelude::*;

use crate::random::{awkward, banded, config, medium, small_integer, tiny};

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn each_pair_is_answered_as_if_alone(instance in prop_oneof![tiny(awkward()), medium(small_integer())]) {
        let (network, pairs) = (&instance.network, Pairs::new(&instance.network).unwrap());
        let last = network.node_count() - 1;
        for (source, sink) in [(0, last), (last, 0), (1, last / 2), (last / 3, 0), (1, 1), (0, last + 1)] {
            match network.max_flow(source, sink) {
                Ok(alone) => {
                    prop_assert_eq!(pairs.solve(source, sink).unwrap().verify(), Ok(()));
                    let cut = pairs.min_cut(source, sink).unwrap();
                    prop_assert_eq!(cut.value(), alone.value());
                    prop_assert!(cut.source_side().eq(alone.min_cut().source_side()));
                }
                Err(error) => prop_assert_eq!(pairs.min_cut(source, sink).unwrap_err(), error),
            }
        }
    }
}

#[test]
fn pairs_stop_while_the_flag_is_set() {
    let network = banded(1, 400, 20, 1).network;
    let (mut pairs, stop) = (
        Pairs::new(&network).unwrap(),
        Arc::new(AtomicBool::new(true)),
    );
    pairs.stop_when(Arc::clone(&stop));
    assert_eq!(pairs.min_cut(0, 399).unwrap_err(), Error::Interrupted);
    stop.store(false, Ordering::Relaxed);
    assert_eq!(pairs.solve(0, 399).unwrap().verify(), Ok(()));
}
