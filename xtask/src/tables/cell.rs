//! A computed value, and how it stands to the figure that the paper prints for it.

#[derive(Clone, Debug)]
pub(super) struct Cell {
    pub(super) computed: String,
    pub(super) printed: Option<Printed>,
}

impl Cell {
    pub(super) fn new(computed: impl ToString) -> Self {
        Self::beside(computed, None)
    }

    pub(super) fn beside(computed: impl ToString, printed: Option<Printed>) -> Self {
        Self { computed: computed.to_string(), printed }
    }

    /// A value that may not exist, such as the radius of a decoder that corrects nothing.
    pub(super) fn maybe(computed: Option<impl ToString>) -> Self {
        computed.map_or_else(|| Self::new("none"), Self::new)
    }

    pub(super) fn verdict(&self) -> Option<Verdict> {
        self.printed.map(|printed| printed.judge(&self.computed))
    }
}

/// One printed figure.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Printed {
    Exact(&'static str),
    /// Rounded to the decimals that it has.
    About(&'static str),
    /// Known to be wrong. The correction is kept so that any third value still counts as a failure.
    Erratum {
        text: &'static str,
        correction: &'static str,
    },
}

/// How a computed value stands to the printed one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Verdict {
    Same,
    Erratum,
    Unexpected,
}

impl Printed {
    pub(super) fn parse(entry: &'static str) -> Option<Self> {
        if let Some((text, correction)) = entry.split_once('>') {
            return Some(Self::Erratum { text, correction });
        }
        (entry != "-").then(|| entry.strip_prefix('~').map_or(Self::Exact(entry), Self::About))
    }

    pub(super) fn text(self) -> &'static str {
        let (Self::Exact(text) | Self::About(text) | Self::Erratum { text, .. }) = self;
        text
    }

    pub(super) fn judge(self, computed: &str) -> Verdict {
        match self {
            Self::Exact(text) if text == computed => Verdict::Same,
            Self::About(text) if rounds_to(computed, text) => Verdict::Same,
            Self::Erratum { correction, .. } if correction == computed => Verdict::Erratum,
            _ => Verdict::Unexpected,
        }
    }
}

fn rounds_to(computed: &str, text: &str) -> bool {
    let decimals = text.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    computed.parse::<f64>().is_ok_and(|value| format!("{value:.decimals$}") == text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_known_correction_excuses_a_difference() {
        let judge = |entry, computed| Printed::parse(entry).map(|entry| entry.judge(computed));
        assert_eq!(judge("12", "12"), Some(Verdict::Same));
        assert_eq!(judge("12", "13"), Some(Verdict::Unexpected));
        assert_eq!(judge("20>12", "12"), Some(Verdict::Erratum));
        assert_eq!(judge("20>12", "13"), Some(Verdict::Unexpected));
        assert_eq!(judge("20>12", "20"), Some(Verdict::Unexpected));
        assert_eq!(judge("~0.5", "0.484"), Some(Verdict::Same));
        assert_eq!(judge("~0.97", "0.984"), Some(Verdict::Unexpected));
        assert_eq!(judge("-", "14"), None);
    }
}
