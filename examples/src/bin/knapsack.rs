//! A knapsack, from its cost function alone: `knapsack FILE [SECONDS [SEED]]`.
//! The file has the capacity, and then each item's weight and value.

use metaheur::ready::{Flip, Subset, Swap};
use metaheur::{Annealing, Lex};
use metaheur_examples::classic::{Call, Result};

fn main() -> Result<()> {
    let call = Call::read()?;
    let numbers = call.numbers()?;
    let (&capacity, items) = numbers.split_first().ok_or("the file is empty")?;
    if items.is_empty() || items.len() % 2 == 1 {
        return Err("each item needs a weight and a value".into());
    }
    let items: Vec<_> = items.chunks(2).collect();

    // The weight too many counts first, and annealing never lets that level rise.
    let empty = Subset::new(items.len(), |taken| {
        let sum = |part: usize| items.iter().zip(taken).filter(|it| *it.1).map(|it| it.0[part]).sum::<i64>();
        Lex([(sum(0) - capacity).max(0), -sum(1)])
    });
    let mean_value = items.iter().map(|item| item[1] as f64).sum::<f64>() / items.len() as f64;
    let annealing =
        Annealing::new().moves(Flip, 1000).moves(Swap, 2000).temperatures(0.3 * mean_value, 0.02 * mean_value);
    let outcome = call.search().run(empty, annealing);

    let taken: Vec<_> = (0..items.len()).filter(|&item| outcome.best.values()[item]).collect();
    println!("value {} of the items {taken:?}", -outcome.cost[1]);
    Ok(())
}
