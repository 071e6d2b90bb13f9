//! A command for a problem of one's own, with a flag and a verb of its own. `packer --help` shows how to call it.

use std::path::PathBuf;
use std::process::ExitCode;

use metaheur_cli::{App, Call, Command, Job, OutputPath, Reply, clap};
use metaheur_examples::packing::Packing;
use metaheur_problem::{Answer, Problem, Result};
use metaheur_report::Html;

const EXAMPLES: &str = "\
packer packing generate --output items.json
packer packing solve items.json --output bins.json --report bins.html --label Monday --count count.txt
packer packing check items.json bins.json --export bins.xlsx
packer packing bound items.json";

#[derive(clap::Args)]
struct Size {
    /// Its items
    #[arg(long, value_name = "N", default_value_t = 60)]
    items: usize,
}

#[derive(clap::Args)]
struct Shipment {
    /// Name the shipment in the answer and the report
    #[arg(long)]
    label: Option<String>,
    /// Write the number of bins to this file
    #[arg(long, value_name = "FILE")]
    count: Option<OutputPath>,
}

#[derive(clap::Args)]
struct Items {
    /// The items
    file: PathBuf,
}

fn solve(shipment: Shipment, job: &mut Job<Packing>) -> Result<Answer<Packing>> {
    let count = shipment.count.map(|path| job.call().claim(path)).transpose()?;
    let answer = job.instance().solve(job.request()?)?;
    if let (Some(output), Some(bins)) = (count, answer.objective()) {
        job.add_file(output, format!("{bins}\n"));
    }
    if let Some(label) = shipment.label {
        job.add_text(&format!("Shipment {label}\n"));
        job.add_pictures(Html::paragraph(&label));
        job.add_keys(serde_json::json!({ "label": label }));
    }
    Ok(answer)
}

fn bound(items: Items, _: &mut Call) -> Result<Reply> {
    Ok(Reply::text(format!("{}\n", Packing::read(&items.file)?.fewest_bins()), true))
}

fn main() -> ExitCode {
    let packing = Command::new("Items in as few bins as can be")
        .generate(|size: Size, seed| Packing::generate(size.items, seed))
        .solve(solve)
        .verb("bound", "Print a number of bins that no plan can beat", bound);
    App::new("packer").version("1.0").examples(EXAMPLES).problem(packing).run()
}
