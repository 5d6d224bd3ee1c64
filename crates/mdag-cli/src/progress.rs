//! The progress bar, and stopping on a signal.

use std::{
    io::{IsTerminal, stderr},
    ops::ControlFlow,
    sync::{
        Arc, LazyLock, Mutex,
        atomic::{AtomicBool, Ordering::Relaxed},
    },
    time::{Duration, Instant},
};

use indicatif::{ProgressBar, ProgressStyle};
use mdag::Progress;

/// Quick work shows no bar.
const DELAY: Duration = Duration::from_millis(400);
const STEPS: u64 = 1000;

/// The bar if one is showing, and when anything else was last printed.
static SCREEN: LazyLock<Mutex<(Option<ProgressBar>, Instant)>> =
    LazyLock::new(|| Mutex::new((None, Instant::now())));
static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

pub fn callback(quiet: bool) -> impl Fn(Progress) -> ControlFlow<()> {
    let is_shown = !quiet && stderr().is_terminal();
    move |progress| {
        if is_shown {
            show(progress);
        }
        if INTERRUPTED.load(Relaxed) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}

fn show(progress: Progress) {
    let Ok(mut screen) = SCREEN.lock() else { return };
    if screen.1.elapsed() >= DELAY {
        let bar = screen.0.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("{msg:>10} {bar:40} {percent:>3}% {elapsed}");
            ProgressBar::new(STEPS).with_style(style.unwrap_or(ProgressStyle::default_bar()))
        });
        bar.set_message(progress.stage);
        bar.set_position((progress.fraction * STEPS as f64) as u64);
    }
}

/// Takes the bar off the screen before anything else is printed.
pub fn clear() {
    if let Ok(mut screen) = SCREEN.lock() {
        screen.0.take().inspect(|bar| bar.finish_and_clear());
        screen.1 = Instant::now();
    }
}

/// From now on a signal cancels the work instead of ending the process, so that a temporary
/// file is removed.
pub fn cancel_on_signals() -> std::io::Result<()> {
    use signal_hook::{consts, flag::register};
    for signal in [consts::SIGINT, consts::SIGTERM] {
        register(signal, Arc::clone(&INTERRUPTED))?;
    }
    // With a handler, passing the limit on file size is an ordinary write error.
    #[cfg(unix)]
    register(consts::SIGXFSZ, Arc::default())?;
    Ok(())
}
