//! Protecting, damaging and repairing a stream of raw bytes, one symbol a byte.
//!
//! A stream is cut into blocks, with no header and no padding. With the key `reed-solomon` the last
//! block may be shorter: it is a word of the code that is shortened to fit, as reedsolo writes it.
//! Blocks are answered in order as they arrive, on all cores and in constant memory.
//!
//! ```
//! use workbench::bytes::{self, Protector, Repairer};
//! use workbench::{Channel, Code, Keys, Method, Radius, Settings, Watch};
//!
//! let code = Code::new(&Keys::new().with("code", "dvb")?)?;
//! let (data, watch) = (vec![b'x'; 1000], Watch::new());
//! let (mut sent, mut received, mut repaired) = (Vec::new(), Vec::new(), Vec::new());
//! Protector::new(&code)?.run(&mut &data[..], &mut sent, &watch)?;
//! bytes::corrupt(&code, &Channel::errors(8), 1, &mut &sent[..], &mut received, &watch)?;
//!
//! let repairer = Repairer::new(&code, Method::Auto, &Settings::default(), Radius::Guaranteed)?;
//! let summary = repairer.run(&mut &received[..], &mut repaired, &watch, &mut |failure| {
//!     eprintln!("{failure}");
//! })?;
//! assert_eq!((repaired, summary.repaired, summary.failed), (data, 6, 0));
//! # Ok::<(), workbench::Error>(())
//! ```

mod blocks;
mod corrupt;
mod nearest;
mod outcome;
mod parity;
mod protect;
mod repair;
mod stream;

pub use corrupt::corrupt;
pub use outcome::{Cause, Failure, Summary};
pub use protect::Protector;
pub use repair::Repairer;
