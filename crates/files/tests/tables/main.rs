//! Tables with headings, times to a thousandth, and dates by their column.

mod imports;
mod spellings;
mod workbooks;

use std::fs;

use metaheur_files::table::{self, Table};
use metaheur_files::{DateOrder, Minutes};
use rust_xlsxwriter::{Format, Workbook};

fn cells(table: &Table) -> Vec<Vec<&str>> {
    [table.headings()].into_iter().chain(table.rows()).map(|row| row.cells().collect()).collect()
}

#[test]
fn encodings_line_ends_and_written_lines_give_the_same_cells() {
    let (folder, rows) = (tempfile::tempdir().unwrap(), [["name", "note"], ["café", "a,\"b\";\nc"]]);
    let text: String = rows.map(table::line).concat();
    let western = text.replace('\n', "\r").chars().map(|c| c as u8).collect();
    for bytes in [
        text.clone().into_bytes(),
        western,
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ] {
        fs::write(folder.path().join("table"), bytes).unwrap();
        assert_eq!(cells(&Table::read(folder.path().join("table"), &[]).unwrap()), rows);
    }
    assert_eq!(Table::parse("a,b\n\n1,\"2\n3,4\n", &[]).unwrap_err().line(), Some(3));
}

#[test]
fn a_workbook_gives_the_sheet_with_the_wanted_headings() {
    let (folder, mut workbook) = (tempfile::tempdir().unwrap(), Workbook::new());
    workbook.add_worksheet().write(0, 0, "notes").unwrap();
    let sheet =
        workbook.add_worksheet().write(0, 0, "Title").unwrap().write_row(2, 1, ["Day", "From", "Size"]).unwrap();
    sheet.write_with_format(4, 1, 46_467, &Format::new().set_num_format("dd/mm/yyyy")).unwrap();
    sheet.write_with_format(4, 2, 0.3125, &Format::new().set_num_format("hh:mm")).unwrap().write(4, 3, 2.5).unwrap();
    workbook.save(folder.path().join("book.xlsx")).unwrap();
    let table = Table::read(folder.path().join("book.xlsx"), &["size"]).unwrap();
    assert_eq!(
        (cells(&table), table.row(0).line()),
        (vec![vec!["", "Day", "From", "Size"], vec!["", "2027-03-21", "7:30:00", "2.5"]], 5)
    );
}

#[test]
fn a_last_row_is_skipped_only_if_it_is_labelled_and_adds_up() {
    for (rows, kept) in [
        ("e1;8;x\ne2;5,5;y\nTotal;13,5", 2),
        ("e1;7:30;1\ne2;5;1\nGrand total:;12:30;1", 2),
        ("e1;0,333\ne2;0,334\ne3;10\nSUM;10,67", 3),
        ("e1;8\ne2;5\ne3;13", 3),
        ("e1;8\ne2;5\nTotal;12", 3),
        ("e1;0\ne2;0\nTotal;0", 3),
        ("e1;8;oil\ne2;5;oil\nTotal;13;oil", 3),
        ("Total;5", 1),
        ("", 0),
    ] {
        assert_eq!(Table::parse(&format!("id;hours;note\n{rows}"), &["id"]).unwrap().len(), kept, "{rows}");
    }
}

#[test]
fn numbers_follow_the_tables_decimal_mark() {
    let (point, comma) = (Table::parse("a,b\n1.5,2", &[]).unwrap(), Table::parse("a;b\n1,5;2", &[]).unwrap());
    for (cell, numbers) in [
        ("1,234", [Some(1234.0), Some(1.234)]),
        ("1.234", [Some(1.234), Some(1234.0)]),
        ("0.125", [Some(0.125); 2]),
        ("1 234", [Some(1234.0); 2]),
    ] {
        assert_eq!([point.number(cell), comma.number(cell)], numbers, "{cell}");
    }
    assert!(
        ["", "NaN", "inf", "1,2,3", "12 kg"].iter().all(|cell| point.number(cell).or(comma.number(cell)).is_none())
    );
}

