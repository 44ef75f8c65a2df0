//! Real numbers, as programs and people write them.

/// What marks the exponent in Fortran's and Mathematica's output.
const EXPONENT_MARKS: [&str; 3] = ["D", "d", "*^"];
/// The names of infinity beside `inf` and `Infinity`.
const INFINITIES: [&str; 5] = ["∞", "np.inf", "numpy.inf", "math.inf", "oo"];

/// The value of `-1.5`, `+.5`, `2e-3`, `2D-3`, `2*^-3`, `3/4` or `-inf`. It is never NaN.
pub(super) fn real(text: &str) -> Option<f64> {
    text.parse().ok().or_else(|| in_other_notation(text)).filter(|value: &f64| !value.is_nan())
}

fn in_other_notation(text: &str) -> Option<f64> {
    if INFINITIES.contains(&text.strip_prefix(['+', '-']).unwrap_or(text)) {
        return Some(if text.starts_with('-') { f64::NEG_INFINITY } else { f64::INFINITY });
    }
    if let Some((numerator, denominator)) = text.split_once('/') {
        let numerator: i64 = numerator.parse().ok()?;
        let denominator: std::num::NonZeroU64 = denominator.parse().ok()?;
        return Some(numerator as f64 / denominator.get() as f64);
    }
    let (mantissa, exponent) = EXPONENT_MARKS.iter().find_map(|mark| text.split_once(mark))?;
    // Without its sign the exponent would make `2d3` a number, which is more likely hexadecimal.
    let is_plain = mantissa.contains('.') || exponent.starts_with(['+', '-']) || text.contains('^');
    format!("{mantissa}e{exponent}").parse().ok().filter(|_| is_plain)
}
