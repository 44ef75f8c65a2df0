//! avcodes
