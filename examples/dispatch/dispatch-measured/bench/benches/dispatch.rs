use std::hint::black_box;

use dispatch_measured::charge::{Charge, PerUnit};
use dispatch_measured::forms::{boxes, groups, of16};
use dispatch_measured::loops::{total_dyn, total_groups};
use dispatch_measured::*;
use race::Race;

/// Too many for the branch predictor to learn, as `dispatch-learned` shows.
const COUNT: usize = 200_000;
const BOXED: &str = "`Box<dyn>`";

/// One column of a chart: its name, how many charges there are, and who competes.
type Column = (&'static str, usize, Vec<Contender>);

fn race(chart: &str, columns: impl IntoIterator<Item = Column>) {
    let mut race = Race::new(chart, "charge");
    for (column, count, contenders) in columns {
        assert_agree(&contenders);
        // Reversed, so that the variant which is timed twice is one that makes calls.
        for Contender { name, run } in contenders.into_iter().rev() {
            let mut receipt = String::new();
            race.add(name, column, count, move || run(&mut receipt));
        }
    }
    race.run();
}

/// Lines are ordered before they are boxed, so the boxes lie in the order of the loop.
fn mixed(types: usize) -> Vec<Line> {
    shuffled(sorted(COUNT, types))
}

fn only(names: &[&str], mut contenders: Vec<Contender>) -> Vec<Contender> {
    contenders.retain(|contender| names.contains(&contender.name));
    contenders
}

fn by_order_and_types() {
    let orders = [("sorted", sorted(COUNT, 16)), ("shuffled", mixed(16))];
    let each_order = |job: fn(&[Line]) -> Vec<Contender>| {
        orders.iter().map(move |(order, lines)| (*order, COUNT, job(lines)))
    };
    race("dispatch-four-ways", each_order(|lines| totals(lines, 16)));
    race("dispatch-receipt", each_order(receipts));

    let types = [("1", 1), ("2", 2), ("4", 4), ("8", 8), ("16", 16)];
    let in_order = types.map(|(name, n)| (name, COUNT, totals(&sorted(COUNT, n), n)));
    race("dispatch-types-sorted", in_order);
    race(
        "dispatch-types-shuffled",
        types.map(|(name, n)| (name, COUNT, totals(&mixed(n), n))),
    );

    let cheap = only(&["enum", BOXED], totals(&mixed(2), 2));
    let dividing = pair::fees(&mixed(2));
    race(
        "dispatch-two-types",
        [("cheap arms", COUNT, cheap), ("one arm divides", COUNT, dividing)],
    );

    let lengths = [
        ("100", 100),
        ("1,000", 1000),
        ("10,000", 10_000),
        ("50,000", 50_000),
        ("200,000", COUNT),
        ("500,000", 500_000),
    ];
    let lists =
        lengths.map(|(name, n)| (name, n, totals(&shuffled(sorted(n, 16)), 16)));
    race("dispatch-learned", lists);
}

fn by_body() {
    let columns = [("8", 8), ("64", 64), ("1,024", 1024)].map(|(name, size)| {
        let mut contenders =
            only(&["generic, by type", BOXED], batches(&sorted(COUNT, 16), size));
        contenders.extend(only(&[BOXED], batches(&mixed(16), size)));
        contenders[1].name = "`Box<dyn>`, sorted";
        contenders[2].name = "`Box<dyn>`, shuffled";
        (name, COUNT, contenders)
    });
    race("dispatch-body", columns);
}

fn by_group() {
    let mut contenders = hoisted(&mixed(16));
    contenders.reverse();
    let regroup =
        |lines: &Vec<Line>, units, _: &mut String| total_groups(&groups(lines), units);
    contenders
        .insert(2, Contender::new("regroup, then `dyn Group`", mixed(16), regroup));
    race("dispatch-hoisted", [("", COUNT, contenders)]);
}

fn by_lifetime() {
    let lines = sorted(COUNT, 1);
    let contenders = vec![
        Contender::new("enum", lines.clone(), |lines, units, _| {
            of16::total_enum(&of16::enums(lines), units).into()
        }),
        Contender::new("one box at a time", lines.clone(), |lines, units, _| {
            let boxed = |line: &Line| {
                black_box(Box::new(PerUnit(line.rate)) as Box<dyn Charge>)
            };
            lines.iter().map(|line| u64::from(boxed(line).price(units))).sum()
        }),
        Contender::new("all boxes at once", lines, |lines, units, _| {
            total_dyn(&boxes(lines), units).into()
        }),
    ];
    race("dispatch-build-and-drop", [("", COUNT, contenders)]);
}

fn by_place() {
    let counts = [("2,000", 2000), ("200,000", COUNT), ("2,000,000", 2_000_000)];
    let columns = counts.map(|(name, count)| {
        let lines = sorted(count, 1);
        let scattered =
            Contender::total("scattered", shuffled(boxes(&lines)), total_dyn);
        (
            name,
            count,
            vec![scattered, Contender::total("in order", boxes(&lines), total_dyn)],
        )
    });
    race("dispatch-scattered", columns);
}

fn main() {
    race("dispatch-steps", [("", COUNT, steps(COUNT).into_iter().rev().collect())]);
    by_order_and_types();
    by_body();
    by_group();
    by_lifetime();
    // Last, because freeing scattered boxes could scatter those allocated later.
    by_place();
}
