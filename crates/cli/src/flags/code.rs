//! The flags that name a code: one for each of the library's keys.

use anyhow::Result;
use clap::error::ErrorKind;
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};
use workbench::{Code, Key, Keys, Limits, Spec};

pub(crate) struct CodeArgs(Keys);

impl CodeArgs {
    pub(crate) fn keys(&self) -> &Keys {
        &self.0
    }

    pub(crate) fn spec(&self) -> Result<Spec> {
        Ok(Spec::new(&self.0)?)
    }

    pub(crate) fn build(&self, limits: Limits) -> Result<Code> {
        Ok(self.spec()?.build(limits)?)
    }
}

fn flag(key: &Key) -> Arg {
    let flag = Arg::new(key.name()).long(key.name()).help(key.description()).help_heading("Code");
    match key.placeholder() {
        // Exponents and roots may be negative.
        Some(placeholder) => flag.value_name(placeholder).allow_hyphen_values(true),
        None => flag.action(ArgAction::SetTrue),
    }
}

impl Args for CodeArgs {
    fn augment_args(command: Command) -> Command {
        command.args(Key::ALL.iter().map(flag))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for CodeArgs {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut flags = Self(Keys::new());
        flags.update_from_arg_matches(matches)?;
        Ok(flags)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        let invalid = |problem: String| clap::Error::raw(ErrorKind::InvalidValue, problem);
        for key in Key::ALL {
            let name = key.name();
            let set = match key.placeholder().map(|_| matches.get_one::<String>(name)) {
                None => self.0.set(name, matches.get_flag(name)),
                Some(None) => Ok(()),
                Some(Some(text)) if text.starts_with("--") => {
                    return Err(invalid(format!("--{name} needs a value before {text}")));
                }
                Some(Some(text)) => self.0.set(name, text),
            };
            set.map_err(|error| invalid(error.to_string()))?;
        }
        Ok(())
    }
}
