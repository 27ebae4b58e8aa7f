//! Gives both forms the same work, and checks that they agree.

use std::hint::black_box;

use static_and_dynamic::*;

fn main() {
    let (square, rectangle, coats) = black_box((Square(3), Rectangle(2, 5), 2));
    assert_eq!(paint_static(&square, coats), paint_dynamic(black_box(&square), coats));
    assert_eq!(
        paint_static(&rectangle, coats),
        paint_dynamic(black_box(&rectangle), coats)
    );
    assert_eq!(tile_area(square.0), any_area(black_box(&square)));

    let squares: Vec<Square> = (0..1000).map(Square).collect();
    let references: Vec<&Square> = squares.iter().collect();
    let objects: Vec<&dyn Shape> =
        squares.iter().map(|square| square as &dyn Shape).collect();
    let total = total_static(black_box(&squares));
    assert_eq!(total, total_by_reference(black_box(&references)));
    assert_eq!(total, total_dynamic(black_box(&objects)));

    let [mut first, mut second] = [(); 2].map(|()| String::with_capacity(1 << 14));
    list_static(black_box(&squares), &mut first).unwrap();
    list_dynamic(black_box(&objects), &mut second).unwrap();
    assert_eq!(first, second);
}
