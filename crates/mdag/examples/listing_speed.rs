//! Lists every MCS of two sequences, and prints how many there were and the seconds it took.
//!
//!     cargo run --release --example listing_speed -- TCACAGAGA ACCCGTAGG

use std::{hint::black_box, time::Instant};

fn main() -> mdag::Result<()> {
    let index = mdag::Mdag::new(std::env::args().skip(1))?;
    let (started, mut listing, mut listed) = (Instant::now(), index.list(), 0_u64);
    while let Some(entry) = listing.advance()? {
        black_box(entry.symbols);
        listed += 1;
    }
    println!("{listed} {}", started.elapsed().as_secs_f64());
    Ok(())
}
