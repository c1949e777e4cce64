//! A line on the terminal that shows long work going on.

use std::io::Write;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use super::report::Reporter;

const PATIENCE: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(200);

/// Shows nothing for the first second, and wipes its line when it is dropped.
pub struct Progress {
    done: Arc<AtomicUsize>,
    ticker: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Progress {
    pub fn start(reporter: &Reporter, files: usize) -> Self {
        let done = Arc::new(AtomicUsize::new(0));
        let ticker = reporter.shows_progress().then(|| {
            let ((stop, stopped), done) = (channel(), Arc::clone(&done));
            let tick = move || {
                let (started, mut wait) = (Instant::now(), PATIENCE);
                while stopped.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                    let count = if files > 1 {
                        format!(", {} of {files} files", done.load(Ordering::Relaxed))
                    } else {
                        String::new()
                    };
                    _ = write!(std::io::stderr(), "\rworking: {} s{count}\x1b[K", started.elapsed().as_secs());
                    wait = TICK;
                }
                if wait == TICK {
                    _ = write!(std::io::stderr(), "\r\x1b[K");
                }
            };
            std::thread::Builder::new().spawn(tick).ok().map(|thread| (stop, thread))
        });
        Self { done, ticker: ticker.flatten() }
    }

    pub fn advance(&self) {
        self.done.fetch_add(1, Ordering::Relaxed);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((stop, thread)) = self.ticker.take() {
            drop(stop);
            _ = thread.join();
        }
    }
}
