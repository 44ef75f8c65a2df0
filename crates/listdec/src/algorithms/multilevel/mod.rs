//! Level-by-level list decoding: generalized concatenated decoding, with Kötter-Vardy soft decoding
//! as the outer step.
//!
//! One axis is the *outer* one, and its points x index the *fibres*, copies of the other axes. Write
//! F = Σ f_b(X)·Y^b, and take the monomials Y^b, the *levels*, by ascending footprint. With the earlier
//! levels subtracted, let A(x, a) be the best agreement of fibre x with a polynomial of the remaining
//! monomials whose Y^b coefficient is a. If F agrees with the word in T places, then
//! Σ A(x, f_b(x)) ≥ T. So with multiplicities that grow with the *excess* of A over a threshold, f_b
//! has a high score, and a weighted interpolation finds it. `docs/decoders.md` has the full argument.
//!
//! | module | job |
//! |---|---|
//! | `plan`, `level` | for a code: the outer axis and the levels |
//! | `promises` | for a level: the agreement from which it succeeds on every word |
//! | `descent`, `step` | for a word: the search through the levels, and one level of it |
//! | `listers` | the *entries* (x, a, A(x, a)) above a threshold |
//! | `proofs` | thresholds and multiplicities that prove a level's list complete |
//!
//! In one variable a fibre is a single symbol, and this is Guruswami-Sudan.

mod cost;
mod decoder;
mod descent;
mod effort;
mod fibres;
mod level;
mod listers;
mod plan;
mod promises;
mod proofs;
mod scale;
mod shape;
mod step;

pub(crate) use decoder::Multilevel;
