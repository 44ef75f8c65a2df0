//! On a CPU without kernels, every field goes one element at a time.

pub(crate) mod select {
    use crate::butterflies::Butterflies;
    use crate::kernel::isa::Kernel;
    use crate::kernel::slices::SharedSlices;
    use crate::logs::Logs;
    use crate::residues::Residues;

    pub(crate) use self::{none as for_u8, none as for_u16, none as for_u32, none as for_u64};

    pub(crate) fn none<W>(_: &Residues, _: Option<&Logs>, _: Kernel) -> Option<SharedSlices<W>> {
        None
    }

    pub(crate) fn butterflies<W>(
        _: &Residues,
        _: Kernel,
        _: &[W],
    ) -> Option<Box<dyn Butterflies<W>>> {
        None
    }
}
