//! A program that uses the `beacon` library, and measures what its API costs a caller.

use std::env;
use std::hint::black_box;
use std::time::Duration;

use beacon::{Cursor, Heartbeat, Sender};
use opposite::{clocked, owned};

mod checks;
mod macros;
mod status;
mod thick;
mod thin;

const MESSAGE: Heartbeat<'static> =
    Heartbeat { sequence: 7, host: "db-1", payload: b"\x2a\0\0\x01\0\0\x02ok" };
const MESSAGES: usize = 100;

fn main() {
    let datagram = black_box(owned::encode(&MESSAGE).unwrap().repeat(MESSAGES));
    match env::args().nth(1).as_deref() {
        None => checks::run(),
        Some("thin") => assert_eq!(thin::newest(&datagram), Ok(7)),
        Some("thick") => assert_eq!(thick::newest(&datagram), Ok(7)),
        Some("proc-macros") => {
            checks::run();
            macros::report();
        }
        Some(task) => {
            let counted = allocation_counter::measure(|| perform(task, &datagram));
            println!("allocations: {}", counted.count_total);
        }
    }
}

fn perform(task: &str, datagram: &[u8]) {
    let (mut input, second) = (Cursor::new(datagram), Duration::from_secs(1));
    let (mut array, mut reused) = ([0; 64], Vec::new());
    for _ in 0..MESSAGES {
        let message = black_box(MESSAGE);
        match task {
            "new-given" => _ = black_box(Sender::new(message.host, second)),
            "new-looked-up" => _ = black_box(clocked::Sender::new(second)),
            "decode-borrowed" => _ = black_box(beacon::decode(&mut input).unwrap()),
            "decode-owned" => _ = black_box(owned::decode(&mut input).unwrap()),
            "encode-array" => _ = message.encode(black_box(&mut array)).unwrap(),
            "encode-reused" => {
                reused.resize(message.encoded_len(), 0);
                message.encode(black_box(&mut reused)).unwrap();
            }
            "encode-returned" => _ = black_box(owned::encode(&message).unwrap()),
            _ => panic!("no such task: {task}"),
        }
    }
}
