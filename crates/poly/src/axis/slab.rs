//! An array seen along one of its indices.

use crate::parallel;

/// An array of shape `before × inputs × after` whose middle index becomes one of `outputs`.
#[derive(Clone, Copy)]
pub(crate) struct Slab {
    pub(crate) before: usize,
    pub(crate) inputs: usize,
    pub(crate) outputs: usize,
    pub(crate) after: usize,
}

impl Slab {
    /// A single line.
    pub(super) fn line(inputs: usize, outputs: usize) -> Self {
        Self { before: 1, inputs, outputs, after: 1 }
    }

    /// The number of lines along the middle index.
    pub(super) fn lines(self) -> usize {
        self.before * self.after
    }

    /// Replaces each line of `data`, which is not empty, by its `image`. They take this much `work`.
    pub(super) fn map_lines<E: Copy + Send + Sync>(
        self,
        data: &[E],
        work: f64,
        image: &(dyn Fn(&[E]) -> Vec<E> + Sync),
    ) -> Vec<E> {
        let Self { inputs, outputs, after, .. } = self;
        if self.lines() == 1 {
            return image(data);
        }
        let images = parallel::map(self.lines(), work, |line| {
            let block = &data[line / after * inputs * after..][..inputs * after];
            let entries: Vec<E> = block[line % after..].iter().step_by(after).copied().collect();
            image(&entries)
        });
        if after == 1 {
            return images.concat();
        }
        let mut result = Vec::with_capacity(self.lines() * outputs);
        for block in images.chunks_exact(after) {
            for i in 0..outputs {
                result.extend(block.iter().map(|line| line[i]));
            }
        }
        result
    }
}
