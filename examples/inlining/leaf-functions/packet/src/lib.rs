//! A library of one-line methods, of which only some are leaves.

// ANCHOR: packet
pub struct Packet {
    pub channel: u16,
    pub bytes: Vec<u8>,
}

impl Packet {
    pub fn channel(&self) -> u16 {
        self.channel
    }

    #[cfg_attr(feature = "hint", inline)]
    pub fn payload(&self) -> &[u8] {
        &self.bytes[4..]
    }
}
// ANCHOR_END: packet

impl Packet {
    pub fn size(&self) -> usize {
        self.bytes.len()
    }

    #[inline]
    pub fn capacity(&self) -> usize {
        self.bytes.capacity()
    }

    #[cfg_attr(feature = "hint", inline)]
    pub fn kind(&self) -> u8 {
        self.bytes[0]
    }

    #[cfg_attr(feature = "hint", inline)]
    pub fn frames(&self, frame_size: usize) -> usize {
        self.bytes.len() / frame_size
    }

    #[cfg_attr(feature = "hint", inline)]
    pub fn trailer(&self) -> u8 {
        *self.bytes.last().unwrap()
    }

    #[cfg_attr(feature = "hint", inline)]
    pub fn lane(&self) -> u16 {
        self.channel.min(7)
    }

    #[cfg_attr(feature = "hint", inline)]
    pub fn set_channel(&mut self, channel: u16) {
        assert!(channel < 100);
        self.channel = channel;
    }

    #[cfg_attr(feature = "hint", inline)]
    pub fn set_bytes(&mut self, bytes: Vec<u8>) {
        self.bytes = bytes;
    }
}

// ANCHOR: helpers
impl Packet {
    #[inline]
    pub fn is_urgent(&self) -> bool {
        flags(&self.bytes) & 0x80 != 0
    }

    #[inline]
    pub fn is_first(&self) -> bool {
        sequence(&self.bytes) == 0
    }
}

fn flags(bytes: &[u8]) -> u8 {
    bytes[1]
}

#[cfg_attr(feature = "hint", inline)]
fn sequence(bytes: &[u8]) -> u16 {
    assert!(bytes.len() >= 4, "short header");
    u16::from_be_bytes([bytes[2], bytes[3]])
}
// ANCHOR_END: helpers

pub fn is_retry(bytes: impl AsRef<[u8]>, seen: u16) -> bool {
    sequence(bytes.as_ref()) <= seen
}

pub struct View<'a>(pub &'a [u8]);

impl<'a> View<'a> {
    pub fn options(&self) -> &'a [u8] {
        &self.0[2..]
    }
}

pub trait Framed {
    fn frame(&self) -> &[u8];

    fn body(&self) -> &[u8] {
        &self.frame()[1..]
    }
}

impl Framed for Packet {
    fn frame(&self) -> &[u8] {
        &self.bytes[3..]
    }
}
