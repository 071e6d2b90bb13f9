//! Merged cells, formulas and hidden sheets, in each kind of workbook.

use std::io::{Cursor, Write};

use metaheur_files::Result;
use metaheur_files::table::Table;
use rust_xlsxwriter::{Format, Formula, Workbook, Worksheet};
use zip::write::{SimpleFileOptions, ZipWriter};

use crate::cells;

fn read(bytes: &[u8], wanted: &[&str]) -> Result<Table> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    Table::read(&file, wanted)
}

/// A sheet for each list of lines, whose cells commas separate. `edit` can change each sheet, given its position.
fn xlsx(sheets: &[&[&str]], edit: impl Fn(usize, &mut Worksheet)) -> Vec<u8> {
    let mut workbook = Workbook::new();
    for (position, lines) in sheets.iter().enumerate() {
        let sheet = workbook.add_worksheet();
        lines.iter().zip(0..).for_each(|(line, row)| _ = sheet.write_row(row, 0, line.split(',')).unwrap());
        edit(position, sheet);
    }
    workbook.save_to_buffer().unwrap()
}

fn merge(sheet: &mut Worksheet, [top, bottom]: [u32; 2], [left, right]: [u16; 2], text: &str) {
    sheet.merge_range(top, left, bottom, right, text, &Format::new()).unwrap();
}

