//! VRPLIB: `KEY : value` lines, and then sections of numbers.

use metaheur_files::{Error, Lines, Locate, Result, at_most, text, unknown};

use crate::vrp::{Node, Problem, limits};
use crate::vrplib::weights::Weights;
use crate::vrplib::{File, matrix, numbered_row};

/// Any other, such as a limit on a route's length, would be a rule that is not kept.
const KEYS: [&str; 18] = [
    "NAME",
    "COMMENT",
    "TYPE",
    "DIMENSION",
    "VEHICLES",
    "CAPACITY",
    "SERVICE_TIME",
    "EDGE_WEIGHT_TYPE",
    "EDGE_WEIGHT_FORMAT",
    "NODE_COORD_TYPE",
    "DISPLAY_DATA_TYPE",
    "NODE_COORD_SECTION",
    "DEMAND_SECTION",
    "TIME_WINDOW_SECTION",
    "SERVICE_TIME_SECTION",
    "EDGE_WEIGHT_SECTION",
    "DISPLAY_DATA_SECTION",
    "DEPOT_SECTION",
];

/// A file with the keys that this problem knows.
struct Plain<'t>(File<'t>);

impl Plain<'_> {
    /// Hands each node its row of a section, and notes the row's line for `field`.
    fn section<const N: usize>(
        &self,
        (key, field): (&str, &str),
        columns: [&str; N],
        (nodes, lines): (&mut [Node], &mut Lines),
        set: fn(Node, [f64; N]) -> Node,
    ) -> Result<()> {
        let rows = self.0.rows(key, nodes.len(), "DIMENSION")?;
        for (index, (node, (line, words))) in nodes.iter_mut().zip(rows).enumerate() {
            *node = set(*node, numbered_row(words, index + 1, columns).at_line(*line)?);
            lines.note(format!("nodes[{index}]{field}"), *line);
        }
        Ok(())
    }

    fn matrix(&self, size: usize, weights: Weights) -> Result<Option<Vec<Vec<f64>>>> {
        let explicit = self.0.value("EDGE_WEIGHT_TYPE", |kind| match &*kind.to_uppercase() {
            "EXPLICIT" => Ok(true),
            "EUC_2D" if !self.0.has("EDGE_WEIGHT_SECTION") => Ok(false),
            "EUC_2D" => Err(Error::new("the file also has a matrix", "write EXPLICIT, or remove the matrix")),
            _ => Err(unknown("EDGE_WEIGHT_TYPE", kind, ["EUC_2D", "EXPLICIT"])),
        })?;
        let read = || {
            let entry = self.0.entry("EDGE_WEIGHT_SECTION")?;
            matrix::unfold(self.0.entry("EDGE_WEIGHT_FORMAT")?.value, size, weights, false).at_line(entry.line)
        };
        explicit.then(read).transpose()
    }

    /// Whether the type promises time windows.
    fn admit(&self) -> Result<bool> {
        if let Some(depots) = self.0.get("DEPOT_SECTION") {
            let words: Vec<_> =
                depots.rows.iter().flat_map(|row| &row.1).map(|word| word.parse::<f64>().ok()).collect();
            if !matches!(words[..], [Some(1.0)] | [Some(1.0), Some(-1.0)]) {
                return Err(
                    Error::new("node 1 is not the only depot", "list one depot, as node 1").at_line(depots.line)
                );
            }
        }
        let types = ["CVRP", "ACVRP", "VRP", "VRPTW", "CVRPTW"];
        let kind = |word: &str| {
            types.into_iter().find(|it| it.eq_ignore_ascii_case(word)).ok_or_else(|| unknown("TYPE", word, types))
        };
        Ok(self.0.optional("TYPE", kind)?.is_some_and(|kind| kind.ends_with("TW")))
    }
}

