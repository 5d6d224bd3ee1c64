//! The memory budget, fixed limits and cancellation.

use std::ops::ControlFlow;

use mdag::{Builder, Error, Sequences};

use crate::generate::Random;

#[test]
fn every_kind_of_build_stops_at_its_budget() {
    let mut random = Random::new(8);
    let builder = Builder::new().max_memory(4 << 20);
    for (count, len, builder) in
        [(2, 4000, &builder), (6, 300, &builder), (2, 3000, &builder.clone().slack(200))]
    {
        let inputs: Vec<_> = (0..count).map(|_| random.text(len, 4)).collect();
        let Err(Error::Memory { needed, budget, .. }) = builder.build(inputs) else {
            panic!("{count} of {len} fit")
        };
        assert!(budget == 4 << 20 && needed > budget);
    }
}

#[test]
fn two_megabases_need_a_slack() {
    let mut random = Random::new(9);
    let sequences = Sequences::new([random.text(1_000_000, 4), random.text(1_000_000, 4)]).unwrap();
    assert!(matches!(Builder::new().build(&sequences), Err(Error::TooLarge(_))));
    assert!(matches!(Builder::new().count(&sequences), Err(Error::TooLarge(_))));
}

#[test]
fn the_progress_callback_can_stop_any_stage() {
    let mut random = Random::new(10);
    let inputs = [random.text(700, 4), random.text(700, 4)];
    let stop = Builder::new().threads(4).progress(|_| ControlFlow::Break(()));
    assert!(matches!(stop.build(&inputs), Err(Error::Cancelled)));
    assert!(matches!(stop.count(&inputs), Err(Error::Cancelled)));
    assert!(matches!(stop.slack(1).build(&inputs), Err(Error::Cancelled)));
}

#[test]
fn a_pair_past_the_budget_does_not_lose_the_others() {
    let mut random = Random::new(11);
    let sequences = Sequences::new([30, 3000, 3000, 450].map(|len| random.text(len, 4))).unwrap();
    let outcomes = |builder: Builder| {
        let mut outcomes = Vec::new();
        let keep = |row: mdag::PairStats| {
            outcomes.push((row.pair, row.stats.ok()));
            Ok::<(), Error>(())
        };
        builder
            .max_memory(16 << 20)
            .pairs(&sequences, [(0, 1), (1, 2), (2, 3), (0, 3)], [], keep)
            .unwrap();
        outcomes
    };
    // With eight threads the third pair outgrows its share and runs again alone.
    let shared = outcomes(Builder::new().threads(8));
    assert_eq!(
        shared.iter().map(|(_, stats)| stats.is_some()).collect::<Vec<_>>(),
        [true, false, true, true]
    );
    assert_eq!(shared, outcomes(Builder::new().threads(1)));
}
