//! Symbols that are written in CCSDS's dual basis. They are converted where they enter a code or a
//! decoder, and where they leave it.

use std::borrow::Cow;

use avcodes::{DualBasis, Gf};

use crate::error::Result;
use crate::field::Field;
use crate::symbols::Symbols;
use crate::width::{ByWidth, dispatch};

/// How the elements of a code's field are written in its words and messages.
#[derive(Clone, Debug)]
pub(crate) enum Basis {
    /// As their labels.
    Conventional,
    Dual {
        field: Gf<u8>,
        tables: Box<DualBasis>,
    },
}

impl Basis {
    pub(crate) fn dual(field: &Field) -> Result<Self> {
        let tables = Box::new(dispatch!(field.typed(), |field| DualBasis::ccsds(field))?);
        let ByWidth::U8(field) = field.typed() else {
            unreachable!("GF(256) has bytes for labels")
        };
        Ok(Self::Dual { field: field.clone(), tables })
    }

    /// The labels of the elements that are written so.
    pub(crate) fn read<'a>(&self, written: &'a Symbols) -> Result<Cow<'a, Symbols>> {
        let Self::Dual { field, .. } = self else { return Ok(Cow::Borrowed(written)) };
        let mut word = written.typed(field)?.into_owned();
        self.read_bytes(word.symbols_mut());
        Ok(Cow::Owned(Symbols::of(word)))
    }

    /// How these elements of the field are written.
    pub(crate) fn write(&self, labels: Symbols) -> Symbols {
        let Self::Dual { field, .. } = self else { return labels };
        let mut word = labels.typed(field).expect("elements of the field").into_owned();
        self.write_bytes(word.symbols_mut());
        Symbols::of(word)
    }

    /// Like [`read`](Self::read), in place.
    pub(crate) fn read_bytes(&self, bytes: &mut [u8]) {
        if let Self::Dual { tables, .. } = self {
            for byte in bytes {
                *byte = tables.element(*byte);
            }
        }
    }

    /// Like [`write`](Self::write), in place.
    pub(crate) fn write_bytes(&self, labels: &mut [u8]) {
        if let Self::Dual { tables, .. } = self {
            for label in labels {
                *label = tables.byte(*label);
            }
        }
    }
}
