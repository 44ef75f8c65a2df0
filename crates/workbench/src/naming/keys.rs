//! The values of the keys, before they are checked.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::table::{Form, Key};
use crate::error::{Error, Result, quoted};

/// The keys that name a code, each with its value as it would be typed after a flag of `avc`.
///
/// ```
/// use workbench::{Keys, Spec};
///
/// let keys = Keys::new().with("field", "2^6")?.with("sizes", [64, 8])?.with("degree", 15)?;
/// assert_eq!(keys.get("sizes"), Some("64,8"));
/// assert_eq!(Spec::new(&keys)?.sizes(), [64, 8]);
/// # Ok::<(), workbench::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Keys(BTreeMap<&'static str, String>);

impl Keys {
    /// No keys.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets one of [`Key::ALL`]. The value is checked only with the others, by
    /// [`Spec::new`](crate::Spec::new).
    pub fn set(&mut self, name: &str, value: impl Into<Value>) -> Result<()> {
        let key = Key::named(name)?;
        let text = value.into().text;
        match (key.form, text.as_str()) {
            (Form::Switch, "false") => self.remove(key.name()),
            (Form::Switch, other) if other != "true" => {
                let problem = format!("`{name}` must be true or false, not `{}`", quoted(other));
                return Err(Error::request(problem));
            }
            _ => self.put(key.name(), text),
        }
        Ok(())
    }

    /// These keys with one more; see [`set`](Self::set).
    pub fn with(mut self, name: &str, value: impl Into<Value>) -> Result<Self> {
        self.set(name, value)?;
        Ok(self)
    }

    /// The value of a key, which is `true` for a switch that is on.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.get(name.replace('_', "-").as_str()).map(String::as_str)
    }

    /// The keys that are set, in the order of [`Key::ALL`], with their values.
    pub fn iter(&self) -> impl Iterator<Item = (&'static Key, &str)> {
        Key::ALL.iter().filter_map(|key| Some((key, self.get(key.name())?)))
    }

    /// The same as flags of `avc`, quoted for a shell.
    pub fn to_flags(&self) -> String {
        let is_safe = |c: char| c.is_ascii_alphanumeric() || ",./+-_".contains(c);
        let flag = |(key, text): (&Key, &str)| match key.form {
            Form::Switch => format!("--{}", key.name()),
            _ if !text.is_empty() && text.chars().all(is_safe) => {
                format!("--{} {text}", key.name())
            }
            _ => format!("--{} '{}'", key.name(), text.replace('\'', r"'\''")),
        };
        self.iter().map(flag).join(" ")
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    /// Sets a key that is known to exist.
    pub(crate) fn put(&mut self, name: &'static str, text: impl ToString) {
        debug_assert!(Key::named(name).is_ok());
        self.0.insert(name, text.to_string());
    }

    pub(crate) fn remove(&mut self, name: &str) {
        self.0.remove(name);
    }

    /// What `parse` makes of a key's value, if it has one. An error names the key.
    pub(crate) fn read<T>(
        &self,
        name: &'static str,
        parse: impl FnOnce(&str) -> Result<T>,
    ) -> Result<Option<T>> {
        self.get(name).map(parse).transpose().map_err(|error| error.in_key(name))
    }

    /// The one of these keys that is set, and its value. They are the ways to give `what`.
    pub(crate) fn one_of(
        &self,
        what: &str,
        names: &[&'static str],
    ) -> Result<(&'static str, &str)> {
        let given = names.iter().filter_map(|&name| Some((name, self.get(name)?)));
        given.exactly_one().map_err(|_| {
            let (last, others) = names.split_last().expect("some ways");
            let others = others.join(", --");
            Error::request(format!("give {what} with exactly one of --{others} and --{last}"))
        })
    }
}

/// The value of a key: text, a number, a switch, a list of those, or a list of lists.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Value {
    text: String,
    is_list: bool,
}

macro_rules! scalar_values {
    ($($scalar:ty),*) => {$(
        impl From<$scalar> for Value {
            fn from(scalar: $scalar) -> Self {
                scalar.to_string().into()
            }
        }
    )*};
}

scalar_values!(&str, &String, bool, u8, u16, u32, u64, u128, usize, i32, i64, f64);

/// Text with a comma is a list, so that `["1,2", "3,4"]` has two rows.
impl From<String> for Value {
    fn from(text: String) -> Self {
        Self { is_list: text.contains(','), text }
    }
}

/// Items are joined by commas, and lists by semicolons.
impl<T: Into<Self>> FromIterator<T> for Value {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        /// Stands between the items until it is known whether one of them is a list.
        const PENDING: char = '\u{1f}';
        let mut text = String::new();
        let mut nested = false;
        for (index, item) in items.into_iter().enumerate() {
            let item: Self = item.into();
            if index > 0 {
                text.push(PENDING);
            }
            text.push_str(&item.text);
            nested |= item.is_list;
        }
        Self { text: text.replace(PENDING, if nested { ";" } else { "," }), is_list: true }
    }
}

impl<T: Into<Self>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Self {
        items.into_iter().collect()
    }
}

impl<T: Into<Self>, const N: usize> From<[T; N]> for Value {
    fn from(items: [T; N]) -> Self {
        items.into_iter().collect()
    }
}

impl<T: Into<Self> + Clone> From<&[T]> for Value {
    fn from(items: &[T]) -> Self {
        items.iter().cloned().collect()
    }
}

impl Value {
    pub(super) fn text(&self) -> &str {
        &self.text
    }
}