#[test]
fn a_column_decides_between_day_and_month() {
    assert_eq!(DateOrder::of(["3/4/27", "13/4/27"], None).unwrap(), Some(DateOrder::DayFirst));
    assert_eq!(DateOrder::of(["3/4/27"], Some(DateOrder::MonthFirst)).unwrap(), Some(DateOrder::MonthFirst));
    assert!(DateOrder::of(["3/4/27"], None).is_err() && DateOrder::of(["3/4/27", "13/4/27", "4/13/27"], None).is_err());
    assert_eq!(DateOrder::MonthFirst.read("3/4/99 1:30 PM").unwrap().to_string(), "1999-03-04");
}

#[test]
fn minutes_read_clocks_and_numbers() {
    for (text, minutes, clock) in [
        ("30:00", 1800.0, "30:00"),
        ("1350.5", 1350.5, "22:30:30"),
        ("10:30 pm", 1350.0, "22:30"),
        ("0:00:20", 0.333, "00:00:20"),
    ] {
        let time: Minutes = text.parse().unwrap();
        assert_eq!((time.0.to_f64(), &*time.to_string()), (minutes, clock));
    }
}

#[test]
fn only_a_western_code_page_is_guessed() {
    let folder = tempfile::tempdir().unwrap();
    let read = |name: &[u8]| {
        let path = folder.path().join("staff.csv");
        std::fs::write(&path, [b"```\nname\n", name, b"\n```\n"].concat()).unwrap();
        Table::read(&path, &["name"]).map(|table| table.rows().map(|row| row.get(0).to_owned()).collect::<Vec<_>>())
    };
    assert_eq!(read(b"Gr\xfc\xdfe Zo\xeb").unwrap(), ["Grüße Zoë"]);
    for other in [&b"\xc8\xe2\xe0\xed"[..], b"Zo\xc3\xab \xff"] {
        assert!(read(other).unwrap_err().to_string().contains("save it as UTF-8"));
    }
}

#[test]
fn a_workbook_that_would_unpack_past_the_limit_is_refused() {
    let (file, mut workbook) = (tempfile::NamedTempFile::new().unwrap(), Workbook::new());
    workbook.add_worksheet().write(0, 0, "name").unwrap();
    let mut bytes = workbook.save_to_buffer().unwrap();
    // The size of a part stands 24 bytes into its entry in the archive's directory.
    let entry = bytes.windows(4).position(|it| it == b"PK\x01\x02").unwrap();
    bytes[entry + 24..entry + 28].copy_from_slice(&(3u32 << 30).to_le_bytes());
    fs::write(&file, bytes).unwrap();
    assert!(Table::read(&file, &[]).unwrap_err().cause().contains("limit of 1024 MiB"));
}

#[test]
fn a_point_that_could_part_thousands_is_refused_between_semicolons() {
    let find = |text: &str| Table::parse(text, &[]).unwrap().find("n");
    assert!(find("a;n\nx;400\ny;3.200").unwrap_err().to_string().starts_with("line 3: `3.200` has two readings"));
    for clear in ["a,n\nx,400\ny,3.200", "a;n\n0.5;400\ny;3.200", "a;n\n0,5;400\ny;3.200", "a;n\nx;1.101\ny;3.200"] {
        assert_eq!(find(clear), Ok(Some(1)), "{clear}");
    }
}

#[test]
fn a_fence_is_no_row_wherever_it_stands() {
    for text in ["Staff:\n```csv\nname\nAnn\n```\n", "```\nname\nAnn\n", "name\nAnn\n```", "```\nname\nAnn\n```\n"] {
        let table = Table::parse(text, &["name"]).unwrap();
        assert_eq!(table.rows().map(|row| row.get(0)).collect::<Vec<_>>(), ["Ann"], "{text}");
    }
}
