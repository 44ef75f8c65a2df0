//! What is timed, and against which peer.

use std::fmt;

use workbench::Method::{
    self, BerlekampMassey, Exhaustive, GuruswamiSudan, Multilevel, Multivariate, Successive,
};

use crate::tasks::{Decode, File, Task};

/// A program to compare with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Peer {
    /// SageMath.
    Sage,
    /// Phil Karn's Reed-Solomon decoder, on single words.
    Libfec,
    /// The same library on the blocks of a file.
    LibfecBytes,
    /// Gao's decoder on Victor Shoup's library.
    Ntl,
    /// The transforms of the crate p3-dft.
    Plonky3,
    /// The crate reed-solomon-simd, with shards of one symbol.
    Shards,
    /// Linear algebra over GF(2^e).
    M4rie,
    /// The crate of vector kernels.
    Fgf,
    /// A scalar, bit-sliced Gray-code walk through all codewords.
    Walk,
    /// A scalar, bit-sliced walk through the messages of low weight.
    WeightWalk,
    /// GAP's package for codes.
    Guava,
    /// The Python package of this name.
    Package(&'static str),
}

impl fmt::Display for Peer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Sage => "SageMath",
            Self::Libfec | Self::LibfecBytes => "libfec",
            Self::Ntl => "NTL",
            Self::Plonky3 => "p3-dft",
            Self::Shards => "reed-solomon-simd",
            Self::M4rie => "M4RIE",
            Self::Fgf => "fgf",
            Self::Walk | Self::WeightWalk => "a scalar walk",
            Self::Guava => "GUAVA",
            Self::Package("avcodes") => "avcodes for Python",
            Self::Package(name) => name,
        })
    }
}

