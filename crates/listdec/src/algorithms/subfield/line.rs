//! The Reed-Solomon decoder that the subfield decoder hands its words to.

use avcodes::Word;
use gf::{Field, Gf, Width};
use poly::Grid;

use crate::algorithms::guruswami_sudan::GuruswamiSudan;
use crate::options::Options;
use crate::shared::engine::Listing;
use crate::shared::meter::Meter;

/// Lists the polynomials of the trick's degree near a word.
pub(super) type Lister<F> =
    dyn Fn(&Word<<F as Field>::Elem>, usize, &mut Meter) -> Listing<F> + Send + Sync;

/// Guruswami-Sudan on a line.
pub(super) fn line_decoder<F: Field>(
    line: Grid<F>,
    degree: usize,
    options: &Options,
) -> Box<Lister<F>> {
    let decoder = GuruswamiSudan::new(&line, degree, options);
    Box::new(move |word, radius, meter| decoder.run(word, radius, meter))
}

/// The widths of the extensions. Their decoders are reached through functions that are not generic,
/// so they are compiled once, here, and not again in every crate that decodes over some other field.
pub(super) trait ExtensionWidth: Width {
    fn line_decoder(
        line: Grid<Gf<Self>>,
        degree: usize,
        options: &Options,
    ) -> Box<Lister<Gf<Self>>>;
}

macro_rules! extension_widths {
    ($($width:ty),*) => {$(
        impl ExtensionWidth for $width {
            #[inline(never)]
            fn line_decoder(
                line: Grid<Gf<Self>>,
                degree: usize,
                options: &Options,
            ) -> Box<Lister<Gf<Self>>> {
                line_decoder(line, degree, options)
            }
        }
    )*};
}

extension_widths!(u8, u16, u32);
