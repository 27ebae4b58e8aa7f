//! The protocol works, refuses bad input, and agrees with its opposites.

use std::hint::black_box;
use std::time::Duration;

use beacon::{Cursor, Error, Heartbeat, Sender, decode};
use opposite::{clocked, owned};

use crate::{MESSAGE, status, thick, thin};

const WIRE: &[u8] = b"\x01\0\0\0\x07\0\x04db-1\0\x09\x2a\0\0\x01\0\0\x02ok";

pub fn run() {
    round_trip();
    bad_input();
    schedule();
    opposites_agree();
}

fn round_trip() {
    let mut buffer = [0; 64];
    let length = MESSAGE.encode(&mut buffer).unwrap();
    assert_eq!(&buffer[..length], WIRE);
    let decoded = decode(&mut Cursor::new(&buffer)).unwrap();
    assert_eq!(decoded, MESSAGE);
    assert!(buffer.as_ptr_range().contains(&decoded.payload.as_ptr()));

    for payload in [&[][..], &[9; 65_535]] {
        let message = Heartbeat { sequence: u32::MAX, host: "zürich", payload };
        let bytes = owned::encode(&message).unwrap();
        assert_eq!(decode(&mut Cursor::new(&bytes)), Ok(message));
    }
}

fn bad_input() {
    for length in 0..WIRE.len() {
        assert_eq!(decode(&mut Cursor::new(&WIRE[..length])), Err(Error::Truncated));
        let no_room = Error::NoRoom { needed: WIRE.len() };
        assert_eq!(MESSAGE.encode(&mut [0; 64][..length]), Err(no_room));
    }
    let damaged = [(0, Error::Version(255)), (5, Error::Truncated), (7, Error::Host)];
    for (at, error) in damaged {
        let mut bytes = WIRE.to_vec();
        bytes[at] = 255;
        assert_eq!(thin::newest(&bytes), Err(error));
        assert_eq!(thick::newest(&bytes), Err(error));
    }
    let huge = Heartbeat { payload: &[0; 65_536], ..MESSAGE };
    assert_eq!(huge.encode(&mut []), Err(Error::TooLong));
    let error: &dyn std::error::Error = &Error::Version(9);
    assert_eq!(error.to_string(), "unknown version 9");
}

fn schedule() {
    // ANCHOR: hour
    let mut sender = Sender::new("db-1", Duration::from_secs(10));
    let hour = (0..3600).map(Duration::from_secs);
    assert_eq!(hour.filter_map(|now| sender.poll(now)).count(), 360);
    // ANCHOR_END: hour
    assert_eq!(sender.due(), Duration::from_secs(3600));

    // Through a pointer, so that `poll` is in the binary to be inspected.
    let poll: fn(_, _) -> _ = black_box(Sender::poll);
    assert!(poll(&mut sender, Duration::MAX).is_some());
    let mut sender = clocked::Sender::new(Duration::from_secs(3600));
    assert!(sender.poll().is_some() && sender.poll().is_none());
}

fn opposites_agree() {
    let copy = owned::decode(&mut Cursor::new(WIRE)).unwrap();
    assert_eq!((copy.sequence, &*copy.host, &*copy.payload), (7, "db-1", &WIRE[13..]));

    let (datagram, host) = black_box((WIRE.repeat(2), "db-1"));
    assert_eq!([thin::newest(&datagram), thick::newest(&datagram)], [Ok(7); 2]);
    let totals = [thin::payload_bytes(&datagram), thick::payload_bytes(&datagram)];
    assert_eq!(totals, [Ok(18); 2]);
    let found = [thin::mentions(&datagram, host), thick::mentions(&datagram, host)];
    assert_eq!(found, [Ok(true); 2]);

    let payload = black_box(MESSAGE.payload);
    let read = [status::hinted(payload), status::unhinted(payload)];
    assert_eq!(read, [Ok((42, 256, &b"ok"[..])); 2]);
}