pub(super) fn read(text: &str, weights: Weights, lines: &mut Lines) -> Result<Problem> {
    let plain = Plain(File::parse(text, &weights, &KEYS)?);
    let file = &plain.0;
    let customers = |word| {
        (text::whole(word)? as usize).checked_sub(1).ok_or_else(|| Error::new("there is no depot", "count it too"))
    };
    let size = 1 + file.value("DIMENSION", |word| {
        customers(word).and_then(|it| at_most(it, limits::CUSTOMERS, "customers").map(|()| it))
    })?;
    let (timed, has) = (plain.admit()?, |key| file.has(key));
    let node = Node::at(0.0, 0.0).service(file.optional("SERVICE_TIME", text::number)?.unwrap_or(0.0));
    let mut problem = Problem { nodes: vec![node; size], ..Problem::new(node, file.value("CAPACITY", text::number)?) };
    problem.name = file.optional("NAME", Ok)?.unwrap_or_default().to_owned();
    problem.vehicles = file.optional("VEHICLES", text::whole)?.map(|count| count as usize);
    problem.matrix = plain.matrix(size, weights)?;
    let nodes = &mut problem.nodes;
    if problem.matrix.is_none() || has("NODE_COORD_SECTION") {
        plain.section(("NODE_COORD_SECTION", ""), ["x", "y"], (nodes, lines), |node, [x, y]| Node { x, y, ..node })?;
    }
    plain.section(("DEMAND_SECTION", ".demand"), ["demand"], (nodes, lines), |node, [demand]| node.demand(demand))?;
    if timed || has("TIME_WINDOW_SECTION") {
        plain.section(("TIME_WINDOW_SECTION", ".window"), ["ready", "due"], (nodes, lines), |it, [a, b]| {
            it.window(a, b)
        })?;
    }
    if has("SERVICE_TIME_SECTION") {
        plain.section(("SERVICE_TIME_SECTION", ".service"), ["time"], (nodes, lines), |node, [time]| {
            node.service(time)
        })?;
    }
    for (path, key) in [("capacity", "CAPACITY"), ("matrix", "EDGE_WEIGHT_SECTION"), ("nodes", "DIMENSION")] {
        file.get(key).into_iter().for_each(|entry| lines.note(path, entry.line));
    }
    Ok(problem)
}

pub(super) fn write(problem: &Problem) -> String {
    let (nodes, timed) = (&problem.nodes, problem.nodes.iter().any(|node| node.window.is_some()));
    let section = |name: &str, row: &dyn Fn(&Node) -> String| {
        format!(
            "{name}_SECTION\n{}",
            nodes.iter().zip(1..).map(|(node, at)| format!("{at} {}\n", row(node))).collect::<String>()
        )
    };
    let window = |node: &Node| node.window.unwrap_or([0.0, limits::NUMBER]).map(|time| time.to_string()).join(" ");
    let rows = |matrix: &Vec<Vec<f64>>| {
        let rows = matrix.iter().map(|row| row.iter().map(f64::to_string).collect::<Vec<_>>().join(" ") + "\n");
        format!("EXPLICIT\nEDGE_WEIGHT_FORMAT : FULL_MATRIX\nEDGE_WEIGHT_SECTION\n{}", rows.collect::<String>())
    };
    let parts = [
        Some(format!("NAME : {}\n", problem.name.replace(char::is_control, " "))),
        Some(format!("TYPE : {}\nDIMENSION : {}\n", if timed { "VRPTW" } else { "CVRP" }, nodes.len())),
        problem.vehicles.map(|vehicles| format!("VEHICLES : {vehicles}\n")),
        Some(format!("CAPACITY : {}\n", problem.capacity)),
        Some(format!("EDGE_WEIGHT_TYPE : {}", problem.matrix.as_ref().map_or("EUC_2D\n".to_owned(), rows))),
        Some(section("NODE_COORD", &|node| format!("{} {}", node.x, node.y))),
        Some(section("DEMAND", &|node| node.demand.to_string())),
        timed.then(|| section("TIME_WINDOW", &window)),
        nodes.iter().any(|node| node.service > 0.0).then(|| section("SERVICE_TIME", &|node| node.service.to_string())),
        Some("DEPOT_SECTION\n1\n-1\nEOF\n".to_owned()),
    ];
    parts.into_iter().flatten().collect()
}
