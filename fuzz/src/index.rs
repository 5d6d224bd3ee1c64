//! The index loader and every query, with the checksums made to match.
#![no_main]

#[path = "../../crates/mdag/tests/library/forgery.rs"]
mod forgery;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    // Saved indexes make good seeds, so a frame is taken off and then made anew.
    let _ = mdag::Mdag::<char>::from_bytes(data.to_vec());
    forgery::exercise(forgery::body(data));
});
