use std::hint::black_box;

// ANCHOR: log
pub struct Log {
    is_enabled: bool,
    lines: Vec<String>,
}

impl Log {
    #[inline]
    pub fn note(&mut self, message: impl AsRef<str>) {
        if self.is_enabled {
            inner(self, message.as_ref());
        }

        #[inline(never)]
        fn inner(log: &mut Log, message: &str) {
            for line in message.lines() {
                log.lines.push(format!("{:>4}  {}", log.lines.len(), line.trim_end()));
            }
        }
    }
}
// ANCHOR_END: log

impl Log {
    /// The same work in one piece, with the same hint.
    #[inline]
    pub fn note_unsplit(&mut self, message: impl AsRef<str>) {
        if self.is_enabled {
            for line in message.as_ref().lines() {
                self.lines.push(format!(
                    "{:>4}  {}",
                    self.lines.len(),
                    line.trim_end()
                ));
            }
        }
    }
}

#[inline(never)]
fn total_split(log: &mut Log, amounts: &[&str]) -> u32 {
    let mut total = 0;
    for &amount in amounts {
        log.note(amount);
        total += amount.parse().unwrap_or(0);
    }
    total
}

#[inline(never)]
fn total_unsplit(log: &mut Log, amounts: &[&str]) -> u32 {
    let mut total = 0;
    for &amount in amounts {
        log.note_unsplit(amount);
        total += amount.parse().unwrap_or(0);
    }
    total
}

pub fn exercise() {
    let mut log = black_box(Log { is_enabled: false, lines: Vec::new() });
    let amounts = black_box(&["1250"; 1000][..]);
    assert_eq!(total_split(&mut log, amounts), total_unsplit(&mut log, amounts));

    black_box(&mut log).is_enabled = true;
    log.note(amounts[0]);
    log.note_unsplit(amounts[0]);
    assert_eq!(log.lines, ["   0  1250", "   1  1250"]);
}
