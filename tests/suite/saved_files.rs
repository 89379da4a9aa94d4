//! Files as people save them: each form gives the diagnostics, lines and columns of the clean file.

use crate::common::pascalm_on;

/// The accents stand before the faults, so a wrong decoding would move their columns.
const CLEAN: &str = "\
program Cafe; { crème brûlée à Noël }
var n: integer;
begin
  { déjà vu } n := true;
  write(m)
end.
";

/// Where each diagnostic lies, with its related places and its wording.
fn report(file: impl AsRef<[u8]>) -> String {
    pascalm_on(file, &["check", "--format=json", "-"]).stdout
}

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

#[test]
fn the_way_a_file_was_saved_changes_nothing() {
    let expected = report(CLEAN);
    assert!(expected.contains(r#""line":4,"column":20"#) && expected.contains("undefined-name"), "{expected}");
    let layouts = [
        ("LF", CLEAN.to_owned()),
        ("CRLF", CLEAN.replace('\n', "\r\n")),
        ("CR", CLEAN.replace('\n', "\r")),
        ("tabs", CLEAN.replace(' ', "\t")),
        ("no-break spaces", CLEAN.replace(' ', "\u{A0}")),
        ("a DOS end of file", CLEAN.replace('\n', "\r\n") + "\x1A"),
        ("no last newline", CLEAN.trim_end().to_owned()),
    ];
    for (layout, text) in layouts {
        let marked = format!("\u{FEFF}{text}");
        for (encoding, file) in [
            ("UTF-8", text.clone().into_bytes()),
            ("UTF-8 with a mark", marked.clone().into_bytes()),
            ("UTF-16LE", utf16(&text, u16::to_le_bytes)),
            ("UTF-16BE", utf16(&text, u16::to_be_bytes)),
            ("UTF-16LE with a mark", utf16(&marked, u16::to_le_bytes)),
            ("UTF-16BE with a mark", utf16(&marked, u16::to_be_bytes)),
            ("windows-1252", encoding_rs::WINDOWS_1252.encode(&text).0.into_owned()),
        ] {
            assert_eq!(report(file), expected, "{encoding} with {layout}");
        }
    }
}

#[test]
fn a_comment_may_be_in_a_legacy_code_page() {
    // In Shift JIS, the second byte of 本 is that of `{`.
    for (page, comment) in [
        (encoding_rs::WINDOWS_1251, "проверка программы"),
        (encoding_rs::WINDOWS_1250, "zażółć gęślą jaźń"),
        (encoding_rs::SHIFT_JIS, "日本語のコメント"),
        (encoding_rs::GBK, "这是一个注释"),
    ] {
        let text = format!("program P; begin {{ {comment} }} write(true) end.");
        assert_eq!(report(page.encode(&text).0), report(&text), "{}", page.name());
    }
}

#[test]
fn what_is_no_program_gets_one_message_that_names_the_cause() {
    let noise: Vec<u8> = (0..=255).cycle().take(2000).collect();
    let files: [(&[u8], &str); 5] = [
        (b"", "empty"),
        (&noise, "binary"),
        (b"%PDF-1.7\n", "PDF"),
        (b"PK\x03\x04\x14\0word/document.xml", "Word"),
        (br"{\rtf1\ansi program P; begin end.}", "RTF"),
    ];
    for (file, cause) in files {
        let run = pascalm_on(file, &["check", "--format=short", "-"]);
        assert!(run.status == 1 && run.stdout.lines().count() == 1 && run.stdout.contains(cause), "{run:?}");
        assert!(pascalm_on(file, &["check", "-"]).stdout.contains("<stdin>"));
    }
}
