//! What is timed, against which peer, and how much faster it should be.

/// A piece of work. Fields have their Conway moduli.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each variant explains its own numbers")]
pub enum Task {
    /// Guruswami-Sudan decoding of the [n, k] Reed-Solomon code on the last n labels of GF(q).
    List { q: u64, n: usize, k: usize, errors: usize },
    /// Unique decoding of the [255, k] Reed-Solomon code on the units of GF(256).
    Unique { k: usize, errors: usize },
    /// Algorithm 1 on the optimal weighted Reed-Muller code on a grid over GF(`sizes[0]`), with
    /// the structured interpolation or its dense reference.
    Multivariate { sizes: [usize; 2], degree: u64, multiplicity: u32, errors: usize, dense: bool },
    /// The multilevel decoder on such a code.
    Multilevel { sizes: [usize; 2], degree: u64, errors: usize },
    /// The complete list of the Joyner code at a radius, around a word with that many errors.
    Joyner { errors: usize },
    /// The product of two n × n matrices over GF(256).
    Product { n: usize },
    /// The reduced echelon form of an n × (n + 1) matrix over GF(q), q ≤ 256 a power of two.
    Reduce { q: u64, n: usize },
    /// Encoding the Reed-Muller code of a degree in two variables over GF(q).
    Encode { q: u64, degree: u64 },
}

/// A program to compare with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Peer {
    /// SageMath.
    Sage,
    /// Phil Karn's Reed-Solomon decoder.
    Libfec,
    /// Linear algebra over GF(2^e).
    M4rie,
    /// The crate of vector kernels.
    Fgf,
    /// A scalar, bit-sliced Gray-code walk through all codewords.
    Walk,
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
    pub peer: Peer,
    /// What the peer does instead, with its description, where no peer has the task itself.
    pub yardstick: Option<(Task, &'static str)>,
    /// The aim for the peer's time divided by ours.
    pub target: f64,
    /// Whether one run of the peer takes many seconds.
    pub slow: bool,
}

impl Problem {
    const fn new(name: &'static str, title: &'static str, task: Task, target: f64) -> Self {
        Self { name, title, task, peer: task.peer(), yardstick: None, target, slow: false }
    }

    const fn against(self, yardstick: (Task, &'static str)) -> Self {
        Self { peer: yardstick.0.peer(), yardstick: Some(yardstick), ..self }
    }

    const fn slow(self) -> Self {
        Self { slow: true, ..self }
    }
}

impl Task {
    /// The paper's decoder at its guaranteed radius on the [512, 24, 392] code.
    pub const fn algorithm_one(dense: bool) -> Self {
        Self::Multivariate { sizes: [64, 8], degree: 15, multiplicity: 4, errors: 161, dense }
    }

    const fn peer(self) -> Peer {
        match self {
            Self::List { .. } | Self::Encode { .. } => Peer::Sage,
            Self::Unique { .. } | Self::Multilevel { .. } => Peer::Libfec,
            Self::Reduce { .. } | Self::Multivariate { .. } => Peer::M4rie,
            Self::Product { .. } => Peer::Fgf,
            Self::Joyner { .. } => Peer::Walk,
        }
    }
}

const HALF_RATE: (Task, &str) = (Task::Unique { k: 127, errors: 64 }, "[255,127], 64 errors");

/// Every row, in the order of the table.
pub const PROBLEMS: &[Problem] = &[
    Problem::new(
        "list-256-115",
        "Guruswami-Sudan, [255,64] over GF(256), 115 errors",
        Task::List { q: 256, n: 255, k: 64, errors: 115 },
        5000.0,
    ),
    Problem::new(
        "list-256-120",
        "Guruswami-Sudan, [255,64] over GF(256), 120 errors",
        Task::List { q: 256, n: 255, k: 64, errors: 120 },
        5000.0,
    )
    .slow(),
    Problem::new(
        "list-64-30",
        "Guruswami-Sudan, [64,16] over GF(64), 30 errors",
        Task::List { q: 64, n: 64, k: 16, errors: 30 },
        5000.0,
    ),
    Problem::new(
        "list-257-115",
        "Guruswami-Sudan, [256,64] over GF(257), 115 errors",
        Task::List { q: 257, n: 256, k: 64, errors: 115 },
        200.0,
    ),
    Problem::new(
        "unique-223",
        "Unique decoding, [255,223], 16 errors",
        Task::Unique { k: 223, errors: 16 },
        10.0,
    ),
    Problem::new("unique-127", "Unique decoding, [255,127], 64 errors", HALF_RATE.0, 10.0),
    Problem::new(
        "multivariate",
        "Algorithm 1, 64×8, u = 15, r = 4, 161 errors",
        Task::algorithm_one(false),
        100.0,
    )
    .against((Task::Reduce { q: 64, n: 10240 }, "10240×10241 over GF(64)"))
    .slow(),
    Problem::new(
        "multilevel-64",
        "Multilevel, 64×8, u = 15, 256 errors",
        Task::Multilevel { sizes: [64, 8], degree: 15, errors: 256 },
        4.0,
    )
    .against(HALF_RATE),
    Problem::new(
        "multilevel-256",
        "Multilevel, 256×16, u = 55, 2197 errors",
        Task::Multilevel { sizes: [256, 16], degree: 55, errors: 2197 },
        1.0 / 15.0,
    )
    .against(HALF_RATE),
    Problem::new("joyner", "The Joyner list at radius 31", Task::Joyner { errors: 31 }, 8.0).slow(),
    Problem::new("product", "Matrix product over GF(256), 2048³", Task::Product { n: 2048 }, 1.0),
    Problem::new(
        "reduce",
        "Row reduction over GF(256), 4096×4097",
        Task::Reduce { q: 256, n: 4096 },
        5.0,
    ),
    Problem::new(
        "encode",
        "Encoding RM(20,2) over GF(64)",
        Task::Encode { q: 64, degree: 20 },
        1000.0,
    ),
];
