//! One invoice, totaled through generics, an enum, `dyn` and function pointers.

pub mod charge;
pub mod forms;
pub mod loops;
pub mod pair;
pub mod rules;

use std::hint::black_box;

use charge::PerUnit;
use forms::*;
use loops::*;

pub const UNITS: u32 = 12;

#[derive(Clone, Copy)]
pub struct Line {
    pub rule: usize,
    pub rate: u32,
}

/// Equal shares of the first `types` rules, sorted by rule.
pub fn sorted(count: usize, types: usize) -> Vec<Line> {
    let line = |(at, random)| Line { rule: at * types / count, rate: random % 100 };
    (0..count).zip(random_numbers()).map(line).collect()
}

pub fn shuffled<T>(mut items: Vec<T>) -> Vec<T> {
    for (last, random) in (1..items.len()).rev().zip(random_numbers()) {
        items.swap(last, random as usize % (last + 1));
    }
    items
}

/// The same on every run. The low bits of this generator repeat, so they are dropped.
fn random_numbers() -> impl Iterator<Item = u32> {
    let next = |state: &u64| {
        Some(state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1))
    };
    std::iter::successors(Some(1), next).map(|state| (state >> 32) as u32)
}

/// One way to do a job, with its data. It returns a total or writes a receipt.
pub struct Contender {
    pub name: &'static str,
    pub run: Box<dyn Fn(&mut String) -> u64>,
}

impl Contender {
    pub fn new<T: 'static>(
        name: &'static str,
        data: T,
        job: impl Fn(&T, u32, &mut String) -> u64 + 'static,
    ) -> Self {
        let run =
            move |receipt: &mut _| job(black_box(&data), black_box(UNITS), receipt);
        Self { name, run: Box::new(run) }
    }

    pub fn total<T: 'static>(
        name: &'static str,
        charges: Vec<T>,
        total: fn(&[T], u32) -> u32,
    ) -> Self {
        Self::new(name, charges, move |charges, units, _| total(charges, units).into())
    }
}

/// Runs each contender once, and panics unless all give the same result.
pub fn assert_agree(contenders: &[Contender]) {
    let result = |contender: &Contender| {
        let mut receipt = String::new();
        let total = (contender.run)(&mut receipt);
        // Keeping one vector for each type changes the order of the lines.
        let mut lines: Vec<String> = receipt.lines().map(String::from).collect();
        lines.sort_unstable();
        (total, lines)
    };
    let expected = result(&contenders[0]);
    assert!(expected != (0, Vec::new()), "nothing was computed");
    for contender in &contenders[1..] {
        assert!(result(contender) == expected, "{} disagrees", contender.name);
    }
}

const GENERIC: &str = "generic, by type";
const ENUM: &str = "enum";
const POINTER: &str = "`fn` pointer";
const BOXED: &str = "`Box<dyn>`";

/// The tiny method. The enum has as many variants as there are types.
pub fn totals(lines: &[Line], types: usize) -> Vec<Contender> {
    vec![
        Contender::new(GENERIC, ByType::new(lines), |all, units, _| {
            all.total(units).into()
        }),
        match types {
            1 => Contender::total(ENUM, of1::enums(lines), of1::total_enum),
            2 => Contender::total(ENUM, of2::enums(lines), of2::total_enum),
            4 => Contender::total(ENUM, of4::enums(lines), of4::total_enum),
            8 => Contender::total(ENUM, of8::enums(lines), of8::total_enum),
            _ => Contender::total(ENUM, of16::enums(lines), of16::total_enum),
        },
        Contender::total(POINTER, pointers(lines, PRICE), total_pointer),
        Contender::total(BOXED, boxes(lines), total_dyn),
    ]
}

/// The method that prices `size` orders in each call.
pub fn batches(lines: &[Line], size: usize) -> Vec<Contender> {
    let orders: Vec<u32> = random_numbers().take(size).map(|n| n % 20 + 1).collect();
    vec![
        Contender::new(
            GENERIC,
            (ByType::new(lines), orders.clone()),
            |(all, orders), _, _| all.batch(orders),
        ),
        Contender::new(
            ENUM,
            (of16::enums(lines), orders.clone()),
            |(all, orders), _, _| batch_enum(all, orders),
        ),
        Contender::new(
            POINTER,
            (pointers(lines, PRICE_ALL), orders.clone()),
            |(all, orders), _, _| batch_pointer(all, orders),
        ),
        Contender::new(BOXED, (boxes(lines), orders), |(all, orders), _, _| {
            batch_dyn(all, orders)
        }),
    ]
}

/// The method that formats a line of text.
pub fn receipts(lines: &[Line]) -> Vec<Contender> {
    fn printer<T: 'static>(
        name: &'static str,
        data: T,
        print: fn(&T, u32, &mut String),
    ) -> Contender {
        Contender::new(name, data, move |data, units, receipt| {
            receipt.clear();
            print(data, units, receipt);
            receipt.len() as u64
        })
    }
    vec![
        printer(GENERIC, ByType::new(lines), ByType::print),
        printer(ENUM, of16::enums(lines), |all, n, to| print_enum(all, n, to)),
        printer(POINTER, pointers(lines, PRINT), |all, n, to| {
            print_pointer(all, n, to)
        }),
        printer(BOXED, boxes(lines), |all, n, to| print_dyn(all, n, to)),
    ]
}

/// From a generic loop to `Box<dyn>` in steps, all over one type.
pub fn steps(count: usize) -> Vec<Contender> {
    let lines = sorted(count, 1);
    let plain = || lines.iter().map(|line| PerUnit(line.rate)).collect::<Vec<_>>();
    vec![
        Contender::total("inlined, vectorized", plain(), total_vectorized),
        Contender::total("inlined", plain(), total_scalar),
        Contender::total("direct call", plain(), total_called),
        Contender::total(
            "`&dyn`",
            plain().leak().iter().map(borrowed).collect(),
            total_borrowed,
        ),
        Contender::total(BOXED, boxes(&lines), total_dyn),
    ]
}

/// Dispatch for each element against dispatch for each type.
pub fn hoisted(lines: &[Line]) -> Vec<Contender> {
    vec![
        Contender::total("`dyn Charge`", boxes(lines), total_dyn),
        Contender::new("`dyn Group`", groups(lines), |all, units, _| {
            total_groups(all, units)
        }),
        Contender::new(GENERIC, ByType::new(lines), |all, units, _| {
            all.total(units).into()
        }),
    ]
}
