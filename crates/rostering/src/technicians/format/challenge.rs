//! The challenge's folder of three files.

use std::path::Path;

use metaheur_files::{Error, Lines, Locate, Result, at_most, text};

use super::fields::{self, Line, list, numbers};
use crate::technicians::{Instance, Job, Problem, Technician, limits};

pub(super) const FILES: [&str; 3] = ["instance", "interv_list", "tech_list"];

pub(super) fn read(folder: &Path) -> Result<Instance> {
    let [sizes, jobs, technicians] = FILES.map(|file| folder.join(file));
    let (name, [skills, levels, staff, count, budget]) = text::read(&sizes, header)?;
    let (mut problem, mut lines) = (Problem::new((1..=skills).map(|skill| format!("d{skill}"))), Lines::default());
    (problem.name, problem.budget) = (name, budget);
    let mut rows = |source: &str, list: &str, announced: u32| {
        let rows = fields::lines(source)?;
        rows.iter().enumerate().for_each(|(at, row)| lines.note(format!("{list}[{at}]"), row.number));
        let cause = || format!("it has {} {list}, and the file `instance` announces {announced}", rows.len());
        if rows.len() == announced as usize {
            Ok(rows)
        } else {
            Err(Error::new(cause(), "correct one of the two").at_line(1))
        }
    };
    problem.jobs =
        text::read(&jobs, |it| rows(it, "jobs", count)?.iter().map(|row| job(row, &problem.skills, levels)).collect())?;
    problem.technicians = text::read(&technicians, |it| {
        rows(it, "technicians", staff)?.iter().map(|row| technician(row, &problem.skills)).collect()
    })?;
    Instance::new(problem).map_err(|error| {
        let file =
            [("jobs", &jobs), ("technicians", &technicians)].into_iter().find(|it| error.path().starts_with(it.0));
        lines.place(error).in_file(file.map_or(&sizes, |file| file.1))
    })
}

fn header(source: &str) -> Result<(String, [u32; 5])> {
    let found = text::words(source).find(|(_, words)| words.len() >= 6 && text::number(words[words.len() - 1]).is_ok());
    let remedy = "write a line of name, domains, levels, technicians, jobs and budget";
    let (line, words) = found.ok_or_else(|| Error::new("the sizes are missing", remedy).at_line(1))?;
    let (name, sizes) = words.split_at(words.len() - 5);
    let sizes = sizes.iter().map(|word| text::whole(word)).collect::<Result<Vec<_>>>().at_line(line)?;
    at_most(sizes[0] as usize, limits::SKILLS, "domains").at_line(line)?;
    Ok((name.join(" "), std::array::from_fn(|at| sizes[at])))
}

fn job(line: &Line, skills: &[String], levels: u32) -> Result<Job> {
    let misfit = || {
        line.misfit(&format!(
            "number, duration, [ predecessors ], priority, cost, and {} x {levels} needs",
            skills.len()
        ))
    };
    let ([id, duration], [before], [priority, cost, needs @ ..]) = (&line.head[..], &line.lists[..], &line.tail[..])
    else {
        return Err(misfit());
    };
    if needs.len() != skills.len() * levels as usize {
        return Err(misfit());
    }
    let job = Job {
        cost: Some(*cost),
        after: before.iter().map(u32::to_string).collect(),
        ..Job::new(id.to_string(), line.whole(*duration)?, *priority)
    };
    let asked =
        skills.iter().flat_map(|skill| (1..=levels).map(move |level| (skill, level))).zip(needs).filter(|it| *it.1 > 0);
    Ok(asked.fold(job, |job, ((skill, level), &count)| job.needing(skill, level, count)))
}

fn technician(line: &Line, skills: &[String]) -> Result<Technician> {
    match (&line.head[..], &line.lists[..], &line.tail[..]) {
        ([id, levels @ ..], [days_off], []) if levels.len() == skills.len() => {
            let levels = levels.iter().map(|&level| line.whole(level)).collect::<Result<Vec<_>>>()?;
            Ok(Technician {
                days_off: days_off.clone(),
                ..Technician::new(id.to_string(), skills.iter().zip(levels).filter(|it| it.1 > 0))
            })
        }
        _ => Err(line.misfit(&format!("number, {} levels, [ days off ]", skills.len()))),
    }
}

/// The name and contents of each file of a problem's folder.
///
/// # Errors
/// If the problem has another day or other weights than the challenge's.
pub fn instance_files(instance: &Instance) -> Result<Vec<(&'static str, String)>> {
    let (problem, usual) = (instance.problem(), Problem::new([""; 0]));
    if (problem.day_length, &problem.priority_weights, problem.makespan_weight)
        != (usual.day_length, &usual.priority_weights, 1)
    {
        return Err(Error::new("the challenge's files hold no day length and no weights", "write JSON"));
    }
    let (skills, own) = (problem.skills.len(), instance.levels.iter().flatten().copied());
    let levels = own.chain(instance.needs.iter().flatten().map(|need| need.1)).max().unwrap_or(1);
    at_most(problem.jobs.len() * skills * levels as usize, text::MAX_BYTES / 4, "needs in the challenge's file")?;
    let name = Some(problem.name.replace(|c: char| !c.is_alphanumeric() && c != '-', "_")).filter(|it| !it.is_empty());
    let sizes = format!(
        "{} {skills} {levels} {} {} {}",
        name.unwrap_or("unnamed".into()),
        problem.technicians.len(),
        problem.jobs.len(),
        problem.budget
    );
    let (ids, asked) = (numbers(problem.jobs.iter().map(|it| &it.id)), || {
        (0..skills).flat_map(|skill| (1..=levels).map(move |level| (skill, level)))
    });
    let jobs = problem.jobs.iter().enumerate().map(|(at, job)| {
        let count = |asked| {
            instance.needs[at].iter().filter(|need| (need.0, need.1) == asked).map(|need| need.2).max().unwrap_or(0)
        };
        let (before, cost) =
            (list(instance.before[at].iter().map(|&it| ids[it])), job.cost.unwrap_or(problem.budget.saturating_add(1)));
        let needs: String = asked().map(|it| format!(" {}", count(it))).collect();
        format!("{} {} {before} {} {cost}{needs}\n", ids[at], job.duration, job.priority.min(4))
    });
    let staff = numbers(problem.technicians.iter().map(|it| &it.id))
        .into_iter()
        .zip(&instance.levels)
        .zip(&problem.technicians);
    let staff = staff.map(|((id, levels), it)| {
        format!("{id} {}{}\n", levels.iter().map(|level| format!("{level} ")).collect::<String>(), list(&it.days_off))
    });
    let [needs, domains]: [String; 2] = [
        asked().map(|(skill, level)| format!(" d{}_{level}", skill + 1)).collect(),
        (1..=skills).map(|it| format!(" d{it}")).collect(),
    ];
    let contents = [
        format!("name domains level techs interv abandon\n{sizes}\n"),
        format!("number time preds prio cost{needs}\n{}", jobs.collect::<String>()),
        format!("tech{domains} dispo\n{}", staff.collect::<String>()),
    ];
    Ok(FILES.into_iter().zip(contents).collect())
}
