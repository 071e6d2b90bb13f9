//! A command for a problem of one's own. Try `packer packing generate --output items.json`, and then `packer packing solve
//! items.json --report bins.html`.

use std::process::ExitCode;

use metaheur_cli::{App, Command, clap};
use metaheur_examples::packing::Packing;

#[derive(clap::Args)]
struct Size {
    /// Its items
    #[arg(long, value_name = "N", default_value_t = 60)]
    items: usize,
}

fn main() -> ExitCode {
    let packing = Command::new("Items in as few bins as can be");
    let packing = packing.generate(|size: Size, seed| Packing::generate(size.items, seed));
    App::new("packer").problem(packing).run()
}
