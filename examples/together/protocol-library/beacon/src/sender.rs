use core::time::Duration;

use crate::Heartbeat;

/// Decides when a heartbeat is due. Times count from any moment that the caller likes.
// ANCHOR: sender
pub struct Sender<'a> {
    host: &'a str,
    interval: Duration,
    due: Duration,
    sequence: u32,
}

impl<'a> Sender<'a> {
    pub fn new(host: &'a str, interval: Duration) -> Self {
        Self { host, interval, due: Duration::ZERO, sequence: 0 }
    }

    /// The heartbeat to send now, if one is due.
    pub fn poll(&mut self, now: Duration) -> Option<Heartbeat<'a>> {
        if now < self.due {
            return None;
        }
        self.due = now.saturating_add(self.interval);
        self.sequence = self.sequence.wrapping_add(1);
        Some(Heartbeat { sequence: self.sequence, host: self.host, payload: &[] })
    }

    /// When to call `poll` again.
    pub fn due(&self) -> Duration {
        self.due
    }
}
// ANCHOR_END: sender
