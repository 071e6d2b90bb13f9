//! Files as people save them, and what is said of the wrong ones.

use std::fs;
use std::path::Path;

use metaheur_files::json::Format;
use metaheur_files::{Clock, Date, Error, Hours, Lines, Locate, Names, Output, Weekday, records, text, xml};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde::{Deserialize, Serialize};

#[test]
fn every_usual_encoding_and_line_end_gives_the_same_text() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    for bytes in [
        "aé\r\nb\r".into(),
        "\u{feff}aé\nb\n\x1a".into(),
        utf16("\u{feff}aé\r\nb\n", u16::to_le_bytes),
        utf16("aé\nb\n", u16::to_le_bytes),
        utf16("aé\nb\n", u16::to_be_bytes),
    ] {
        assert_eq!(text::decode(&bytes).unwrap(), "aé\nb\n");
    }
    assert!(text::decode(b"<?xml version='1.0' encoding='ISO-8859-1'?>\xe9").unwrap().ends_with('é'));
    assert!(text::decode(b"<?xml version='1.0' encoding='UTF-16'?><a/>").unwrap().ends_with("<a/>"));
}

#[test]
fn an_unmarked_code_page_and_binary_data_are_refused() {
    let error = text::decode(b"a\nb\xe9\n").unwrap_err();
    assert_eq!((error.line(), error.remedy()), (Some(2), "save it as UTF-8"));
    assert!(text::decode(b"PK\x03\x04\0\0\x08").unwrap_err().cause().contains("no text"));
}

#[test]
fn dates_are_read_unless_ambiguous() {
    for spelling in [
        "2027-03-21",
        "2027/3/21",
        "20270321",
        "21.3.2027",
        "21/03/2027",
        "3/21/2027",
        "21-Mar-2027",
        "March 21, 2027",
        " 2027-03-21T00:00:00Z",
    ] {
        assert_eq!(spelling.parse(), Date::new(2027, 3, 21), "{spelling}");
    }
    assert_eq!("1.2.2027".parse(), Date::new(2027, 2, 1));
    assert_eq!("June 2 2027".parse(), Date::new(2027, 6, 2));
    for wrong in ["1/2/2027", "1-2-27", "2027-02-29", "soon", "", "2027-03-21 14:00"] {
        assert!(wrong.parse::<Date>().is_err(), "{wrong}");
    }
    let date = Date::new(2028, 2, 28).unwrap();
    assert_eq!(
        (date.weekday(), date.plus(2).to_string(), date.plus(-400).since(date)),
        (Weekday::Mon, "2028-03-01".into(), -400)
    );
}

#[test]
fn times_and_numbers_are_read_as_typed() {
    let minutes = |text: &str| text.parse().map(Clock::minutes).ok();
    assert_eq!(["22:30", "22:30:00", "10:30 PM", "1350"].map(minutes), [Some(1350); 4]);
    assert_eq!(["12:05am", "7 am", "7:60", "13 pm", "49:00"].map(minutes), [Some(5), Some(420), None, None, None]);
    assert_eq!(
        ["7.5", "7:30", "-1", "NaN"].map(|text| text.parse().map(Hours::minutes).ok()),
        [Some(450), Some(450), None, None]
    );
    assert_eq!(
        ["-0", "5.0", "1.000", "-1", "1e3"].map(|word| text::whole(word).ok()),
        [Some(0), Some(5), None, None, None]
    );
    assert_eq!(["SAT", "saturday", "Sa"].map(|word| word.parse().ok()), [Some(Weekday::Sat), Some(Weekday::Sat), None]);
}

#[test]
fn ids_match_in_any_case_unless_that_is_ambiguous() {
    let mut names = Names::new("shift");
    assert_eq!(["Early", "d", "DD", "dd"].map(|id| names.add(id).unwrap()), [0, 1, 2, 3]);
    assert_eq!(["EARLY", "D", "dd", "Dd"].map(|id| names.get(id)), [Some(0), Some(1), Some(3), None]);
    assert_eq!(names.find("Erly").unwrap_err().to_string(), "unknown shift `Erly`; did you mean `Early`?");
    assert!(["d", "", " x", "a\nb"].iter().all(|id| names.add(id).is_err()));
}

