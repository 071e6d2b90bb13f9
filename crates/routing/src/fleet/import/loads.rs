//! The columns of amounts, whose headings name their units: `Delivery (kg)`, `Pallets`, `Max weight [t]`.

use metaheur_files::table::import::{Cells, Import};
use metaheur_files::{Decimal, Error, Result, quoted, unknown};

use crate::fleet::limits;
use crate::fleet::problem::Amounts;

const DELIVERY: [&str; 10] =
    ["delivery", "deliveries", "deliver", "demand", "load", "quantity", "qty", "amount", "drop", "size"];
const PICKUP: [&str; 8] = ["pickup", "pickups", "pick", "collect", "collection", "return", "returns", "empties"];
const CAPACITY: [&str; 7] = ["capacity", "payload", "max", "maximum", "load", "holds", "size"];
const FILLERS: [&str; 5] = ["in", "of", "up", "total", "no"];
/// What is measured where no unit is named.
const MEASURES: [&str; 2] = ["weight", "volume"];
/// The unit of a column that names nothing.
const BARE: &str = "load";
/// Each spelling of a unit, its name, and how many of that one is.
const UNITS: [(&[&str], &str, f64); 11] = [
    (&["kg", "kgs", "kilo", "kilos", "kilograms"], "kg", 1.0),
    (&["t", "tonne", "tonnes"], "kg", 1000.0),
    (&["g", "grams"], "kg", 0.001),
    (&["lb", "lbs"], "kg", 0.453_592_37),
    (&["m3", "m³", "cbm"], "m³", 1.0),
    (&["l", "litre", "litres", "liter", "liters"], "m³", 0.001),
    (&["pallet", "pallets"], "pallets", 1.0),
    (&["crate", "crates"], "crates", 1.0),
    (&["box", "boxes"], "boxes", 1.0),
    (&["parcel", "parcels", "package", "packages"], "parcels", 1.0),
    (&["pc", "pcs", "piece", "pieces", "unit", "units", "items"], "pieces", 1.0),
];

/// What a column counts in.
#[derive(Clone, Debug, PartialEq)]
struct Unit {
    name: String,
    /// How many of that one of its numbers is.
    factor: f64,
}

#[derive(Default)]
pub(super) struct Columns {
    deliveries: Vec<(usize, Unit)>,
    pickups: Vec<(usize, Unit)>,
    capacities: Vec<(usize, Unit)>,
}

fn known_unit(word: &str) -> Option<Unit> {
    UNITS.iter().find(|unit| unit.0.contains(&word)).map(|unit| Unit { name: unit.1.into(), factor: unit.2 })
}

/// The unit of a heading that has a word for a role. `may_lack_role` lets it be a unit or a measure alone.
fn unit_of(name: &str, bracketed: &str, role: &[&str], may_lack_role: impl Fn(&str) -> bool) -> Option<Unit> {
    let name = name.to_lowercase();
    let words: Vec<_> =
        name.split(|c: char| !c.is_alphanumeric()).filter(|it| !it.is_empty() && !FILLERS.contains(it)).collect();
    let rest: Vec<_> = words.iter().copied().filter(|word| !role.contains(word)).collect();
    let bracketed = Some(bracketed.to_lowercase()).filter(|it| !it.is_empty());
    let word = bracketed.as_deref().or(rest.last().copied()).unwrap_or(BARE);
    let is_measure = |word: &&str| MEASURES.contains(word) || known_unit(word).is_some() || may_lack_role(word);
    // `Delivery date` and `Max speed` are no amounts, but `Capacity (trays)` and `Capacity trays` are.
    let is_amount = rest.iter().all(is_measure) || words.first() == Some(&"capacity");
    (is_amount && !words.is_empty()).then(|| known_unit(word).unwrap_or(Unit { name: word.into(), factor: 1.0 }))
}

impl Columns {
    pub(super) fn adopt(stops: &mut Import, vehicles: &mut Import) -> Result<Self> {
        let capacities = vehicles.adopt("capacity", |name, unit| unit_of(name, unit, &CAPACITY, |_| false))?;
        let is_held = |word: &str| capacities.iter().any(|column| column.1.name == word);
        let is_pickup =
            |name: &str| name.to_lowercase().split(|c: char| !c.is_alphanumeric()).any(|it| PICKUP.contains(&it));
        let pickups =
            stops.adopt("pickup", |name, unit| unit_of(name, unit, &PICKUP, is_held).filter(|_| is_pickup(name)))?;
        let deliveries = stops.adopt("delivery", |name, unit| unit_of(name, unit, &DELIVERY, is_held))?;
        let mut columns = Self { deliveries, pickups, capacities };
        columns.name_bare_units();
        vehicles.at_headings(admit_once(&columns.capacities, vehicles))?;
        stops.at_headings(admit_once(&columns.deliveries, stops).and(admit_once(&columns.pickups, stops)))?;
        stops.at_headings(columns.admit_units())?;
        Ok(columns)
    }

