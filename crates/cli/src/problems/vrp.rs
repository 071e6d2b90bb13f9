//! `metaheur vrp`.

use clap::{Args, ValueEnum};
use metaheur_files::Result;
use metaheur_routing::vrp::{Generator, Instance, Rounding};

use crate::{Call, Command, Text};

pub(crate) fn command() -> Command<Instance> {
    Command::new("Vehicle routing with capacities and time windows")
        .text(Text::Solve, "Find short routes")
        .text(Text::Check, "Name each rule that routes break, and their distance")
        .text(Text::Generate, "Make a random problem that has a valid plan, as VRPLIB")
        .text(Text::Instance, "The problem: VRPLIB, or Solomon's layout")
        .text(Text::Plan, "The routes, as VRPLIB's .sol")
        .text(Text::Initial, "Start from these routes")
        .text(Text::Conflicts, "Why no valid plan exists")
        .input(Input::apply)
        .generate(|it: Size, seed| Generator::new().customers(it.customers).windows(!it.no_windows).generate(seed))
}

#[derive(Args)]
struct Size {
    /// Its customers
    #[arg(long, value_name = "N", default_value_t = 100)]
    customers: usize,
    /// Give them no time windows
    #[arg(long)]
    no_windows: bool,
}

#[derive(Args)]
struct Input {
    /// How each leg is rounded [default: exact for a matrix, else dimacs with time windows and nearest without]
    #[arg(long, value_enum)]
    round: Option<RoundFlag>,
}

#[derive(Clone, Copy, ValueEnum)]
enum RoundFlag {
    /// Down to a tenth
    Dimacs,
    /// To the nearest whole number
    Nearest,
    /// Not at all
    Exact,
}

impl Input {
    fn apply(self, instance: Instance, _: &mut Call) -> Result<Instance> {
        Ok(match self.round {
            None => instance,
            Some(RoundFlag::Dimacs) => instance.with_rounding(Rounding::Dimacs),
            Some(RoundFlag::Nearest) => instance.with_rounding(Rounding::Nearest),
            Some(RoundFlag::Exact) => instance.with_rounding(Rounding::Exact),
        })
    }
}
