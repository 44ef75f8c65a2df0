//! Linear algebra over GF(2) on the labels of GF(2^e), which add as strings of bits.

use gf::Field;

/// The span of some strings of bits, and a linear map on it.
pub(crate) struct Span {
    /// For each bit, a member that leads with it and its image, or zeros.
    by_leading_bit: [(u64, u64); 64],
}

impl Span {
    pub(crate) fn new() -> Self {
        Self { by_leading_bit: [(0, 0); 64] }
    }

    /// Adds `vector` with this `image`, and says so, unless it is a member already.
    pub(crate) fn insert(&mut self, vector: u64, image: u64) -> bool {
        let (rest, removed) = self.reduce(vector);
        if rest != 0 {
            self.by_leading_bit[rest.ilog2() as usize] = (rest, image ^ removed);
        }
        rest != 0
    }

    /// The image of `vector`, if it is a member.
    pub(crate) fn image(&self, vector: u64) -> Option<u64> {
        let (rest, image) = self.reduce(vector);
        (rest == 0).then_some(image)
    }

    /// Takes members away while they clear the leading bit. Gives the rest and their image.
    fn reduce(&self, mut vector: u64) -> (u64, u64) {
        let mut image = 0;
        while let Some(bit) = vector.checked_ilog2() {
            let (member, its_image) = self.by_leading_bit[bit as usize];
            if member == 0 {
                break;
            }
            vector ^= member;
            image ^= its_image;
        }
        (vector, image)
    }
}

/// Up to 63 independent elements of GF(2^`degree`) that follow Cantor's rule as far as the field
/// allows: β_0 = 1 and β_i² + β_i = β_(i−1). Their subspace polynomials have coefficients 0 and 1.
/// The rule gives as many elements as the power of two in the degree.
pub(crate) fn cantor_basis<F: Field>(f: &F, degree: u32) -> Vec<F::Elem> {
    let element = |label| f.element(label).expect("a label of fewer bits than the degree");
    let monomials = (0..degree.min(63)).map(|bit| 1 << bit);

    let mut preimages = Span::new();
    for monomial in monomials.clone() {
        let x = element(monomial);
        if let Some(label) = f.small_label(f.add(f.mul(x, x), x)) {
            preimages.insert(label, monomial);
        }
    }
    let chain = std::iter::successors(Some(1), |&label| preimages.image(label));

    let mut span = Span::new();
    chain.chain(monomials).filter(|&label| span.insert(label, 0)).map(element).collect()
}
