//! Each feature passes two values to `record`.

fn record<T>(value: T) {
    std::hint::black_box(value);
}

pub fn exercise() {
    cfg_select! {
        feature = "alias" => {
            type Meters = u32;
            record(1_u32);
            record(2 as Meters);
        }
        feature = "lifetimes" => {
            record::<&'static str>("north");
            record(String::from("south").as_str());
        }
        feature = "pointers" => {
            record(f32::sin as fn(f32) -> f32);
            record(f32::cos as fn(f32) -> f32);
        }
        feature = "objects" => {
            record(&1_u32 as &dyn std::fmt::Debug);
            record(&"north" as &dyn std::fmt::Debug);
        }
        feature = "newtype" => {
            struct Meters(#[expect(dead_code, reason = "only the type matters")] u32);
            record(1_u32);
            record(Meters(2));
        }
        feature = "reference" => {
            record(&1_u32);
            record(&mut 2_u32);
        }
        feature = "arrays" => {
            record(b"GET");
            record(b"POST");
        }
        feature = "closures" => {
            record(|x: u32| x + 1);
            record(|x: u32| x + 1);
        }
        feature = "items" => {
            record(f32::sin);
            record(f32::cos);
        }
        _ => {
            record(1_u32);
            record(2_u32);
        }
    }
}