#[test]
fn records_survive_a_spreadsheet() {
    for text in ["\n# a; b; c\nA, 1\n\nB,2,\n", "sep=;\n;;\n\"A\";1;\n;;\nB;2;", "\n\nA\t1\n \nB\t2\n"] {
        let found: Vec<_> = records::split(text).unwrap().iter().map(|r| (r.line(), r.fields().join("|"))).collect();
        assert_eq!(found, [(3, "A|1".into()), (5, "B|2".into())], "{text:?}");
    }
    assert_eq!(records::split("a,b\n\"c,d\ne,f\n").unwrap_err().line(), Some(2));
}

#[test]
fn xml_keeps_lines_and_refuses_abuse() {
    let root =
        xml::parse("<?xml version='1.0'?>\n<a x='1&amp;'>\n<!-- c -->\n<B> u &lt; <![CDATA[&]]></B></a>").unwrap();
    let child = root.one("b").unwrap();
    assert_eq!((root.attribute("X"), child.text(), child.line()), (Some("1&"), "u < &", 4));
    assert_eq!(root.allow(&["Bb"]).unwrap_err().line(), Some(4));
    for (text, line, cause) in [
        ("<a>\n<b>\n</a>".to_owned(), 3, "not well formed"),
        ("<a>\n<b>".to_owned(), 2, "ends before"),
        ("<!DOCTYPE a [<!ENTITY e 'x'>]>\n<a>&e;</a>".to_owned(), 2, "not expanded"),
        ("<a>".repeat(1_000_000), 1, "limit of 64"),
    ] {
        let error = xml::parse(&text).unwrap_err();
        assert!(error.line() == Some(line) && error.cause().contains(cause), "{error}");
    }
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Body {
    items: Vec<Item>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Item {
    name: String,
    hours: Option<Hours>,
}

const FORMAT: Format = Format::new("test", 1);
const ANNOTATED: &str = r#"{"problem": "test", "meta": {"a": [1, {"meta": 2}]},
  "items": [ // a comment, with "quotes"
    {"meta": 1, "name": "meta"},
    {"name": "b", /* é */
     "hours": 7.5, "meta": [], },
  ], "version": 1.0}"#;

#[test]
fn json_may_carry_comments_and_meta() {
    let items = vec![
        Item { name: "meta".into(), hours: None },
        Item { name: "b".into(), hours: Some(Hours::from_minutes(450)) },
    ];
    assert_eq!(FORMAT.read(ANNOTATED, Ok), Ok(Body { items }));
}

#[test]
fn json_errors_have_a_line_a_path_and_a_remedy() {
    let error = |from, to| FORMAT.read::<Body, _>(&ANNOTATED.replace(from, to), Ok).unwrap_err().to_string();
    assert_eq!(error("hours", "huors"), "line 5: items[1].huors: unknown key `huors`; did you mean `hours`?");
    assert!(error("7.5", "-2").starts_with("line 5: items[1].hours: `-2` is not a number of hours; write"));
    assert!(error("\"version\": 1", "\"version\": 2").starts_with("line 6: version: version 2 is not known"));
    assert!(error("\"b\",", "\"b\"").starts_with("line 5: the JSON is not well formed"));
    assert!(error("[],", &"[".repeat(100_000)).contains("limit of 64"));
    for (path, line) in
        [("items", 2), ("items[0].name", 3), ("items[1].hours", 5), ("items[0].hours", 3), ("items[7]", 2)]
    {
        let refuse = |_: Body| Err::<(), _>(Error::new("no", "yes").within(path));
        assert_eq!(FORMAT.read(ANNOTATED, refuse).unwrap_err().line(), Some(line), "{path}");
    }
}

#[test]
fn a_path_finds_the_line_that_was_noted() {
    let mut lines = Lines::default();
    lines.note("a[1]", 7);
    let place =
        |index| lines.place(Error::new("bad", "mend").within("b").within_item("a", index)).in_file(Path::new("f"));
    assert_eq!([place(1).to_string(), place(12).to_string()], ["f, line 7: bad; mend", "f: a[12].b: bad; mend"]);
}

#[test]
fn an_output_is_checked_first_and_replaced_whole() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("plan");
    for wrong in [folder.path().to_owned(), path.join("deeper"), folder.path().join("new/"), "".into()] {
        assert!(Output::prepare(&wrong).is_err(), "{wrong:?}");
    }
    let output = Output::prepare(&path).unwrap();
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
    output.write("first").unwrap();
    output.write("2nd").unwrap();
    assert_eq!((fs::read_to_string(&path).unwrap().as_str(), fs::read_dir(&folder).unwrap().count()), ("2nd", 1));
    assert!(output.would_replace(&folder.path().join(".").join("plan")));
}

