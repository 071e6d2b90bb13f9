//! A problem's verbs and flags, as the parser needs them.

use std::path::PathBuf;

use clap::builder::PossibleValuesParser;
use clap::{Arg, ArgAction, Args, value_parser};
use metaheur_report::View;

use super::{Command, Hook, Text};
use crate::flags::{GenerateFlags, MethodFlag, OutputPath, SearchFlags};
use crate::handout::HandoutFlags;

fn path(id: &'static str) -> Arg {
    Arg::new(id).value_parser(value_parser!(PathBuf))
}

// A struct of flags sets its verb's `about` to its own comment, so ours is set last.
impl<P: View> Command<P> {
    pub(crate) fn definition(&self) -> clap::Command {
        let own = self.verbs.iter().map(|verb| (verb.hook.add_flags)(clap::Command::new(verb.name)).about(verb.about));
        clap::Command::new(P::NAME)
            .about(self.about)
            .subcommands([self.solve_verb(), self.check_verb()])
            .subcommands(own)
            .subcommands(self.generate.as_ref().map(|hook| self.generate_verb(hook)))
            .subcommands(self.converts.then(|| self.convert_verb()))
            .subcommands(Self::schema_verb())
    }

    fn help(&self, kind: Text, usual: &'static str) -> &'static str {
        self.own_text(kind).unwrap_or(usual)
    }

    /// The start of a verb that reads an instance.
    fn reading(&self, verb: &'static str) -> clap::Command {
        let instance = path("instance").value_name("INSTANCE").required(true);
        clap::Command::new(verb).arg(instance.help(self.help(Text::Instance, "The problem's file")))
    }

    fn solve_verb(&self) -> clap::Command {
        let initial = path("initial").long("initial").value_name(P::PLAN.to_uppercase());
        let verb = (self.input.add_flags)(self.reading("solve"));
        let verb = MethodFlag::<P>::augment_args(SearchFlags::augment_args(verb));
        let verb = verb.arg(initial.help(self.help(Text::Initial, "Start from this plan; any part of it may change")));
        let verb = (self.solve.add_flags)(verb).about(self.help(Text::Solve, "Find a good plan"));
        self.folders.iter().fold(verb, |verb, folders| verb.after_help(folders.help))
    }

    fn check_verb(&self) -> clap::Command {
        let plan = path(P::PLAN).value_name(P::PLAN.to_uppercase()).required(true);
        let json = Arg::new("json").long("json").action(ArgAction::SetTrue);
        let verb = (self.input.add_flags)(self.reading("check"))
            .arg(plan.help(self.help(Text::Plan, "The plan")))
            .arg(json.help("Print one line of JSON and nothing else"));
        let about = self.help(Text::Check, "Name each rule that a plan breaks, and its objective");
        HandoutFlags::augment_args(verb).about(about)
    }

    fn generate_verb<F: ?Sized>(&self, hook: &Hook<F>) -> clap::Command {
        let verb = GenerateFlags::augment_args((hook.add_flags)(clap::Command::new("generate")));
        verb.about(self.help(Text::Generate, "Make a random problem that has a valid plan"))
    }

    fn convert_verb(&self) -> clap::Command {
        let output =
            Arg::new("output").value_parser(value_parser!(OutputPath)).long("output").short('o').value_name("PATH");
        let output = output.help("Write it here, in the format that the extension names [default: print it]");
        self.reading("convert").arg(output).about(self.help(Text::Convert, "Write a problem in another format"))
    }

    fn schema_verb() -> Option<clap::Command> {
        let kinds = PossibleValuesParser::new(P::SCHEMAS.iter().map(|schema| schema.file));
        let file = Arg::new("file").value_name("FILE").value_parser(kinds).default_value(P::SCHEMAS.first()?.file);
        Some(clap::Command::new("schema").arg(file.help("The kind of file")).about("Print the JSON Schema of a file"))
    }
}
