//! What a kind of field must do on one vector for the loops to do the rest.

use crate::kernel::label::Label;

/// Makes `$call` with the instructions of `$lanes` enabled. The arguments are borrowed: to move
/// them would copy them in wider pieces than they were written in, which stalls the CPU.
macro_rules! run {
    ($lanes:expr, $call:expr) => {
        $lanes.run(
            #[inline(always)]
            || $call,
        )
    };
}
pub(super) use run;

/// Field arithmetic on [`WIDTH`](Self::WIDTH) elements at once.
///
/// A multiply-add is cut into stages, so that a matrix product can share each among many
/// products: a scalar is prepared as a `Factor`, a vector as an `Operand`, and their products
/// gather in a `Sum` that is reduced once. Every method must be `#[inline(always)]`: it becomes
/// vector code only inside [`run`](Self::run).
pub(super) trait Lanes: Send + Sync + 'static {
    type Elem: Label;
    type Vector: Copy;
    type Factor: Copy;
    type Operand: Copy;
    type Sum: Copy;

    /// Elements in a vector.
    const WIDTH: usize;
    /// Vectors across a tile of the matrix product, 1, 2 or 4: as many as stay in registers.
    const TILE_VECTORS: usize;
    /// Whether [`accumulate_two`](Self::accumulate_two) is faster than two single steps.
    const PAIRED: bool = false;
    /// Whether a factor is so dear to prepare that long rows are best multiplied one by one.
    const STREAMS: bool = false;

    /// Calls `body` with this kernel's instructions enabled.
    fn run<R>(&self, body: impl FnOnce() -> R) -> R;

    /// How many products a `Sum` can take before it must be reduced: at least two.
    #[inline(always)]
    fn depth(&self) -> usize {
        usize::MAX
    }

    /// The same if they come two at a time, but for the last.
    #[inline(always)]
    fn paired_depth(&self) -> usize {
        self.depth()
    }

    /// Reads up to `WIDTH` elements, and fills up with zeros.
    fn load(&self, source: &[Self::Elem]) -> Self::Vector;
    /// Writes the lanes that `load` fills from a slice of this length.
    fn store(&self, vector: Self::Vector, target: &mut [Self::Elem]);

    fn splat(&self, a: Self::Elem) -> Self::Vector;
    fn add(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The sum of the lanes.
    fn total(&self, vector: Self::Vector) -> Self::Elem;

    fn factor(&self, a: Self::Elem) -> Self::Factor;
    fn operand(&self, vector: Self::Vector) -> Self::Operand;
    fn begin(&self, vector: Self::Vector) -> Self::Sum;
    fn accumulate(&self, sum: Self::Sum, factor: Self::Factor, operand: Self::Operand)
    -> Self::Sum;
    fn reduce(&self, sum: Self::Sum) -> Self::Vector;

    #[inline(always)]
    fn accumulate_two(
        &self,
        sum: Self::Sum,
        factors: [Self::Factor; 2],
        operands: [Self::Operand; 2],
    ) -> Self::Sum {
        self.accumulate(self.accumulate(sum, factors[0], operands[0]), factors[1], operands[1])
    }

    /// Adds the products of `a` and `b`, lane by lane.
    #[inline(always)]
    fn accumulate_pointwise(&self, sum: Self::Sum, a: Self::Vector, b: Self::Vector) -> Self::Sum {
        self.begin(self.add(self.reduce(sum), self.mul(a, b)))
    }

    /// Adds the dot product of `a` and `b` to the total of `sum`, with at most two products in
    /// any one lane.
    #[inline(always)]
    fn accumulate_dot(&self, sum: Self::Sum, a: Self::Vector, b: Self::Vector) -> Self::Sum {
        self.accumulate_pointwise(sum, a, b)
    }

    /// The function (u, v) ↦ u + a·v.
    #[inline(always)]
    fn multiplier(&self, a: Self::Elem) -> impl Fn(Self::Vector, Self::Vector) -> Self::Vector {
        let factor = self.factor(a);
        #[inline(always)]
        move |u, v| self.reduce(self.accumulate(self.begin(u), factor, self.operand(v)))
    }

    #[inline(always)]
    fn zero(&self) -> Self::Vector {
        self.splat(Self::Elem::default())
    }
}

/// What the butterflies of a transform need besides, on whole vectors over an odd prime.
pub(super) trait Twiddling: Lanes {
    /// The two words by which this kernel multiplies with the constant `a`.
    fn twiddle(&self, a: Self::Elem) -> [Self::Elem; 2];
    /// The product of `vector` and the constants whose two words are in the lanes of `twiddle`.
    fn twist(&self, vector: Self::Vector, twiddle: [Self::Vector; 2]) -> Self::Vector;
    fn sub(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// The vector that repeats `pattern`, whose length divides the width.
    fn repeat<const N: usize>(&self, pattern: &[Self::Elem; N]) -> Self::Vector;
    /// The perfect shuffle a0 b0 a1 b1 … of the lanes of two vectors.
    fn interleave(&self, pair: [Self::Vector; 2]) -> [Self::Vector; 2];
    /// The inverse of [`interleave`](Self::interleave).
    fn deinterleave(&self, pair: [Self::Vector; 2]) -> [Self::Vector; 2];

    /// The product of a − b and the constants of `twiddle`.
    #[inline(always)]
    fn twist_difference(
        &self,
        a: Self::Vector,
        b: Self::Vector,
        twiddle: [Self::Vector; 2],
    ) -> Self::Vector {
        self.twist(self.sub(a, b), twiddle)
    }
}

/// The part of [`Lanes`] that is trivial where a vector is one `$elem`, held in a `$word`. With no word
/// named, it is held in 64 bits, and is its own operand.
macro_rules! one_lane {
    ($elem:ty, $word:ty) => {
        type Elem = $elem;
        type Vector = $word;
        type Factor = $word;
        type Operand = $word;

        const WIDTH: usize = 1;
        const TILE_VECTORS: usize = 1;

        #[inline(always)]
        fn load(&self, source: &[$elem]) -> $word {
            self.splat(source[0])
        }

        #[inline(always)]
        fn store(&self, vector: $word, target: &mut [$elem]) {
            target[0] = self.total(vector);
        }

        #[inline(always)]
        fn splat(&self, a: $elem) -> $word {
            Into::<u64>::into(a) as $word
        }

        #[inline(always)]
        fn total(&self, vector: $word) -> $elem {
            <$elem as crate::kernel::label::Label>::truncate(vector.into())
        }

        #[inline(always)]
        fn factor(&self, a: $elem) -> $word {
            self.operand(self.splat(a))
        }

        #[inline(always)]
        fn accumulate_pointwise(&self, sum: Self::Sum, a: $word, b: $word) -> Self::Sum {
            self.accumulate(sum, self.operand(a), self.operand(b))
        }
    };
    ($elem:ty) => {
        one_lane!($elem, u64);

        #[inline(always)]
        fn operand(&self, vector: u64) -> u64 {
            vector
        }
    };
}
pub(super) use one_lane;
