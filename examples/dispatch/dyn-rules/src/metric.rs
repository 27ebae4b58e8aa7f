//! A generic method that is kept out of the vtable, and a call to it.

// ANCHOR: metric
pub trait Metric {
    fn value(&self) -> u32;

    fn value_as<T: From<u32>>(&self) -> T
    where
        Self: Sized,
    {
        self.value().into()
    }
}
// ANCHOR_END: metric

#[cfg(feature = "rejected-call")]
pub fn plot(metric: &dyn Metric) -> f64 {
    metric.value_as()
}

#[cfg(not(feature = "rejected-call"))]
pub fn plot(metric: &impl Metric) -> f64 {
    metric.value_as()
}
