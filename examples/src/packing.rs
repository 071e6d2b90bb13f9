//! Bin packing, as a problem of one's own. `src/bin/packer.rs` makes a command of it.

use std::path::Path;
use std::time::Duration;

use metaheur::ready::{Permutation, Swap};
use metaheur::{Annealing, Lex, Place, Rng, Violation};
use metaheur_files::{Locate, at_most, by_extension, each, json::Format, text, within};
use metaheur_problem::{Answer, Error, Findings, Problem, Request, Result, Verdict};
use metaheur_report::timeline::{Bar, Lane, Timeline};
use metaheur_report::{Checked, Html, Sheet, View, row};
use serde::{Deserialize, Serialize};

const FORMAT: Format = Format::new("packing", 1);
const MOST_ITEMS: usize = 2000;

/// Items that go into as few bins as can be.
#[derive(Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Packing {
    capacity: i64,
    sizes: Vec<i64>,
}

/// The items of each bin, numbered from 0.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Plan {
    bins: Vec<Vec<usize>>,
}

impl Packing {
    /// Random items.
    ///
    /// # Errors
    /// If they are too many.
    pub fn generate(items: usize, seed: u64) -> Result<Self> {
        at_most(items, MOST_ITEMS, "items")?;
        let mut rng = Rng::new(seed);
        Ok(Self { capacity: 100, sizes: (0..items).map(|_| rng.between(20, 70) as i64).collect() })
    }

    /// A lower bound: the bins that the items would fill if they could be cut.
    pub fn fewest_bins(&self) -> i64 {
        (self.sizes.iter().sum::<i64>() + self.capacity - 1) / self.capacity
    }

    fn validate(self) -> Result<Self> {
        within(self.capacity, 1..=1_000_000).within("capacity")?;
        at_most(self.sizes.len(), MOST_ITEMS, "items").within("sizes")?;
        each("sizes", &self.sizes, |&size| within(size, 1..=self.capacity))?;
        Ok(self)
    }

    /// Puts each item into the first bin that has room, and tells `placed`. Returns the loads.
    fn first_fit(&self, order: &[usize], mut placed: impl FnMut(usize, usize)) -> Vec<i64> {
        let mut loads = Vec::new();
        for &item in order {
            let bin = loads.iter().position(|load| load + self.sizes[item] <= self.capacity).unwrap_or(loads.len());
            if bin == loads.len() {
                loads.push(0);
            }
            loads[bin] += self.sizes[item];
            placed(item, bin);
        }
        loads
    }

    /// The bins, and then a reward for full ones, which leads the search towards an empty one.
    fn cost(&self, order: &[usize]) -> Lex<2> {
        let loads = self.first_fit(order, |_, _| {});
        Lex([loads.len() as i64, -loads.iter().map(|load| load * load).sum::<i64>()])
    }

    fn plan(&self, order: &[usize]) -> Plan {
        let mut bins = vec![Vec::new(); order.len()];
        let used = self.first_fit(order, |item, bin| bins[bin].push(item)).len();
        bins.truncate(used);
        Plan { bins }
    }
}

impl Problem for Packing {
    const NAME: &'static str = "packing";

    type Plan = Plan;
    type Report = Findings<i64>;
    type Cost = Lex<2>;
    type Method = ();

    fn read(path: &Path) -> Result<Self> {
        text::read(path, |text| FORMAT.read(text, Self::validate))
    }

    fn write(&self, path: &Path) -> Result<String> {
        by_extension(path, &[("json", ())])?;
        Ok(FORMAT.write(self))
    }

    fn read_plan(&self, path: &Path) -> Result<Plan> {
        let unknown = |item| Error::new(format!("there is no item {item}"), "number the items from 0");
        let is_known = |&item: &usize| self.sizes.get(item).map(drop).ok_or_else(|| unknown(item));
        let validate = |plan: Plan| each("bins", &plan.bins, |bin| bin.iter().try_for_each(is_known)).map(|_| plan);
        text::read(path, |text| FORMAT.read(text, validate))
    }

    fn write_plan(&self, plan: &Plan, _: &Path) -> Result<String> {
        Ok(FORMAT.write(plan))
    }

    fn check(&self, plan: &Plan) -> Findings<i64> {
        let mut violations = Vec::new();
        for (at, bin) in plan.bins.iter().enumerate() {
            let load: i64 = bin.iter().map(|&item| self.sizes[item]).sum();
            if load > self.capacity {
                let text = format!("bin {} holds {load}, and has room for {}", at + 1, self.capacity);
                violations.push(Violation::new("over-capacity", text).at(Place::Row(at)));
            }
        }
        let mut counts = vec![0; self.sizes.len()];
        plan.bins.iter().flatten().for_each(|&item| counts[item] += 1);
        for (item, count) in counts.into_iter().enumerate().filter(|it| it.1 != 1) {
            violations.push(Violation::new("not-once", format!("item {item} is packed {count} times")));
        }
        Findings::new(plan.bins.iter().filter(|bin| !bin.is_empty()).count() as i64, violations)
    }

    fn solve(&self, request: Request<Self>) -> Result<Answer<Self>> {
        let mut order: Vec<_> = (0..self.sizes.len()).collect();
        order.sort_by_key(|&item| -self.sizes[item]);
        if let Some(plan) = request.initial.filter(|plan| self.check(plan).is_feasible()) {
            // First fit over a valid plan's bins needs no more of them.
            order = plan.bins.concat();
        }
        let start = Permutation::new(order.len(), |order| self.cost(order)).with_values(order).expect("it is an order");
        let fewest = self.fewest_bins();
        let settings = request.settings.started(Duration::from_secs(2));
        let plan_of = |order: &Permutation<_>| Some(self.plan(order.values()));
        let setup = |_: &mut _| (start.clone(), Annealing::new().moves(Swap, 200));
        let outcome = request.feed.search(&settings, Some(Lex([fewest, 0])), plan_of, setup);
        Ok(Answer::checked(self, self.plan(outcome.best.values()), outcome.effort).with_bound(fewest))
    }

    fn objective_of(&self, Lex([bins, _]): Lex<2>) -> Option<f64> {
        Some(bins as f64)
    }
}

impl View for Packing {
    const TITLE: &'static str = "Bins";

    fn sheets(checked: &Checked<Self>) -> Vec<Sheet> {
        let sizes = &checked.instance.sizes;
        let bins = checked.plan.bins.iter().enumerate();
        let rows = bins.flat_map(|(at, bin)| bin.iter().map(move |&item| row![at + 1, item, sizes[item]]));
        vec![Sheet::new("Items", row!["bin", "item", "size"], rows)]
    }

    fn pictures(checked: &Checked<Self>) -> Html {
        let marks = checked.marks();
        let mut lanes = Vec::new();
        for (at, bin) in checked.plan.bins.iter().enumerate() {
            let mut lane = Lane::new(format!("bin {}", at + 1), []);
            let mut load = 0.0;
            for &item in bin {
                let size = checked.instance.sizes[item] as f64;
                lane.bars.push(Bar::new(format!("item {item}"), load, load + size).coloured(item));
                load += size;
            }
            lane.span = Some([0.0, checked.instance.capacity as f64]);
            lane.broken = marks.at([Place::Row(at)]);
            lanes.push(lane);
        }
        Html::section("Bins", "A line is room that is left.", Timeline::new(&lanes).draw(&lanes))
    }
}
