//! GF(q^m) together with its subfield GF(q).

use num_traits::ToPrimitive;

use crate::{Error, Field, Gf, Width};

/// The extension of degree m of a field, with the embedding of that field.
///
/// The embedding sends x to a root of the base field's modulus. Between Conway moduli that root is
/// the norm of the extension's x, which is the embedding that SageMath and GAP use.
///
/// ```
/// use gf::{Extension, Field, Gf};
///
/// let base = Gf::<u8>::new(64)?;
/// let square = Extension::<_, u16>::new(&base, 2)?;
/// let product = square.field().mul(square.embed(5), square.embed(9));
/// assert_eq!(square.restrict(product), Some(base.mul(5, 9)));
/// assert_eq!(square.restrict(square.generator()), None);
/// # Ok::<(), gf::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Extension<F, W: Width> {
    base: F,
    field: Gf<W>,
    /// The image of each label, and the pairs (image, label) in order. Both are empty where the
    /// embedding keeps labels.
    images: Vec<W>,
    preimages: Vec<(W, u64)>,
}

impl<F: Field, W: Width> Extension<F, W> {
    /// Builds GF(q^`degree`) over `base`. Its order must be one that [`Gf`] supports.
    pub fn new(base: &F, degree: u32) -> Result<Self, Error> {
        // No larger degree is supported, and this keeps the order in the message printable.
        if !(1..=32).contains(&degree) {
            return Err(Error::ExtensionDegree { degree });
        }
        let order = base.order().pow(degree);
        let order = order.to_u64().ok_or(Error::OrderTooLarge { order })?;
        let (field, images) = match base.modulus() {
            None => (Gf::new(order)?, Vec::new()),
            Some(modulus) if degree == 1 => (Gf::with_modulus(order, modulus)?, Vec::new()),
            Some(modulus) => {
                let field = Gf::new(order)?;
                let images = images(&field, modulus);
                (field, images)
            }
        };
        let mut preimages: Vec<_> = images.iter().copied().zip(0..).collect();
        preimages.sort_unstable();
        Ok(Self { base: base.clone(), field, images, preimages })
    }

    /// GF(q^m).
    pub fn field(&self) -> &Gf<W> {
        &self.field
    }

    /// An element whose first m powers are a basis over the base field.
    pub fn generator(&self) -> W {
        W::truncate(self.field.ring().x())
    }

    /// The image of an element of the base field.
    pub fn embed(&self, a: F::Elem) -> W {
        let label = self.base.label(a).to_u64().expect("smaller than the extension's order");
        if self.images.is_empty() { W::truncate(label) } else { self.images[label as usize] }
    }

    /// The element of the base field whose image is `b`, if there is one.
    pub fn restrict(&self, b: W) -> Option<F::Elem> {
        if self.images.is_empty() {
            return self.base.element(b.into()).ok();
        }
        let place = self.preimages.binary_search_by_key(&b, |&(image, _)| image).ok()?;
        self.base.element(self.preimages[place].1).ok()
    }
}

/// The image in `field` of each label of its subfield with this `modulus`.
fn images<W: Width>(field: &Gf<W>, modulus: &[u64]) -> Vec<W> {
    let ring = field.ring();
    let q = ring.p.pow(modulus.len() as u32 - 1);
    let norm = ring.pow(ring.x(), (ring.order - 1) / (q - 1));
    let mut subfield = std::iter::successors(Some(norm), |&a| Some(ring.mul(a, norm)));
    let root = subfield.find(|&a| ring.evaluate(modulus, a) == 0).expect("the modulus splits");
    // Horner's rule: a label is its lowest digit plus x times a smaller label.
    let mut images = vec![0; q as usize];
    for label in 1..q {
        let higher = ring.mul(root, images[(label / ring.p) as usize]);
        images[label as usize] = ring.add(higher, label % ring.p);
    }
    images.into_iter().map(W::truncate).collect()
}