/// One row of the comparison.
#[derive(Clone, Copy, Debug)]
pub struct Problem {
    /// The name of its criterion group.
    pub name: &'static str,
    /// Its description in tables.
    pub title: &'static str,
    /// What the libraries do.
    pub task: Task,
    /// Who else does it.
    pub peer: Option<Peer>,
    /// What the peer does instead, with its description, where no peer has the task itself.
    pub yardstick: Option<(Task, &'static str)>,
    /// Whether one run of the peer takes many seconds.
    pub slow: bool,
}

/// A peer, its task and that task's description.
type Yardstick = (Peer, Task, &'static str);

const fn row(name: &'static str, title: &'static str, task: Task) -> Problem {
    Problem { name, title, task, peer: None, yardstick: None, slow: false }
}

impl Problem {
    const fn beside(self, peer: Peer) -> Self {
        Self { peer: Some(peer), ..self }
    }

    const fn against(self, (peer, task, work): Yardstick) -> Self {
        Self { yardstick: Some((task, work)), ..self.beside(peer) }
    }

    const fn slow(self) -> Self {
        Self { slow: true, ..self }
    }
}

const fn decode(code: &'static str, method: Method, errors: usize) -> Task {
    Task::Decode(Decode::new(code, method, errors))
}

/// Guruswami-Sudan at the least multiplicity that reaches the errors.
const fn list(code: &'static str, errors: usize, multiplicity: u32) -> Task {
    Task::Decode(Decode::new(code, GuruswamiSudan, errors).with_multiplicity(multiplicity))
}

const fn encode(code: &'static str, words: usize) -> Task {
    Task::Encode { code, words }
}

const PAPERS_CODE: &str = "field=64 sizes=64,8 degree=15 weights=optimal";
const RS_255_64: &str = "field=256 torus=1 degree=63";
const BABYBEAR_16: &str = "field=babybear subgroup=2^16 degree=16383";
const BABYBEAR_20: &str = "field=babybear subgroup=2^20 degree=262143";
const BINARY_16: &str = "field=2^16 sizes=2^16 degree=16383";
const RECORD_CODE: &str = "field=8 torus=2 monomials=0,0;0,1;0,2;0,4;1,1;1,3;1,6;2,3;2,4;2,5;3,0;\
                           3,6;4,2;4,5;4,6;5,0;5,5;6,0;6,3";
const FILE: File = File { k: 223, blocks: 4096 };
const BATCH: Task = Task::Batch { file: File { k: 223, blocks: 1000 }, errors: 16 };

/// The paper's decoder at its guaranteed radius on the [512, 24, 392] code.
pub const ALGORITHM_1: Decode = Decode::new(PAPERS_CODE, Multivariate, 161).with_multiplicity(4);

const HALF_RATE: Task = decode("field=256 torus=1 degree=126", BerlekampMassey, 64);
const LONG_UNIQUE: Task = decode(BABYBEAR_16, BerlekampMassey, 3 << 13);
const LIBFEC: Yardstick = (Peer::Libfec, HALF_RATE, "[255,127], 64 errors");
const NTL: Yardstick = (Peer::Ntl, LONG_UNIQUE, "3n/8 errors, BabyBear");

const fn shards(timed: &'static str) -> Yardstick {
    (Peer::Shards, Task::RoundTrip { code: BINARY_16, timed }, "its own code")
}

/// Every row, in the order of the table.
#[rustfmt::skip]
pub const PROBLEMS: &[Problem] = &[
    // Short Reed-Solomon codes.
    row("unique-223", "Unique decoding, [255,223], 16 errors", decode("field=256 torus=1 degree=222", BerlekampMassey, 16))
        .beside(Peer::Libfec),
    row("unique-127", "Unique decoding, [255,127], 64 errors", HALF_RATE)
        .beside(Peer::Libfec),
    row("bytes-protect", "4,096 blocks of [255,223] as bytes: encoding", Task::Protect(FILE))
        .beside(Peer::LibfecBytes),
    row("bytes-clean", "The same: decoding clean blocks", Task::Repair { file: FILE, errors: 0 })
        .beside(Peer::LibfecBytes),
    row("bytes-repair", "The same: 16 errors in each", Task::Repair { file: FILE, errors: 16 })
        .beside(Peer::LibfecBytes),
    row("list-256-115", "Guruswami-Sudan, [255,64] over GF(256), 115 errors", list(RS_255_64, 115, 2))
        .beside(Peer::Sage),
    row("list-256-120", "Guruswami-Sudan, [255,64] over GF(256), 120 errors", list(RS_255_64, 120, 4))
        .beside(Peer::Sage).slow(),
    row("list-64-30", "Guruswami-Sudan, [64,16] over GF(64), 30 errors", list("field=64 sizes=64 degree=15", 30, 3))
        .beside(Peer::Sage),
    row("list-257-115", "Guruswami-Sudan, [256,64] over GF(257), 115 errors", list("field=257 torus=1 degree=63", 115, 2))
        .beside(Peer::Sage),

    // Python.
    row("python-avcodes", "A batch of 1,000 words of [255,223], 16 errors in each", BATCH)
        .beside(Peer::Package("avcodes")),
    row("python-galois", "The same batch", BATCH)
        .beside(Peer::Package("galois")).slow(),
    row("python-reedsolo", "The same batch", BATCH)
        .beside(Peer::Package("reedsolo")).slow(),

    // Long Reed-Solomon codes of rate 1/4.
    row("long-encode-babybear", "Encoding, n = 2^20, BabyBear", encode(BABYBEAR_20, 1))
        .beside(Peer::Plonky3),
    row("long-encode-many", "Encoding 16 such words", encode(BABYBEAR_20, 16))
        .beside(Peer::Plonky3),
    row("long-encode-goldilocks", "Encoding, n = 2^20, Goldilocks", encode("field=goldilocks subgroup=2^20 degree=262143", 1))
        .beside(Peer::Plonky3),
    row("long-encode-binary", "Encoding, n = 2^16, GF(2^16)", encode(BINARY_16, 1))
        .against(shards("encode")),
    row("long-erasures", "3n/4 erasures, n = 2^16, GF(2^16)", Task::Decode(Decode::new(BINARY_16, BerlekampMassey, 0).with_erasures(3 << 14)))
        .against(shards("fill")),
    row("long-errors-12", "3n/8 errors, n = 2^12, BabyBear", decode("field=babybear subgroup=2^12 degree=1023", BerlekampMassey, 3 << 9))
        .beside(Peer::Ntl),
    row("long-errors-16", "3n/8 errors, n = 2^16, BabyBear", LONG_UNIQUE)
        .beside(Peer::Ntl),
    row("long-errors-20", "3n/8 errors, n = 2^20, BabyBear", decode(BABYBEAR_20, BerlekampMassey, 3 << 17))
        .beside(Peer::Ntl).slow(),
    row("long-errors-binary", "3n/8 errors, n = 2^16, GF(2^16)", decode(BINARY_16, BerlekampMassey, 3 << 13))
        .against(NTL),
    row("long-list", "The list at 28,000 errors, n = 2^16, BabyBear", decode(BABYBEAR_16, GuruswamiSudan, 28_000))
        .against(NTL),

    // The paper's codes.
    row("multivariate", "Algorithm 1, 64×8, u = 15, r = 4, 161 errors", Task::Decode(ALGORITHM_1))
        .against((Peer::M4rie, Task::Reduce { q: 64, n: 10240 }, "10240×10241 over GF(64)")).slow(),
    row("multilevel-64", "Multilevel, 64×8, u = 15, 256 errors", decode(PAPERS_CODE, Multilevel, 256))
        .against(LIBFEC),
    row("multilevel-256", "Multilevel, 256×16, u = 55, 2197 errors", decode("field=256 sizes=256,16 degree=55 weights=optimal", Multilevel, 2197))
        .against(LIBFEC),
    row("multilevel-middle", "Multilevel, 256×16, u = 80, 1677 errors", decode("field=256 sizes=256,16 degree=80 weights=optimal", Multilevel, 1677))
        .against(LIBFEC),
    row("joyner", "The Joyner list at radius 31", decode("code=joyner", Exhaustive, 31))
        .beside(Peer::Walk).slow(),
    row("encode", "Encoding RM(20,2) over GF(64)", encode("field=64 sizes=64,64 degree=20", 1))
        .beside(Peer::Sage),

    // Binary Reed-Muller codes.
    row("binary-2-8", "The list of RM(2,8) at 37 errors", decode("field=2 reed-muller=2,8", Successive, 37))
        .against(LIBFEC),
    row("binary-3-10", "The list of RM(3,10) at 68 errors", decode("field=2 reed-muller=3,10", Successive, 68))
        .against(LIBFEC),
    row("binary-3-20", "RM(3,20) at half the distance", decode("field=2 reed-muller=3,20", Successive, 65_535))
        .against(LIBFEC),
    row("soft-2-7", "The likeliest codeword at 2 dB, RM(2,7)", Task::Soft { code: "field=2 reed-muller=2,7" })
        .against(LIBFEC),
    row("soft-3-7", "The likeliest codeword at 2 dB, RM(3,7)", Task::Soft { code: "field=2 reed-muller=3,7" })
        .against(LIBFEC),
    row("soft-2-8", "The likeliest codeword at 2 dB, RM(2,8)", Task::Soft { code: "field=2 reed-muller=2,8" })
        .against(LIBFEC),

    // Distances.
    row("distance-toric", "The distance of a toric [49,19,21] code over GF(8)", Task::Distance { code: RECORD_CODE, distance: 21, plain: false })
        .beside(Peer::WeightWalk).slow(),
    row("distance-binary", "The distance of binary RM(3,7), as a matrix", Task::Distance { code: "field=2 reed-muller=3,7", distance: 16, plain: true })
        .beside(Peer::Guava),
    row("distance-ternary", "The distance of ternary RM(3,4), as a matrix", Task::Distance { code: "field=3 reed-muller=3,4", distance: 18, plain: true })
        .beside(Peer::Guava).slow(),
    row("distance-hierarchy", "The weight hierarchy of 256×16, u = 55", Task::Hierarchy { code: "field=256 sizes=256,16 degree=55 weights=optimal" }),

    // Linear algebra.
    row("product", "Matrix product over GF(256), 2048³", Task::Product { n: 2048 })
        .beside(Peer::Fgf),
    row("reduce", "Row reduction over GF(256), 4096×4097", Task::Reduce { q: 256, n: 4096 })
        .beside(Peer::M4rie),
];
