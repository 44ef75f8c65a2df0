//! Logarithm tables, which make a product in a small field three look-ups.

use std::sync::Arc;

use crate::residues::Residues;

/// The largest field with tables. Past it they leave the cache and take long to build.
pub(crate) const MAX_ORDER: u64 = 1 << 16;

/// Logarithms to a generator g. That of zero is 2(q − 1), and the powers from there on are zero,
/// so that a product needs no branch.
#[derive(Clone, Debug)]
#[allow(unreachable_pub, reason = "it appears in the sealed part of `Width`")]
pub struct Logs {
    units: u32,
    log: Arc<[u32]>,
    exp: Arc<[u16]>,
    /// Zech's logarithms, log(1 + g^i), for two periods. Only odd extension fields have them.
    zech: Arc<[u32]>,
}

impl Logs {
    pub(crate) fn new(field: &Residues) -> Self {
        let units = field.order as usize - 1;
        let generator = field.generator();
        let mut log = vec![2 * units as u32; units + 1];
        let mut exp = vec![0; 4 * units + 1];
        let mut power = 1;
        for i in 0..units {
            log[power as usize] = i as u32;
            exp[i] = power as u16;
            exp[i + units] = power as u16;
            power = field.mul(generator, power);
        }
        let periods = if field.p > 2 && field.degree > 1 { 2 } else { 0 };
        let successor = |&a: &u16| log[field.add(a.into(), 1) as usize];
        let zech = exp[..periods * units].iter().map(successor).collect();
        Self { units: units as u32, log: log.into(), exp: exp.into(), zech }
    }

    /// The logarithm of each label.
    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    pub(crate) fn logarithms(&self) -> &[u32] {
        &self.log
    }

    /// The label for each sum of two logarithms.
    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    pub(crate) fn powers(&self) -> &[u16] {
        &self.exp
    }

    #[inline]
    fn log(&self, a: u64) -> u32 {
        self.log[a as usize]
    }

    #[inline]
    fn exp(&self, i: u32) -> u64 {
        self.exp[i as usize].into()
    }

    #[inline]
    pub(crate) fn mul(&self, a: u64, b: u64) -> u64 {
        self.exp(self.log(a) + self.log(b))
    }

    /// For a non-zero `a`.
    #[inline]
    pub(crate) fn inv(&self, a: u64) -> u64 {
        self.exp(self.units - self.log(a))
    }

    /// For an odd extension field.
    #[inline]
    pub(crate) fn add(&self, a: u64, b: u64) -> u64 {
        if a == 0 || b == 0 {
            return a | b;
        }
        let (i, j) = (self.log(a), self.log(b));
        self.exp(i + self.zech[(self.units + j - i) as usize])
    }

    /// For odd characteristic, where −1 = g^((q − 1)/2).
    #[inline]
    pub(crate) fn neg(&self, a: u64) -> u64 {
        self.exp(self.log(a) + self.units / 2)
    }
}
