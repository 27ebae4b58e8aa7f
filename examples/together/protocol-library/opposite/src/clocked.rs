use std::time::{Duration, Instant};

use beacon::Heartbeat;

/// A sender that finds out the host name and the time for itself.
pub struct Sender {
    host: String,
    interval: Duration,
    due: Instant,
    sequence: u32,
}

impl Sender {
    pub fn new(interval: Duration) -> Self {
        let host = std::env::var("HOSTNAME").ok().filter(|host| !host.is_empty());
        let host = host.unwrap_or_else(|| "localhost".to_owned());
        Self { host, interval, due: Instant::now(), sequence: 0 }
    }

    pub fn poll(&mut self) -> Option<Heartbeat<'_>> {
        let now = Instant::now();
        if now < self.due {
            return None;
        }
        self.due = now + self.interval;
        self.sequence = self.sequence.wrapping_add(1);
        Some(Heartbeat { sequence: self.sequence, host: &self.host, payload: &[] })
    }
}
