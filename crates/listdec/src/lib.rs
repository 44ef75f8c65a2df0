//! listdec