fn zipped<'a>(parts: impl IntoIterator<Item = (&'a str, String)>) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        archive.start_file(name, SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// The writer stores 0 with a formula, where others store nothing.
fn without_zeros(book: &[u8]) -> Vec<u8> {
    let mut archive = zip::ZipArchive::new(Cursor::new(book)).unwrap();
    let parts: Vec<_> = (0..archive.len())
        .map(|index| {
            let part = archive.by_index(index).unwrap();
            (part.name().unwrap().to_string(), std::io::read_to_string(part).unwrap())
        })
        .collect();
    zipped(parts.iter().map(|(name, text)| (&**name, text.replace("</f><v>0</v>", "</f><v/>"))))
}

fn ods(tables: &str) -> Vec<u8> {
    let hidden = r#"<style:style style:name="hidden"><style:table-properties table:display="false"/></style:style>"#;
    let content = format!("<office:document-content>{hidden}{tables}</office:document-content>");
    zipped([
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet".into()),
        ("META-INF/manifest.xml", "<manifest:manifest/>".into()),
        ("content.xml", content),
    ])
}

fn ods_text(text: &str, attributes: &str) -> String {
    format!(r#"<table:table-cell office:value-type="string" {attributes}><text:p>{text}</text:p></table:table-cell>"#)
}

fn ods_table(attributes: &str, rows: &[String]) -> String {
    let rows: String = rows.iter().map(|cells| format!("<table:table-row>{cells}</table:table-row>")).collect();
    format!("<table:table {attributes}>{rows}</table:table>")
}

#[test]
fn a_merged_cell_fills_its_range_but_a_title_or_note_stays_one_cell() {
    let book = xlsx(&[&["", "room,type,risk", "101", "102", "103,,low"]], |_, sheet| {
        merge(sheet, [0, 0], [0, 2], "Rooms of wing A");
        merge(sheet, [2, 3], [1, 2], "ward");
        merge(sheet, [6, 6], [0, 2], "Checked by the office");
    });
    let table = read(&book, &[]).unwrap();
    let rows = [["room", "type", "risk"], ["101", "ward", "ward"], ["102", "ward", "ward"], ["103", "", "low"]];
    assert_eq!(cells(&table), rows);
}

#[test]
fn headings_may_be_merged_over_two_rows_or_two_columns() {
    let book = xlsx(&[&["", ",x,y", "101,3,4,ward"]], |_, sheet| {
        merge(sheet, [0, 1], [0, 0], "room");
        merge(sheet, [0, 0], [1, 2], "Position");
        merge(sheet, [0, 1], [3, 4], "type");
        sheet.write(2, 5, "stray").unwrap();
    });
    for wanted in [&["room"][..], &["room", "x", "y"], &[]] {
        let table = read(&book, wanted).unwrap();
        assert_eq!((table.len(), table.column("y"), table.column("type")), (1, Ok(2), Ok(3)), "{wanted:?}");
    }
}

#[test]
fn a_record_that_is_two_rows_tall_is_one_row() {
    let book = xlsx(&[&["room,type", "", "", "102,office"]], |_, sheet| {
        merge(sheet, [1, 2], [0, 0], "101");
        merge(sheet, [1, 2], [1, 1], "ward");
    });
    assert_eq!(read(&book, &[]).unwrap().len(), 2);
}

#[test]
fn a_formula_without_a_value_is_refused_where_it_is_read() {
    let book = xlsx(&[&["name,hours,days", "a,,5", "b,7,5", "Total"]], |_, sheet| {
        sheet.write_formula(1, 1, "6*6").unwrap();
        sheet.write_formula(2, 1, Formula::new("3+4").set_result("7")).unwrap();
        sheet.write_formula(3, 2, "SUM(C2:C3)").unwrap();
    });
    let table = read(&without_zeros(&book), &[]).unwrap();
    assert_eq!(table.column("hours").unwrap_err().cause(), "the formula in cell B2 has no stored value");
    assert_eq!((table.column("days"), table.len(), table.row(1).get(1)), (Ok(2), 2, "7"));
}

#[test]
fn a_hidden_sheet_is_not_read_and_a_second_one_that_fits_is_named() {
    let sheets: [&[&str]; 3] = [&["name", "old"], &["name", "new"], &["name", "other"]];
    let hiding = |hidden: &'static [usize]| {
        move |position, sheet: &mut Worksheet| {
            _ = sheet.set_hidden(hidden.contains(&position)).set_active(position == 1)
        }
    };
    let table = read(&xlsx(&sheets, hiding(&[0])), &["name"]).unwrap();
    assert_eq!(table.row(0).get(0), "new");
    assert_eq!(table.warnings()[0].cause(), "the sheet `Sheet2` is read, and `Sheet3` has such columns too");
    assert!(read(&xlsx(&sheets, hiding(&[0, 2])), &["name"]).unwrap().warnings().is_empty());
    let error = read(&xlsx(&[sheets[0], &["notes"]], hiding(&[0])), &["name"]).unwrap_err();
    assert!(error.cause().starts_with("only the hidden sheet `Sheet1`"), "{error}");
}

/// The xls file was generated, and holds the same as the ods.
#[test]
fn ods_and_xls_are_read_like_xlsx() {
    let headings = ["room", "type", "from"].map(|it| ods_text(it, "")).concat();
    let number = |value| format!(r#"<table:table-cell office:value-type="float" office:value="{value}"/>"#);
    let time = r#"<table:table-cell office:value-type="time" office:time-value="PT08H30M00S"/>"#;
    let date = r#"<table:table-cell office:value-type="date" office:date-value="2027-03-21"/>"#;
    let first = number(101) + &ods_text("ward", r#"table:number-rows-spanned="2""#) + time;
    let second = number(102) + "<table:covered-table-cell/>" + date;
    let hidden = ods_table(r#"table:name="Old" table:style-name="hidden""#, &[headings.clone(), ods_text("gone", "")]);
    let ods = ods(&(hidden + &ods_table(r#"table:name="Rooms""#, &[headings, first, second])));
    for book in [&ods[..], include_bytes!("rooms.xls")] {
        let rows = [["room", "type", "from"], ["101", "ward", "8:30:00"], ["102", "ward", "2027-03-21"]];
        assert_eq!(cells(&read(book, &["room"]).unwrap()), rows);
    }
}

#[test]
fn an_ods_is_refused_for_its_size_or_a_formula_without_a_value() {
    let row = ods_text("x", r#"table:number-columns-repeated="10000""#);
    let huge = format!(r#"<table:table table:name="a"><table:table-row table:number-rows-repeated="1000">{row}"#);
    assert!(read(&ods(&huge), &[]).unwrap_err().cause().contains("limit of 5000000"));
    let rows = [ods_text("hours", ""), r#"<table:table-cell table:formula="of:=6*6"/>"#.into()];
    let table = read(&ods(&ods_table(r#"table:name="a""#, &rows)), &[]).unwrap();
    assert!(table.column("hours").unwrap_err().cause().contains("A2 has no stored value"));
}

#[test]
fn a_damaged_xls_is_an_error_or_a_table() {
    let whole = include_bytes!("rooms.xls");
    let errors = (0..whole.len()).step_by(13).filter(|&at| {
        let mut bytes = *whole;
        bytes[at] ^= 0xF1;
        read(&bytes, &["room"]).is_err()
    });
    assert!(errors.count() > 0);
}
