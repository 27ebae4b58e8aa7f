//! Functions that a lint reports, beside others with the same flaw that it misses.

#[cfg(feature = "summed")]
pub mod summed {
    #[expect(clippy::ptr_arg, reason = "the lint is the subject")]
    pub fn total(samples: &Vec<i16>) -> i16 {
        samples.iter().sum()
    }
}

#[cfg(feature = "looped")]
pub mod looped {
    pub fn total(samples: &Vec<i16>) -> i16 {
        let mut total = 0;
        for sample in samples {
            total += sample;
        }
        total
    }
}

#[cfg(feature = "printed")]
pub mod printed {
    pub fn announce(title: &String) {
        println!("playing {title}");
    }
}

pub struct BadDigit {
    pub context: [u8; 256],
}

#[cfg(feature = "plain-error")]
pub mod plain_error {
    use crate::BadDigit;

    #[expect(clippy::result_large_err, reason = "the lint is the subject")]
    pub fn digit(byte: u8) -> Result<u8, BadDigit> {
        match byte {
            b'0'..=b'9' => Ok(byte - b'0'),
            _ => Err(BadDigit { context: [byte; 256] }),
        }
    }
}

#[cfg(feature = "async-error")]
pub mod async_error {
    use crate::BadDigit;

    pub async fn digit(byte: u8) -> Result<u8, BadDigit> {
        match byte {
            b'0'..=b'9' => Ok(byte - b'0'),
            _ => Err(BadDigit { context: [byte; 256] }),
        }
    }
}
