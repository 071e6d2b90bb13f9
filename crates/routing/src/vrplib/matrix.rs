//! The layouts of an `EDGE_WEIGHT_SECTION`.

use metaheur_files::{Error, Locate, Result, at_most, unknown};

use super::weights::Weights;
use super::{LEG, MATRIX, amount};

/// Each layout's name, and whether it has the cells left of the diagonal, on it, and right of it. A triangle by columns
/// is the other triangle by rows.
const LAYOUTS: [(&str, [bool; 3]); 9] = [
    ("FULL_MATRIX", [true, true, true]),
    ("LOWER_ROW", [true, false, false]),
    ("LOWER_DIAG_ROW", [true, true, false]),
    ("UPPER_ROW", [false, false, true]),
    ("UPPER_DIAG_ROW", [false, true, true]),
    ("UPPER_COL", [true, false, false]),
    ("UPPER_DIAG_COL", [true, true, false]),
    ("LOWER_COL", [false, false, true]),
    ("LOWER_DIAG_COL", [false, true, true]),
];

/// With `may_lack`, a number above the limit is kept, as a missing road.
pub(crate) fn unfold(layout: &str, size: usize, weights: Weights, may_lack: bool) -> Result<Vec<Vec<f64>>> {
    at_most(size, MATRIX, "nodes of a matrix")?;
    let found = LAYOUTS.iter().find(|(name, _)| name.eq_ignore_ascii_case(layout));
    let [left, diagonal, right] = found.ok_or_else(|| unknown("EDGE_WEIGHT_FORMAT", layout, LAYOUTS.map(|it| it.0)))?.1;
    let expected = (usize::from(left) + usize::from(right)) * size * (size - 1) / 2 + usize::from(diagonal) * size;
    if weights.count != expected {
        let cause = format!("the matrix has {} numbers where {expected} are expected", weights.count);
        return Err(Error::new(cause, "correct it, DIMENSION or EDGE_WEIGHT_FORMAT"));
    }
    let given = |row: usize| match [left, right] {
        [true, true] => 0..size,
        [true, false] => 0..row + usize::from(diagonal),
        _ => row + usize::from(!diagonal)..size,
    };
    let mut numbers = weights.chunks.into_iter().flatten();
    let mut suspects = weights.suspects.into_iter().peekable();
    let mut matrix = Vec::with_capacity(size);
    let mut done = 0;
    for row in 0..size {
        let mut legs = vec![0.0; size];
        legs[given(row)].iter_mut().zip(&mut numbers).for_each(|(leg, number)| *leg = number);
        while let Some((position, line)) = suspects.next_if(|suspect| suspect.0 < done + given(row).len()) {
            let column = given(row).start + position - done;
            if column != row && !(may_lack && legs[column] > LEG) {
                let leg = format!("the leg from node {} to node {}", row + 1, column + 1);
                amount(legs[column], LEG).within(leg).at_line(line)?;
            }
        }
        done += given(row).len();
        matrix.push(legs);
    }
    if left != right {
        mirror(&mut matrix, left);
    }
    Ok(matrix)
}

/// Copies one triangle to the other, in strips of columns that stay in the cache.
fn mirror(matrix: &mut [Vec<f64>], has_left: bool) {
    const STRIP: usize = 32;
    for first in (0..matrix.len()).step_by(STRIP) {
        for row in first..matrix.len() {
            let (above, rest) = matrix.split_at_mut(row);
            for (column, other) in above.iter_mut().enumerate().skip(first).take(STRIP) {
                if has_left { other[row] = rest[0][column] } else { rest[0][column] = other[row] }
            }
        }
    }
}
