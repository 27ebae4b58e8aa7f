//! Functions that keep a string: which signature allocates for which caller.

use std::borrow::Cow;
use std::collections::HashSet;
use std::hint::black_box;
use std::sync::Arc;

// ANCHOR: keep
#[derive(Default)]
struct Job {
    name: String,
    label: Cow<'static, str>,
}

impl Job {
    fn name_str(&mut self, name: &str) {
        self.name = name.to_owned();
    }
    fn name_as_ref(&mut self, name: impl AsRef<str>) {
        self.name = name.as_ref().to_owned();
    }
    fn name_string(&mut self, name: String) {
        self.name = name;
    }
    fn name_into(&mut self, name: impl Into<String>) {
        self.name = name.into();
    }
    fn label_cow(&mut self, label: impl Into<Cow<'static, str>>) {
        self.label = label.into();
    }
}
// ANCHOR_END: keep

// ANCHOR: elsewhere
#[inline(never)]
fn share(name: &str) -> Arc<str> {
    Arc::from(name)
}

#[inline(never)]
fn overwrite(status: &mut String, text: &str) {
    text.clone_into(status);
}
// ANCHOR_END: elsewhere

#[inline(never)]
fn share_string(name: String) -> Arc<str> {
    Arc::from(name)
}

#[inline(never)]
fn overwrite_string(status: &mut String, text: String) {
    *status = text;
}

// ANCHOR: sometimes
fn tag_str(tags: &mut HashSet<String>, tag: &str) {
    if !tags.contains(tag) {
        tags.insert(tag.to_owned());
    }
}

fn tag_into(tags: &mut HashSet<String>, tag: impl Into<String>) {
    tags.insert(tag.into());
}

fn tag_cow(tags: &mut HashSet<String>, tag: Cow<'_, str>) {
    if !tags.contains(tag.as_ref()) {
        tags.insert(tag.into_owned());
    }
}
// ANCHOR_END: sometimes

fn main() {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let [caller, parameter] = &args[..] else { return };
    let literal = black_box("backup");
    let (spare, needed) = (literal.to_owned(), literal.to_owned());
    let mut job = Job::default();
    // Room to spare, so that only strings are counted.
    let mut tags = HashSet::with_capacity(8);
    tags.insert("nightly".to_owned());
    let known = black_box("nightly");
    let (mut shared, mut status) = (None, known.to_owned());

    let counted = allocation_counter::measure(|| {
        match (caller.as_str(), parameter.as_str()) {
            ("literal", "str") => job.name_str(literal),
            ("literal", "as-ref") => job.name_as_ref(literal),
            ("literal", "string") => job.name_string(literal.to_owned()),
            ("literal", "into") => job.name_into(literal),
            ("literal", "cow") => job.label_cow(literal),
            ("spare", "str") => job.name_str(&spare),
            ("spare", "as-ref") => job.name_as_ref(spare),
            ("spare", "string") => job.name_string(spare),
            ("spare", "into") => job.name_into(spare),
            ("spare", "cow") => job.label_cow(spare),
            ("needed", "str") => job.name_str(&needed),
            ("needed", "as-ref") => job.name_as_ref(&needed),
            ("needed", "string") => job.name_string(needed.clone()),
            ("needed", "into") => job.name_into(&needed),
            ("needed", "cow") => job.label_cow(needed.clone()),
            ("known", "str") => tag_str(&mut tags, known),
            ("known", "into") => tag_into(&mut tags, known),
            ("known", "cow") => tag_cow(&mut tags, known.into()),
            ("new", "str") => tag_str(&mut tags, &spare),
            ("new", "into") => tag_into(&mut tags, spare),
            ("new", "cow") => tag_cow(&mut tags, spare.into()),
            ("share", "str") => shared = Some(share(literal)),
            ("share", "string") => shared = Some(share_string(literal.to_owned())),
            ("overwrite", "str") => overwrite(&mut status, literal),
            ("overwrite", "string") => {
                overwrite_string(&mut status, literal.to_owned())
            }
            other => panic!("no such case: {other:?}"),
        }
        black_box((&job, &tags, &shared, &status));
    });
    let places =
        [&*job.name, &job.label, &status, shared.as_deref().unwrap_or_default()];
    let is_kept = places.contains(&literal) || tags.contains(literal);
    assert_eq!(is_kept, caller != "known");
    println!("allocations: {}", counted.count_total);
}
