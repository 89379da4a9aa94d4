//! A second opinion on what is syntactically right. It follows `docs/language.md`, and shares nothing with pascalm.

use std::ops::Range;

pub const KEYWORDS: &str =
    "and array begin const div do else end if mod not of or procedure program record then type var while";

/// The places of the tokens, or nothing if a comment is not closed.
pub fn tokens(text: &str) -> Option<Vec<Range<usize>>> {
    let (mut tokens, mut at, mut open_comments) = (Vec::new(), 0, 0);
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let run = |belongs: fn(&u8) -> bool| rest.bytes().take_while(belongs).count();
        let length = match first {
            _ if first.is_ascii_digit() => run(u8::is_ascii_digit),
            _ if first.is_ascii_alphabetic() => run(u8::is_ascii_alphanumeric),
            _ if [":=", "..", "<>", "<=", ">="].iter().any(|pair| rest.starts_with(pair)) => 2,
            _ => first.len_utf8(),
        };
        match first {
            '{' => open_comments += 1,
            '}' if open_comments > 0 => open_comments -= 1,
            _ if open_comments > 0 || first.is_whitespace() => {}
            _ => tokens.push(at..at + length),
        }
        at += length;
    }
    (open_comments == 0).then_some(tokens)
}

pub fn accepts(text: &str) -> bool {
    let text = text.to_ascii_lowercase();
    let Some(places) = tokens(&text) else { return false };
    let kinds = places.into_iter().rev().map(|place| match &text[place] {
        word if word.starts_with(|first: char| first.is_ascii_digit()) => "numeral",
        word if word.starts_with(|first: char| first.is_ascii_alphabetic()) => {
            KEYWORDS.split(' ').find(|&keyword| keyword == word).unwrap_or("name")
        }
        symbol => symbol,
    });
    let mut parser = Parser { unread: kinds.collect() };
    let program = parser.need("program name ;").and_then(|()| parser.block()).and_then(|()| parser.need("."));
    program.is_some() && parser.unread.is_empty()
}

struct Parser<'t> {
    /// The next token is the last.
    unread: Vec<&'t str>,
}

impl Parser<'_> {
    /// Takes the next token if it is one of the `choices`.
    fn take(&mut self, choices: &str) -> bool {
        self.unread.pop_if(|next| choices.split(' ').any(|choice| choice == *next)).is_some()
    }

    fn need(&mut self, sequence: &str) -> Option<()> {
        sequence.split(' ').all(|kind| self.take(kind)).then_some(())
    }

    fn list(&mut self, separator: &str, item: fn(&mut Self) -> Option<()>) -> Option<()> {
        item(self)?;
        while self.take(separator) {
            item(self)?;
        }
        Some(())
    }

    fn part(&mut self, keyword: &str, definition: fn(&mut Self) -> Option<()>) -> Option<()> {
        let mut goes_on = self.take(keyword);
        while goes_on {
            definition(self).and(self.need(";"))?;
            goes_on = self.unread.last() == Some(&"name");
        }
        Some(())
    }

    fn block(&mut self) -> Option<()> {
        self.part("const", |it| it.need("name =").and(it.constant()))?;
        self.part("type", |it| it.need("name =").and(it.new_type()))?;
        self.part("var", Self::group)?;
        while self.take("procedure") {
            self.need("name")?;
            if self.take("(") {
                self.list(";", Self::parameters).and(self.need(")"))?;
            }
            self.need(";").and(self.block()).and(self.need(";"))?;
        }
        self.need("begin").and(self.list(";", Self::statement)).and(self.need("end"))
    }

    fn constant(&mut self) -> Option<()> {
        self.take("numeral name").then_some(())
    }

    fn new_type(&mut self) -> Option<()> {
        if self.take("record") {
            return self.list(";", Self::group).and(self.need("end"));
        }
        self.need("array [").and(self.constant()).and(self.need("..")).and(self.constant()).and(self.need("] of name"))
    }

    fn parameters(&mut self) -> Option<()> {
        self.take("var");
        self.group()
    }

    fn group(&mut self) -> Option<()> {
        self.list(",", |it| it.need("name")).and(self.need(": name"))
    }

    fn statement(&mut self) -> Option<()> {
        if self.take("begin") {
            self.list(";", Self::statement).and(self.need("end"))
        } else if self.take("while") {
            self.expression().and(self.need("do")).and(self.statement())
        } else if self.take("if") {
            self.expression().and(self.need("then")).and(self.statement())?;
            if self.take("else") { self.statement() } else { Some(()) }
        } else if !self.take("name") {
            Some(())
        } else if self.take("(") {
            self.list(",", Self::expression).and(self.need(")"))
        } else if matches!(self.unread.last(), Some(&("[" | "." | ":="))) {
            self.selectors().and(self.need(":=")).and(self.expression())
        } else {
            Some(())
        }
    }

    fn expression(&mut self) -> Option<()> {
        self.simple()?;
        if self.take("< <= = <> > >=") { self.simple() } else { Some(()) }
    }

    fn simple(&mut self) -> Option<()> {
        self.take("+ -");
        self.list("+ - or * div mod and", Self::factor)
    }

    fn factor(&mut self) -> Option<()> {
        match self.unread.pop()? {
            "numeral" => Some(()),
            "name" => self.selectors(),
            "not" => self.factor(),
            "(" => self.expression().and(self.need(")")),
            _ => None,
        }
    }

    fn selectors(&mut self) -> Option<()> {
        if self.take("[") {
            self.expression().and(self.need("]"))?;
        } else if self.take(".") {
            self.need("name")?;
        } else {
            return Some(());
        }
        self.selectors()
    }
}
