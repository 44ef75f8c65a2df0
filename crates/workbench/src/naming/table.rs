//! The keys that name a code. Each is a flag of `avc`, a key of the code file and an argument in
//! Python, and all three follow from its row here.

use crate::error::{Error, Result, quoted};
use crate::notation::MOST_AXES;

/// One of the keys that name a code.
#[derive(Debug, PartialEq, Eq)]
pub struct Key {
    name: &'static str,
    pub(super) form: Form,
    placeholder: &'static str,
    help: &'static str,
    /// The first version of the code file that has it.
    pub(super) since: u32,
    /// Whether it may be given beside `code`, to change the code that this names.
    pub(super) modifies: bool,
    /// A longer array in a code file is refused before it is read to its end.
    pub(super) most_items: usize,
}

/// How a key's value is written in a code file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    /// True or false.
    Switch,
    /// A string, unless it is a plain whole number.
    Text,
    Number,
    /// Numbers between commas.
    List,
    /// Lists between semicolons.
    Rows,
}

/// The keys, in the order in which a code file has them.
const KEYS: &[Key] = &[
    Key::new("code", Form::Text, "NAME|FILE")
        .help("The whole code: `joyner`, `dvb`, `ccsds`, or a file that `avc save` wrote"),
    Key::new("field", Form::Number, "Q").help(
        "The order of the field: 64, 2^6, 2^61-1, goldilocks, babybear, koalabear or mersenne31",
    ),
    Key::new("modulus", Form::Text, "POLYNOMIAL").help(
        "The field's modulus: x^6+x+1, 0x43, or the coefficients from the constant up [default: \
         Conway's]",
    ),
    Key::new("sizes", Form::List, "S1,S2")
        .help("Points: the labels 0 to s-1 on each axis, such as 64,8"),
    Key::new("sets", Form::Rows, "LISTS")
        .help("Points: the labels on each axis, such as \"1..5;2,6,8\""),
    Key::new("torus", Form::Number, "M")
        .help("Points: the labels 1 to q-1 on each of M axes; exponents count modulo q-1"),
    Key::new("subgroup", Form::List, "S1,S2")
        .help("Points: on each axis the powers of α^((q-1)/S), a root of unity of order S")
        .since(2),
    Key::new("coset", Form::List, "G1,G2")
        .help("Multiplies the points of --subgroup by these elements, one for each axis")
        .since(2),
    Key::new("reed-solomon", Form::List, "N,K")
        .help("Points and monomials: the cyclic Reed-Solomon code shortened to length N, with its K message symbols first")
        .since(2),
    Key::new("first-root", Form::Number, "F")
        .help("For --reed-solomon: the generator's roots are α^(P·F), α^(P·(F+1)), … [default: 1]")
        .since(2),
    Key::new("root-step", Form::Number, "P")
        .help("For --reed-solomon: the P in those roots [default: 1]")
        .since(2),
    Key::new("primitive", Form::Number, "LABEL")
        .help("The α of --subgroup and --reed-solomon [default: x, or a prime's least primitive root]")
        .since(2),
    Key::new("reed-muller", Form::List, "R,M")
        .help("Points and monomials: degree R on the whole of GF(q)^M; the field defaults to GF(2)")
        .since(2),
    Key::new("degree", Form::Number, "U").help("Monomials: those up to this weighted degree"),
    Key::new("weights", Form::List, "W1,W2")
        .help("The weights for --degree, such as 1,5/2, or `optimal` [default: all 1]"),
    Key::new("designed-distance", Form::Number, "D")
        .help("Monomials: all that keep this distance (Massey-Costello-Justesen)"),
    Key::new("hyperbolic", Form::Number, "D").help(
        "Monomials: the checks of the hyperbolic code of this distance, which is a dual already",
    ),
    Key::new("monomials", Form::Rows, "LISTS")
        .help("Monomials: these, as in \"0,0;1,1\", [[0,0],[1,1]] or \"1,x*y\""),
    Key::new("polygon", Form::Rows, "VERTICES")
        .help("Monomials: the lattice points of a polygon, such as \"0,0;3,1;1,3\"; the points default to --torus 2")
        .since(2),
    Key::new("multipliers", Form::List, "V1,…,Vn")
        .help("Multiply each position by a non-zero element; --dual then has the inverses")
        .for_each_position()
        .since(2)
        .modifier(),
    Key::new("dual", Form::Switch, "").help("Take the dual code").modifier(),
    Key::new("systematic", Form::Switch, "")
        .help("A message is its codeword's symbols at the information set, which `avc info` shows")
        .since(2)
        .modifier(),
    Key::new("dual-basis", Form::Switch, "")
        .help("Words and messages are written in the dual basis of CCSDS (modulus 0x187)")
        .since(2)
        .modifier(),
];

impl Key {
    /// Every key.
    pub const ALL: &[Self] = KEYS;

    const fn new(name: &'static str, form: Form, placeholder: &'static str) -> Self {
        let most_items = if matches!(form, Form::Rows) { usize::MAX } else { MOST_AXES };
        Self { name, form, placeholder, help: "", since: 1, modifies: false, most_items }
    }

    const fn for_each_position(self) -> Self {
        Self { most_items: usize::MAX, ..self }
    }

    const fn help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }

    const fn since(self, since: u32) -> Self {
        Self { since, ..self }
    }

    const fn modifier(self) -> Self {
        Self { modifies: true, ..self }
    }

    /// The key of this name, in which `_` may stand for `-`.
    pub fn named(name: &str) -> Result<&'static Self> {
        let dashed = name.replace('_', "-");
        KEYS.iter().find(|key| key.name == dashed).ok_or_else(|| {
            let known: Vec<_> = KEYS.iter().map(Self::name).collect();
            Error::request(format!(
                "unknown key `{}`; the keys are {}",
                quoted(name),
                known.join(", ")
            ))
        })
    }

    /// The name, such as `designed-distance`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What stands for the value in a manual, such as `S1,S2`; `None` if it is true or false.
    pub fn placeholder(&self) -> Option<&'static str> {
        (self.form != Form::Switch).then_some(self.placeholder)
    }

    /// What it means, in a line.
    pub fn description(&self) -> &'static str {
        self.help
    }
}
