//! The same sum over shapes, through a type parameter and through a trait object.

// ANCHOR: shapes
pub trait Shape {
    fn area(&self) -> u32;
}

pub struct Square(pub u32);
pub struct Rectangle(pub u32, pub u32);

impl Shape for Square {
    fn area(&self) -> u32 {
        self.0 * self.0
    }
}

impl Shape for Rectangle {
    fn area(&self) -> u32 {
        self.0 * self.1
    }
}
// ANCHOR_END: shapes

// ANCHOR: one
#[inline(never)]
pub fn paint_static<S: Shape>(shape: &S, coats: u32) -> u32 {
    shape.area() * coats
}

#[inline(never)]
pub fn paint_dynamic(shape: &dyn Shape, coats: u32) -> u32 {
    shape.area() * coats
}
// ANCHOR_END: one

// ANCHOR: many
#[inline(never)]
pub fn total_static<S: Shape>(shapes: &[S]) -> u32 {
    shapes.iter().map(|shape| shape.area()).sum()
}

#[inline(never)]
pub fn total_by_reference<S: Shape>(shapes: &[&S]) -> u32 {
    shapes.iter().map(|shape| shape.area()).sum()
}

#[inline(never)]
pub fn total_dynamic(shapes: &[&dyn Shape]) -> u32 {
    shapes.iter().map(|shape| shape.area()).sum()
}
// ANCHOR_END: many

// ANCHOR: list
#[inline(never)]
pub fn list_dynamic(shapes: &[&dyn Shape], out: &mut String) -> std::fmt::Result {
    use std::fmt::Write;
    shapes.iter().try_for_each(|shape| writeln!(out, "area {}", shape.area()))
}
// ANCHOR_END: list

#[inline(never)]
pub fn list_static<S: Shape>(shapes: &[S], out: &mut String) -> std::fmt::Result {
    use std::fmt::Write;
    shapes.iter().try_for_each(|shape| writeln!(out, "area {}", shape.area()))
}

// ANCHOR: known
#[inline(never)]
pub fn tile_area(side: u32) -> u32 {
    let tile: &dyn Shape = &Square(side);
    tile.area()
}

#[inline(never)]
pub fn any_area(tile: &dyn Shape) -> u32 {
    tile.area()
}
// ANCHOR_END: known