#[cfg(unix)]
#[test]
fn an_output_follows_a_link_and_keeps_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let (real, link) = (folder.path().join("real"), folder.path().join("link"));
    fs::write(&real, "old").unwrap();
    fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&real, &link).unwrap();
    Output::prepare(&link).unwrap().write("new").unwrap();
    assert_eq!(fs::read_to_string(&real).unwrap(), "new");
    assert_eq!(fs::metadata(&real).unwrap().permissions().mode() & 0o777, 0o640);
    fs::set_permissions(&real, fs::Permissions::from_mode(0o440)).unwrap();
    assert!(Output::prepare(&link).is_err());
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn json_round_trips(items in prop::collection::vec((any::<String>(), any::<Option<u32>>()), 0..9)) {
        let item = |(name, minutes): (_, Option<_>)| Item { name, hours: minutes.map(Hours::from_minutes) };
        let body = Body { items: items.into_iter().map(item).collect() };
        prop_assert_eq!(FORMAT.read(&FORMAT.write(&body), Ok), Ok(body));
    }

    #[test]
    fn records_and_xml_keep_any_text(fields in prop::collection::vec("[!-~é]([ -~]{0,6}[!-~])?", 2..5)) {
        let line = records::join(fields.iter().map(String::as_str));
        let split = records::split(&line).unwrap();
        prop_assert_eq!(split[0].fields(), &fields);
        let root = xml::parse(&format!("<a b=\"{0}\">{0}</a>", xml::escape(&fields[0]))).unwrap();
        prop_assert_eq!((root.text(), root.attribute("b")), (&*fields[0], Some(&*fields[0])));
    }

    #[test]
    fn no_text_makes_a_reader_panic(text in r#"([\[\]{}<>/,:;&"'é\n\\*0-9 .-]|"meta"|<a>|</a>){0,30}"#) {
        let _ = (xml::parse(&text), records::split(&text), text.parse::<Date>(), text.parse::<Clock>(), text.parse::<Hours>());
        prop_assert!(FORMAT.read::<Body, _>(&text, Ok).is_err());
    }
}

#[test]
fn decimals_round_halves_away_from_zero_and_print_as_read() {
    use metaheur_files::Decimal;
    for (text, thousandths) in
        [("1.0005", 1001), ("-1.0005", -1001), ("0.00049", 0), ("2e3", 2_000_000), ("-.25", -250), ("-7", -7000)]
    {
        let number: Decimal = text.parse().unwrap();
        assert_eq!((number.thousandths(), number.to_string().parse()), (thousandths, Ok(number)));
    }
    assert_eq!(Decimal::from(100).to_string(), "100");
    assert!(["NaN", "inf", "1e13", "1,5", ""].iter().all(|text| text.parse::<Decimal>().is_err()));
}
