//! The codes that are measured.

use avcodes::Weights;
use listdec::{Method, Options};

/// The multiples of the usual length.
pub(super) const FACTORS: [usize; 3] = [1, 3, 10];

/// A weighted Reed-Muller code and a decoder.
pub(super) struct Case {
    pub(super) title: &'static str,
    pub(super) order: u64,
    pub(super) sizes: Vec<usize>,
    pub(super) weights: Weights,
    pub(super) degree: u64,
    pub(super) options: Options,
    /// `None` for the guaranteed radius.
    pub(super) errors: Option<usize>,
}

impl Case {
    /// Each axis is as heavy as the first, which is optimal at these degrees.
    fn new(
        title: &'static str,
        order: u64,
        sizes: &[usize],
        degree: usize,
        options: impl Into<Options>,
    ) -> Self {
        let weights: Vec<_> = sizes.iter().map(|size| sizes[0].div_ceil(*size) as u64).collect();
        let (weights, options) = (Weights::integers(&weights).expect("positive"), options.into());
        Self {
            title,
            order,
            sizes: sizes.to_vec(),
            weights,
            degree: degree as u64,
            options,
            errors: None,
        }
    }

    fn unweighted(self) -> Self {
        Self { weights: Weights::ones(self.sizes.len()), ..self }
    }

    fn at(self, errors: usize) -> Self {
        Self { errors: Some(errors), ..self }
    }
}

fn with(method: Method, multiplicity: u32) -> Options {
    Options::new(method).with_multiplicity(multiplicity)
}

/// Each decoder at each factor. One axis grows, and the field stays the same.
pub(super) fn growing() -> Vec<Case> {
    use Method::{
        BerlekampMassey, Exhaustive, FengRao, Gmd, GuruswamiSudan, Multilevel, Multivariate,
        Subfield,
    };
    let series: [fn(usize) -> Case; 8] = [
        |x| {
            Case::new(
                "berlekamp-massey, rate 1/2, GF(4096)",
                4096,
                &[256 * x],
                128 * x - 1,
                BerlekampMassey,
            )
        },
        |x| {
            Case::new(
                "guruswami-sudan, rate 1/4, multiplicity 2, GF(4096)",
                4096,
                &[256 * x],
                64 * x - 1,
                with(GuruswamiSudan, 2),
            )
        },
        |x| Case::new("gmd, s×8, u = s/4 − 1, GF(1024)", 1024, &[64 * x, 8], 16 * x - 1, Gmd),
        |x| {
            Case::new(
                "multilevel, the same, n/2 errors",
                1024,
                &[64 * x, 8],
                16 * x - 1,
                Multilevel,
            )
            .at(256 * x)
        },
        |x| {
            Case::new(
                "multivariate, the same, r = 2",
                1024,
                &[64 * x, 8],
                16 * x - 1,
                with(Multivariate, 2),
            )
        },
        |x| Case::new("feng-rao, the same from 32×8", 1024, &[32 * x, 8], 8 * x - 1, FengRao),
        |x| {
            Case::new(
                "subfield, 64×s, degree s/3, multiplicity 2, GF(64)",
                64,
                &[64, 6 * x],
                2 * x,
                with(Subfield, 2),
            )
            .unweighted()
        },
        |x| {
            Case::new(
                "exhaustive, 16×s×s′, k = 4, n/2 errors, GF(32)",
                32,
                &[16, 2 * x, 8],
                1,
                Exhaustive,
            )
            .unweighted()
            .at(128 * x)
        },
    ];
    series.into_iter().flat_map(|case| FACTORS.map(case)).collect()
}

pub(super) fn large() -> Vec<Case> {
    let algorithm = |r| with(Method::Multivariate, r);
    vec![
        Case::new(
            "Algorithm 1, 64×8, u = 15, r = 4 (10,240 constraints)",
            64,
            &[64, 8],
            15,
            algorithm(4),
        ),
        Case::new(
            "the same by dense elimination",
            64,
            &[64, 8],
            15,
            algorithm(4).with_dense_elimination(),
        ),
        Case::new(
            "Algorithm 1, 64×8, u = 15, r = 9 (84,480 constraints)",
            64,
            &[64, 8],
            15,
            algorithm(9),
        ),
        Case::new(
            "Algorithm 1, 256×16, u = 31, r = 3 (40,960 constraints)",
            256,
            &[256, 16],
            31,
            algorithm(3),
        ),
        Case::new("gmd, 256×256, degree 200", 256, &[256, 256], 200, Method::Gmd),
        Case::new("multilevel, 32×32, degree 10", 32, &[32, 32], 10, Method::Multilevel),
        Case::new("multilevel, 64×64, degree 20", 64, &[64, 64], 20, Method::Multilevel),
    ]
}
