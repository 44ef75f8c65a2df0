//! A proved common divisor of all weights. It rounds every lower bound up.
//!
//! Over GF(q), q = p^e, a word's weight is Σ c_i^(q−1) modulo p, and c^(q−1) is the product of
//! p − 1 copies of each conjugate c, c^p, c^(p²), …. So p divides all weights exactly if each
//! product of that many conjugates of rows sums to zero. That covers self-orthogonal ternary codes
//! and Hermitian self-orthogonal codes over GF(4).
//!
//! Over GF(2), the weight of a sum of rows is Σ (−2)^(|T|−1)·|∩T| over the non-empty sets T of them.
//! So 2^e divides all weights exactly if 2^(e+1−|T|) divides each |∩T| with |T| ≤ e (Ward).

use gf::{Field, Gf, Matrix};

use super::levels::form::Form;

/// A test gives up, and proves nothing, after so many symbols or 64-bit words. Most fail at once.
const MOST_STEPS: usize = 1 << 23;

/// A number that divides the weight of every codeword.
pub(super) fn divisor(form: &Form<Gf<u8>>) -> usize {
    if form.field.small_order() == Some(2) {
        return binary_divisor(form);
    }
    let degree = form.field.modulus().map_or(1, |modulus| modulus.len() - 1);
    let characteristic = usize::try_from(form.field.characteristic()).expect("at most 251");
    let conjugate = |j: usize| {
        let power = characteristic.pow(j as u32) as u64;
        let entry = |row, column| form.field.pow(form.rows[(row, column)], power);
        Matrix::from_fn(form.rows.rows(), form.rows.cols(), entry)
    };
    let mut products = Products {
        field: &form.field,
        conjugates: (0..degree).map(conjugate).collect(),
        copies: characteristic - 1,
        chosen: Vec::new(),
        steps: 0,
    };
    if products.all_sum_to_zero(&vec![1; form.rows.cols()]) { characteristic } else { 1 }
}

/// The walk through the products of `copies` rows from each of the `conjugates` of A.
struct Products<'a> {
    field: &'a Gf<u8>,
    conjugates: Vec<Matrix<u8>>,
    copies: usize,
    chosen: Vec<usize>,
    steps: usize,
}

impl Products<'_> {
    /// Whether every way to complete `product`, which is that of the chosen rows, sums to zero.
    fn all_sum_to_zero(&mut self, product: &[u8]) -> bool {
        self.steps += product.len() + 16;
        if self.steps > MOST_STEPS {
            return false;
        }
        let depth = self.chosen.len();
        if depth == self.copies * self.conjugates.len() {
            // The identity matrix adds 1 to the powers of one row, and nothing to other products.
            let is_power = self.chosen.iter().all(|&row| row == self.chosen[0]);
            return product.iter().fold(u8::from(is_power), |sum, &c| self.field.add(sum, c)) == 0;
        }
        // The rows from one conjugate are chosen in ascending order.
        let first = if depth.is_multiple_of(self.copies) { 0 } else { self.chosen[depth - 1] };
        let mut longer = vec![0; product.len()];
        for row in first..self.conjugates[0].rows() {
            let factor = self.conjugates[depth / self.copies].row(row);
            self.field.mul_pointwise(&mut longer, product, 0, factor);
            self.chosen.push(row);
            if !self.all_sum_to_zero(&longer) {
                return false;
            }
            self.chosen.pop();
        }
        true
    }
}

fn binary_divisor(form: &Form<Gf<u8>>) -> usize {
    let pack = |bits: &[u8]| bits.iter().fold(0, |word, &bit| word << 1 | u64::from(bit));
    let packed = |row| form.rows.row(row).chunks(64).map(pack).collect();
    let rows: Vec<Vec<u64>> = (0..form.rows.rows()).map(packed).collect();
    let everywhere = vec![u64::MAX; form.rows.cols().div_ceil(64)];
    let mut steps = 0;
    let mut divisor = 1;
    // A row has its 1 in the identity matrix alone, so that counts for single rows only.
    while meets_are_divisible(&rows, &everywhere, 1, 2 * divisor, &mut steps) {
        divisor *= 2;
    }
    divisor
}

/// Whether `divisor` divides the size of `meet` ∩ each row, with `extra` added; half of it divides
/// the size of `meet` ∩ each two rows; and so on.
fn meets_are_divisible(
    rows: &[Vec<u64>],
    meet: &[u64],
    extra: usize,
    divisor: usize,
    steps: &mut usize,
) -> bool {
    if divisor == 1 {
        return true;
    }
    rows.iter().enumerate().all(|(i, row)| {
        *steps += row.len() + 16;
        let smaller: Vec<u64> = meet.iter().zip(row).map(|(a, b)| a & b).collect();
        let size: usize = smaller.iter().map(|word| word.count_ones() as usize).sum();
        *steps <= MOST_STEPS
            && (size + extra).is_multiple_of(divisor)
            && meets_are_divisible(&rows[..i], &smaller, 0, divisor / 2, steps)
    })
}
