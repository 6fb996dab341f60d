//! The product order.

pub(crate) type Grade = Vec<f64>;

pub(crate) fn leq(a: &[f64], b: &[f64]) -> bool {
    (0..a.len()).all(|axis| a[axis] <= b[axis])
}

pub(crate) fn join(a: &[f64], b: &[f64]) -> Grade {
    (0..a.len()).map(|axis| a[axis].max(b[axis])).collect()
}

/// The positions of the grades at or below a point.
pub(crate) fn at_or_below(grades: &[Grade], point: &[f64]) -> Vec<usize> {
    (0..grades.len()).filter(|&n| leq(&grades[n], point)).collect()
}

pub(crate) fn split(flat: &[f64], parameters: usize) -> Vec<Grade> {
    flat.chunks(parameters).map(<[f64]>::to_vec).collect()
}

pub(crate) fn sorted(mut grades: Vec<Grade>) -> Vec<Grade> {
    grades.sort_by(|a, b| a.partial_cmp(b).unwrap());
    grades
}

/// The product of the axes, with the last coordinate varying fastest.
pub(crate) fn grid(axes: &[impl AsRef<[f64]>]) -> Vec<Grade> {
    axes.iter().fold(vec![vec![]], |points, axis| {
        points
            .iter()
            .flat_map(|point| axis.as_ref().iter().map(move |&x| [point, &[x][..]].concat()))
            .collect()
    })
}

/// The whole numbers from `least` to `most`.
pub(crate) fn steps(least: i32, most: i32) -> Vec<f64> {
    (least..=most).map(f64::from).collect()
}
