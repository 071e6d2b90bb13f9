//! Proofs by counting that no valid plan exists, in a planner's words.

use metaheur::Violation;
use metaheur_files::Decimal;

use super::matching;
use super::search::Model;

/// Reasons why no valid plan exists. There may be none though no plan exists.
pub(super) fn conflicts(model: &Model) -> Vec<Violation> {
    let mut found: Vec<_> = model.unplaced().collect();
    let mut staff = vec![Vec::new(); model.seats.len()];
    for (employee, sectors) in model.sectors_of.iter().enumerate() {
        sectors.iter().for_each(|&sector| staff[sector].push(employee));
    }
    let needs = staff.iter().enumerate().map(|(sector, staff)| fewest_members(model, sector, staff.len()));
    let needs: Vec<_> = needs.map(|need| need.map_err(|conflict| found.push(conflict)).unwrap_or(0)).collect();
    if found.is_empty() {
        found.extend(too_few_seats(model).or_else(|| too_few_employees(model, &needs, &staff)));
    }
    found
}

/// The members that each of a sector's groups needs at least, if it can have so many.
fn fewest_members(model: &Model, index: usize, staff: usize) -> Result<usize, Violation> {
    let sector = &model.instance.problem().sectors[index];
    let shifts = sector.shifts.iter().filter(|shift| shift.required_hours > Decimal::ZERO).map(|shift| {
        let [required, each] = [shift.required_hours, shift.max_hours].map(|hours| hours.thousandths() as usize);
        (if each == 0 { usize::MAX } else { required.div_ceil(each) }, shift)
    });
    let Some((members, shift)) = shifts.max_by_key(|(members, _)| *members) else { return Ok(0) };
    let obstacle = match sector.max_group_size {
        _ if members == usize::MAX => "which no group can work".to_owned(),
        Some(most) if members > most as usize => format!("so {members} in each group, where {most} are allowed"),
        _ if members * model.weeks > staff => {
            format!("so {members} in each of {} groups, and only {staff} employees can work there", model.weeks)
        }
        _ => return Ok(members),
    };
    let (hours, each) = (shift.required_hours, shift.max_hours);
    let text = format!("{} in {} needs {hours} h at up to {each} h each, {obstacle}", shift.id, sector.id);
    Err(Violation::new("uncoverable", text))
}

fn names(model: &Model, sectors: impl Iterator<Item = usize>) -> String {
    let ids: Vec<_> = sectors.map(|sector| &*model.instance.problem().sectors[sector].id).collect();
    if ids.len() > 12 { format!("{} and {} more", ids[..10].join(", "), ids.len() - 10) } else { ids.join(", ") }
}

fn too_few_seats(model: &Model) -> Option<Violation> {
    let seats: Vec<_> = model.seats.iter().map(|seats| seats * model.weeks).collect();
    let mut full = matching::assign(model.employees(), |employee| &model.sectors_of[employee], &seats).err()?;
    full.sort_unstable();
    let bound =
        model.sectors_of.iter().filter(|own| own.iter().all(|sector| full.binary_search(sector).is_ok())).count();
    let (room, sectors) = (full.iter().map(|&sector| seats[sector]).sum::<usize>(), names(model, full.into_iter()));
    let text = format!("{bound} employees can work only in {sectors}, whose groups have room for {room}");
    Some(Violation::new("too-few-seats", text))
}

fn too_few_employees(model: &Model, needs: &[usize], staff: &[Vec<usize>]) -> Option<Violation> {
    let posts = needs.iter().enumerate().flat_map(|(sector, need)| std::iter::repeat_n(sector, need * model.weeks));
    let (posts, mut short) = (posts.take(model.employees() + 1).collect::<Vec<_>>(), vec![false; model.employees()]);
    let pool = matching::assign(posts.len(), |post| &staff[posts[post]], &vec![1; model.employees()]).err()?;
    pool.iter().for_each(|&employee| short[employee] = true);
    let sectors = (0..needs.len()).filter(|&it| needs[it] > 0 && staff[it].iter().all(|&employee| short[employee]));
    let needed: usize = sectors.clone().map(|sector| needs[sector] * model.weeks).sum();
    let text = format!(
        "the groups of {} need {needed} members, and only {} can work there",
        names(model, sectors),
        pool.len()
    );
    Some(Violation::new("too-few-employees", text))
}
