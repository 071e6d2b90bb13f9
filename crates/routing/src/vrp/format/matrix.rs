//! The layouts of an `EDGE_WEIGHT_SECTION`.

use metaheur_files::{Error, Result, unknown};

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

pub(super) fn unfold(layout: &str, size: usize, numbers: Vec<f64>) -> Result<Vec<Vec<f64>>> {
    let found = LAYOUTS.iter().find(|(name, _)| name.eq_ignore_ascii_case(layout));
    let [left, diagonal, right] = found.ok_or_else(|| unknown("EDGE_WEIGHT_FORMAT", layout, LAYOUTS.map(|it| it.0)))?.1;
    let expected = (usize::from(left) + usize::from(right)) * size * (size - 1) / 2 + usize::from(diagonal) * size;
    if numbers.len() != expected {
        let cause = format!("the matrix has {} numbers where {expected} are expected", numbers.len());
        return Err(Error::new(cause, "correct it, DIMENSION or EDGE_WEIGHT_FORMAT"));
    }
    let mut matrix = vec![vec![0.0; size]; size];
    let cells = (0..size).flat_map(|row| (0..size).map(move |column| (row, column)));
    let given = cells.filter(|(row, column)| [left, diagonal, right][(column.cmp(row) as isize + 1) as usize]);
    for ((row, column), number) in given.zip(numbers) {
        matrix[row][column] = number;
        if left != right {
            matrix[column][row] = number;
        }
    }
    Ok(matrix)
}
