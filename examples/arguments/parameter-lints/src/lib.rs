//! Signatures on both sides of the limits of Clippy's lints for parameters and results.

// The modules are private because some lints leave exported functions alone.
#![allow(dead_code, reason = "only the signatures matter")]

#[cfg(feature = "owned")]
mod owned {
    pub fn is_silent(samples: Vec<i16>) -> bool {
        samples.iter().all(|&sample| sample == 0)
    }
}

#[cfg(feature = "vec")]
mod vec {
    #[expect(clippy::ptr_arg, reason = "the lint is under test")]
    pub fn is_silent(samples: &Vec<i16>) -> bool {
        samples.iter().all(|&sample| sample == 0)
    }
}

#[cfg(feature = "slice")]
mod slice {
    pub fn is_silent(samples: &[i16]) -> bool {
        samples.iter().all(|&sample| sample == 0)
    }
}

#[cfg(feature = "ref-8")]
mod ref_8 {
    pub fn version(header: &[u8; 8]) -> u8 {
        header[0]
    }
}

#[cfg(feature = "ref-9")]
mod ref_9 {
    pub fn version(header: &[u8; 9]) -> u8 {
        header[0]
    }
}

#[cfg(feature = "ref-pair")]
mod ref_pair {
    pub fn length(span: &(u64, u64)) -> u64 {
        span.1 - span.0
    }
}

#[cfg(feature = "value-256")]
mod value_256 {
    pub fn version(packet: [u8; 256]) -> u8 {
        packet[0]
    }
}

#[cfg(feature = "value-257")]
mod value_257 {
    pub fn version(packet: [u8; 257]) -> u8 {
        packet[0]
    }
}

#[cfg(feature = "error-127")]
mod error_127 {
    pub struct BadHeader([u8; 127]);

    pub fn version(header: &[u8; 127]) -> Result<u8, BadHeader> {
        if header[0] > 0 { Ok(header[0]) } else { Err(BadHeader(*header)) }
    }
}

#[cfg(feature = "error-128")]
mod error_128 {
    pub struct BadHeader([u8; 128]);

    #[expect(clippy::result_large_err, reason = "the lint is under test")]
    pub fn version(header: &[u8; 128]) -> Result<u8, BadHeader> {
        if header[0] > 0 { Ok(header[0]) } else { Err(BadHeader(*header)) }
    }
}

#[cfg(feature = "async-block")]
mod async_block {
    #[expect(clippy::manual_async_fn, reason = "the lint is under test")]
    pub fn version(packet: [u8; 8192]) -> impl Future<Output = u8> {
        async move { packet[0] }
    }
}

#[cfg(feature = "async-fn")]
mod async_fn {
    pub async fn version(packet: [u8; 8192]) -> u8 {
        packet[0]
    }
}