    /// A column without a unit has that of the other table, if only one can be meant.
    fn name_bare_units(&mut self) {
        let mut columns: Vec<_> =
            self.capacities.iter_mut().chain(&mut self.deliveries).chain(&mut self.pickups).collect();
        for (bare, only) in [("weight", Some("kg")), ("volume", Some("m³")), (BARE, None)] {
            let may_be_meant = |unit: &&Unit| unit.name != bare && only.is_none_or(|only| unit.name == only);
            let named: Vec<_> = columns.iter().map(|column| &column.1).filter(may_be_meant).cloned().collect();
            if let Some(unit) = named.first().filter(|&first| named.iter().all(|unit| unit == first)) {
                columns.iter_mut().filter(|column| column.1.name == bare).for_each(|column| column.1 = unit.clone());
            }
        }
        // Litres stay litres, unless they meet cubic metres. That keeps small amounts exact.
        if columns.iter().any(|column| column.1.name == "m³" && column.1.factor < 1.0) {
            for (_, unit) in columns.into_iter().filter(|column| column.1.name == "m³") {
                *unit = Unit { name: "l".into(), factor: 1000.0 * unit.factor };
            }
        }
    }

    fn admit_units(&self) -> Result<()> {
        let held = || self.capacities.iter().map(|column| &*column.1.name);
        match self.deliveries.iter().chain(&self.pickups).find(|column| held().all(|name| name != column.1.name)) {
            Some((_, unit)) if self.capacities.is_empty() => {
                let cause = format!("no vehicle has a capacity for {}", quoted(&unit.name));
                Err(Error::new(cause, format!("give the vehicles the column `Capacity ({})`", unit.name)))
            }
            Some((_, unit)) => Err(unknown("unit", &unit.name, held())),
            None => Ok(()),
        }
    }

    pub(super) fn delivery(&self, cells: &Cells) -> Result<Amounts> {
        amounts(&self.deliveries, cells)
    }

    pub(super) fn pickup(&self, cells: &Cells) -> Result<Amounts> {
        amounts(&self.pickups, cells)
    }

    pub(super) fn capacity(&self, cells: &Cells) -> Result<Amounts> {
        let capacity = amounts(&self.capacities, cells)?;
        match self.capacities.iter().find(|column| !capacity.contains_key(&column.1.name)) {
            Some((_, unit)) => Err(Error::new(format!("it has no capacity for {}", quoted(&unit.name)), "fill it in")),
            None => Ok(capacity),
        }
    }
}

fn admit_once(columns: &[(usize, Unit)], table: &Import) -> Result<()> {
    for (at, (column, unit)) in columns.iter().enumerate() {
        if let Some((earlier, _)) = columns[..at].iter().find(|earlier| earlier.1.name == unit.name) {
            let [one, other] = [earlier, column].map(|&it| quoted(table.table().headings().get(it)));
            return Err(Error::new(
                format!("both {one} and {other} count {}", quoted(&unit.name)),
                "keep one, or name their units",
            ));
        }
    }
    Ok(())
}

fn amounts(columns: &[(usize, Unit)], cells: &Cells) -> Result<Amounts> {
    let mut amounts = Amounts::new();
    for (column, unit) in columns {
        let Some((number, written)) = cells.quantity(*column)? else { continue };
        let factor = match known_unit(written) {
            _ if written.is_empty() => unit.factor,
            Some(own) if own.name == unit.name => own.factor,
            Some(own) if own.name == "m³" && unit.name == "l" => 1000.0 * own.factor,
            _ => {
                let cause = format!("an amount is in {written}, and its column counts {}", quoted(&unit.name));
                return Err(Error::new(cause, "put one unit in the heading, as in `Delivery (kg)`"));
            }
        };
        amounts.insert(unit.name.clone(), Decimal::nearest(crate::vrplib::amount(number * factor, limits::NUMBER)?));
    }
    Ok(amounts)
}
