//! Reads INRC-2010's XML for a ward.

use metaheur_files::text::{truth, whole};
use metaheur_files::xml::{self, Element};
use metaheur_files::{Error, Lines, Locate, Result};

use super::inrc::{self, BOUNDED, Patterns, SWITCHED};
use crate::nurse::{Contract, Cover, Nurse, Problem, Request, Shift};

const REQUESTS: [&str; 4] = ["DayOffRequests", "DayOnRequests", "ShiftOffRequests", "ShiftOnRequests"];

pub(super) fn read(text: &str, lines: &mut Lines) -> Result<Problem> {
    let root = xml::parse(text)?;
    if !root.is("SchedulingPeriod") {
        let remedy = "give an INRC-2010 instance, and give it before the roster";
        return Err(Error::new("the outermost element is not <SchedulingPeriod>", remedy).at_line(root.line()));
    }
    if root.all("FixedAssignments").next().is_some() || text.contains("SchedulingPeriod-3") {
        let cause = "this is Curtois's XML for Staff Roster Solutions (.ros), which is not read";
        return Err(
            Error::new(cause, "give the instance's text form, which starts with SECTION_HORIZON").at_line(root.line())
        );
    }
    let parts =
        ["StartDate", "EndDate", "Skills", "ShiftTypes", "Patterns", "Contracts", "Employees", "CoverRequirements"];
    root.allow(&[&parts[..], &REQUESTS].concat())?;
    let mut ward = Problem::new(root.one("StartDate")?.read(str::parse)?, root.one("EndDate")?.read(str::parse)?);
    ward.name = root.attribute("ID").unwrap_or_default().into();
    lines.note("end", root.one("EndDate")?.line());
    ward.shifts = list(&root.items("ShiftTypes", "Shift")?, "shifts", lines, shift)?;
    let patterns = patterns(&root)?;
    for (index, element) in root.items("Contracts", "Contract")?.into_iter().enumerate() {
        lines.note(format!("contracts[{index}]"), element.line());
        ward.contracts.push(contract(element, index, &patterns, lines).at_line(element.line())?);
    }
    ward.nurses = list(&root.items("Employees", "Employee")?, "nurses", lines, nurse)?;
    ward.cover = cover(root.one("CoverRequirements")?, lines)?;
    let requests =
        REQUESTS.iter().map(|list| root.items(list, list.trim_end_matches("Requests"))).collect::<Result<Vec<_>>>()?;
    ward.requests = list(&requests.concat(), "requests", lines, request)?;
    Ok(ward)
}

fn list<T>(elements: &[&Element], name: &str, lines: &mut Lines, read: fn(&Element) -> Result<T>) -> Result<Vec<T>> {
    let item = |(index, element): (usize, &&Element)| {
        lines.note(format!("{name}[{index}]"), element.line());
        read(element).at_line(element.line())
    };
    elements.iter().enumerate().map(item).collect()
}

fn text_of(element: &Element, child: &str) -> Result<String> {
    Ok(element.optional(child)?.map_or("", Element::text).into())
}

fn skills(element: &Element) -> Result<Vec<String>> {
    Ok(element.items("Skills", "Skill")?.iter().map(|skill| skill.text().into()).collect())
}

fn shift(element: &Element) -> Result<Shift> {
    element.allow(&["StartTime", "EndTime", "Description", "Skills"])?;
    let time = |name| element.optional(name)?.map(|time| time.read(str::parse)).transpose();
    let (name, start, end) = (text_of(element, "Description")?, time("StartTime")?, time("EndTime")?);
    Ok(Shift { name, start, end, skills: skills(element)?, ..Shift::new(element.required("ID")?) })
}

fn patterns(root: &Element) -> Result<Patterns> {
    let mut patterns = Patterns::new();
    for element in root.items("Patterns", "Pattern")? {
        let entries = element.items("PatternEntries", "PatternEntry")?.into_iter();
        let entries = entries
            .map(|entry| Ok((entry.one("ShiftType")?.text(), entry.one("Day")?.text())))
            .collect::<Result<Vec<_>>>()?;
        let rule = whole(element.required("weight")?).and_then(|weight| inrc::pattern(&entries, weight));
        patterns.add(element.required("ID")?, rule.at_line(element.line())?, element.line())?;
    }
    Ok(patterns)
}

fn contract(element: &Element, index: usize, patterns: &Patterns, lines: &mut Lines) -> Result<Contract> {
    let others = ["Description", "SingleAssignmentPerDay", "WeekendDefinition", "UnwantedPatterns"];
    element.allow(&[&others[..], &BOUNDED, &SWITCHED].concat())?;
    let mut contract =
        Contract { name: text_of(element, "Description")?, ..Contract::new(element.required("ID")?, Vec::new()) };
    if let Some(weekend) = element.optional("WeekendDefinition")? {
        contract.weekend = weekend.read(inrc::weekend)?;
    }
    for name in BOUNDED.into_iter().chain(SWITCHED) {
        let Some(child) = element.optional(name)? else { continue };
        let rule = child.read(|text| {
            let bounded = BOUNDED.contains(&name);
            if !truth(if bounded { child.attribute("on").unwrap_or("0") } else { text })? {
                return Ok(None);
            }
            inrc::rule(name, whole(child.required("weight")?)?, if bounded { whole(text)? } else { 0 })
        })?;
        rule.map_or(Ok(()), |rule| inrc::add_rule(&mut contract, index, (rule, child.line()), lines))?;
    }
    for id in element.items("UnwantedPatterns", "Pattern")? {
        inrc::add_rule(&mut contract, index, id.read(|id| patterns.get(id))?, lines)?;
    }
    Ok(contract)
}

fn nurse(element: &Element) -> Result<Nurse> {
    element.allow(&["ContractID", "Name", "Skills"])?;
    let (name, contract) = (text_of(element, "Name")?, Some(element.one("ContractID")?.text().into()));
    Ok(Nurse { name, contract, skills: skills(element)?, ..Nurse::new(element.required("ID")?) })
}

fn cover(requirements: &Element, lines: &mut Lines) -> Result<Vec<Cover>> {
    requirements.allow(&["DayOfWeekCover", "DateSpecificCover"])?;
    let mut all = Vec::new();
    for (list, when) in [("DayOfWeekCover", "Day"), ("DateSpecificCover", "Date")] {
        for block in requirements.all(list) {
            block.allow(&[when, "Cover"])?;
            for element in block.all("Cover") {
                let mut cover = Cover::exactly(element.one("Shift")?.text(), element.one("Preferred")?.read(whole)?);
                match when {
                    "Day" => cover.weekdays.push(block.one(when)?.read(str::parse)?),
                    _ => cover.dates.push(block.one(when)?.read(str::parse)?),
                }
                lines.note(format!("cover[{}]", all.len()), element.line());
                all.push(cover);
            }
        }
    }
    Ok(all)
}

fn request(element: &Element) -> Result<Request> {
    let shift =
        if element.is("ShiftOn") || element.is("ShiftOff") { Some(element.one("ShiftTypeID")?.text()) } else { None };
    let (on, weight) = (element.is("DayOn") || element.is("ShiftOn"), whole(element.required("weight")?)?);
    let nurse = element.one("EmployeeID")?.text();
    element.one("Date")?.read(|date| inrc::request(on, nurse, date, shift, weight))
}
