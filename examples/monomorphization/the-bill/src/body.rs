/// The body that all forms of `report` share. A macro, so that each has the same text.
macro_rules! summarize {
    ($readings:ident, $out:ident) => {{
        use std::fmt::Write;

        let mean = $readings.iter().sum::<u32>() / 12;
        writeln!($out, "mean {mean}")?;

        #[cfg(not(feature = "short-body"))]
        {
            let (mut low, mut high, mut outliers) = (u32::MAX, 0, 0);
            for &reading in $readings.iter() {
                low = low.min(reading);
                high = high.max(reading);
                outliers += u32::from(reading.abs_diff(mean) > mean / 2);
            }
            writeln!($out, "range {low} to {high}, {outliers} outliers")?;
        }

        #[cfg(not(any(feature = "short-body", feature = "medium-body")))]
        for (hour, pair) in $readings.windows(2).enumerate() {
            let change = pair[0].abs_diff(pair[1]);
            let trend = if pair[1] > pair[0] { "up" } else { "down" };
            write!($out, "{hour:02}:00 {trend} {change} ")?;
            for _ in 0..change / 100 {
                $out.push('#');
            }
            if pair[1] > mean {
                $out.push_str(" above the mean");
            }
            $out.push('\n');
        }

        #[cfg(any(feature = "sort-by-closure", feature = "sort-by-function"))]
        {
            let mut sorted = $readings.to_vec();
            #[cfg(feature = "sort-by-closure")]
            sorted.sort_unstable_by(|a, b| a.cmp(b));
            #[cfg(feature = "sort-by-function")]
            sorted.sort_unstable_by(u32::cmp);
            writeln!($out, "median {}", sorted[6])?;
        }
        Ok(())
    }};
}
