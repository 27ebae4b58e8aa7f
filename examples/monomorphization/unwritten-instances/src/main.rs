//! Instances that the source does not spell out: `async` bodies and closures.

mod arms;
mod inherited;

use std::hint::black_box;
use std::pin::Pin;

use inherited::{Post, Tagged};
use unwritten_instances::{block_on, headlines};

#[cfg(not(feature = "rejected-unsendable"))]
type Visit<'a> = dyn FnMut(&str) + Send + 'a;
#[cfg(feature = "rejected-unsendable")]
type Visit<'a> = dyn FnMut(&str) + 'a;

async fn for_each_line(text: &str, mut visit: impl FnMut(&str) + Send) {
    async fn inner(text: &str, visit: &mut Visit<'_>) {
        for line in text.lines() {
            visit(&words::shout_plain(std::future::ready(line).await));
        }
    }
    inner(text, &mut visit).await;
}

/// Runs a task as an executor would, without knowing its type.
fn spawn(task: impl Future<Output = ()> + Send) {
    let task: Pin<Box<dyn Future<Output = ()> + Send + '_>> = Box::pin(task);
    block_on(black_box(task));
}

fn use_tags<T>(id: T) {
    let post = Post(id, black_box("Rust, LLVM").to_owned());
    assert_eq!(post.tags(), post.labels());
    assert_eq!(post.tags_by_helper("#"), ["#Rust", "#LLVM"]);
}

fn main() {
    let text = black_box("all is well");
    let here = [
        block_on(words::shout(text)),
        block_on(words::shout_marked(text)),
        block_on(words::shout_boxed(text)),
        words::shout_plain(text),
    ];
    assert_eq!(here, headlines(text));

    use_tags(1_u8);
    use_tags(1_u64);
    use_tags("first");

    spawn(arms::send(7_u32));
    spawn(arms::send([7_u64; 8]));
    spawn(arms::send_without_waiting(7_u32));
    spawn(arms::send_without_waiting([7_u64; 8]));

    spawn(for_each_line(text, |line| assert_eq!(line, here[0])));
}
