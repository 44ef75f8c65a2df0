//! A Hamming ball: the numbers in base q of which at most t digits are not zero, in ascending order.

pub(super) struct Ball {
    order: u64,
    weight: usize,
    /// The size of the ball, by its number of digits and then by its weight.
    sizes: Vec<Vec<u64>>,
}

impl Ball {
    pub(super) fn new(order: u64, digits: usize, weight: usize) -> Self {
        let weight = weight.min(digits);
        let mut sizes = vec![vec![1u64; weight + 1]; digits + 1];
        for length in 1..=digits {
            for t in 1..=weight {
                // The highest digit is zero, or it is one of q − 1 others and uses up some weight.
                let others = (order - 1).saturating_mul(sizes[length - 1][t - 1]);
                sizes[length][t] = sizes[length - 1][t].saturating_add(others);
            }
        }
        Self { order, weight, sizes }
    }

    pub(super) fn size(&self) -> u64 {
        self.sizes[self.digits()][self.weight]
    }

    /// The member that has `rank` members before it.
    pub(super) fn member(&self, mut rank: u64) -> Member {
        let mut digits = vec![0; self.digits()];
        let mut spare = self.weight;
        for (place, digit) in digits.iter_mut().enumerate().rev() {
            let with_zero = self.sizes[place][spare];
            if rank >= with_zero {
                spare -= 1;
                let with_each_other = self.sizes[place][spare];
                *digit = 1 + (rank - with_zero) / with_each_other;
                rank = (rank - with_zero) % with_each_other;
            }
        }
        Member { order: self.order, digits, spare }
    }

    fn digits(&self) -> usize {
        self.sizes.len() - 1
    }
}

pub(super) struct Member {
    order: u64,
    /// The lowest first.
    digits: Vec<u64>,
    /// How many more digits may differ from zero.
    spare: usize,
}

impl Member {
    pub(super) fn digits(&self) -> &[u64] {
        &self.digits
    }

    /// Counts up to the next member, and reports each digit that changes: its place, its old value
    /// and its new one.
    #[inline]
    pub(super) fn advance(&mut self, mut report: impl FnMut(usize, u64, u64)) {
        for (place, digit) in self.digits.iter_mut().enumerate() {
            let old = *digit;
            if old == 0 {
                // With no weight to spare, the zeros below the lowest other digit must stay.
                let Some(spare) = self.spare.checked_sub(1) else { continue };
                self.spare = spare;
            }
            if old + 1 < self.order {
                *digit = old + 1;
                return report(place, old, old + 1);
            }
            *digit = 0;
            self.spare += 1;
            report(place, old, 0);
        }
    }
}

#[cfg(test)]
mod tests {
    use itertools::{Itertools, iproduct};

    use super::Ball;

    #[test]
    fn counting_up_and_ranks_give_the_numbers_of_low_weight() {
        for (order, digits, weight) in iproduct!([2u64, 3, 5], 0..5, 0..6) {
            let spell = |number| (0..digits).map(|i| number / order.pow(i) % order).collect_vec();
            let is_light = |digits: &Vec<u64>| digits.iter().filter(|&&d| d > 0).count() <= weight;
            let expected = (0..order.pow(digits)).map(spell).filter(is_light).collect_vec();

            let ball = Ball::new(order, digits as usize, weight);
            assert_eq!(ball.size(), expected.len() as u64);
            let mut counted = ball.member(0);
            for (rank, digits) in (0..).zip(&expected) {
                assert_eq!(counted.digits(), digits);
                assert_eq!(ball.member(rank).digits(), digits);
                counted.advance(|_, _, _| {});
            }
        }
    }
}
