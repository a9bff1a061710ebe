//! Draws a diagnostic: its heading, each labelled line with its underlines, then notes and help.

use super::{Diagnostic, Severity};
use crate::source::{Excerpt, Sources};
use std::ops::Range;
use unicode_width::UnicodeWidthStr;

/// A longer line is cut to a window of this many bytes.
const WINDOW: usize = 120;
/// How much of a cut line is kept before the underlined place.
const LEAD_IN: usize = 50;
const ELLIPSIS: &str = "...";

const BOLD: &str = "1";
const BLUE: &str = "1;34";

struct Canvas {
    text: String,
    colour: bool,
    /// The width of the line numbers.
    gutter: usize,
}

impl Canvas {
    fn paint(&mut self, style: &str, text: &str) {
        if self.colour {
            self.text += &format!("\x1b[{style}m{text}\x1b[0m");
        } else {
            self.text += text;
        }
    }

    fn margin(&mut self, number: &str, bar: &str) {
        self.paint(BLUE, &format!("  {number:>0$} {bar}", self.gutter));
        self.text.push(' ');
    }

    fn finish_line(&mut self, text: &str) {
        self.text += text;
        self.text.truncate(self.text.trim_end_matches(' ').len());
        self.text.push('\n');
    }

    fn remark(&mut self, kind: &str, text: &str) {
        self.margin("", "=");
        self.paint(BOLD, kind);
        let indent = " ".repeat(self.gutter + kind.len() + 6);
        let lines: Vec<_> = text.lines().map(printable).collect();
        self.finish_line(&format!(" {}", lines.join(&format!("\n{indent}"))));
    }
}

pub(super) fn render(diagnostic: &Diagnostic, sources: &Sources, colour: bool) -> String {
    let excerpts: Vec<_> = diagnostic.labels.iter().map(|label| sources.excerpt(label.span)).collect();
    let gutter = excerpts.iter().map(|excerpt| excerpt.location.line.to_string().len()).max().unwrap_or(0);
    let mut canvas = Canvas { text: String::new(), colour, gutter };
    let (severity, accent) = match diagnostic.severity {
        Severity::Error => ("error:", "1;31"),
        Severity::Warning => ("warning:", "1;33"),
        Severity::Info => ("info:", "1;36"),
    };
    if let Some(first) = excerpts.first() {
        canvas.paint(BOLD, &printable(&format!("{}: ", first.location)));
    }
    canvas.paint(accent, severity);
    canvas.paint(BOLD, &format!(" {}", printable(&diagnostic.message)));
    canvas.finish_line("");

    let mut drawn: Option<(&Excerpt, Range<usize>)> = None;
    for (index, (excerpt, label)) in excerpts.iter().zip(&diagnostic.labels).enumerate() {
        let window = match drawn {
            Some((last, window)) if shows(last, &window, excerpt) => window,
            _ => {
                if drawn.is_some_and(|(last, _)| last.location.file != excerpt.location.file) {
                    canvas.margin("", ":");
                    canvas.finish_line(&printable(&excerpt.location.to_string()));
                }
                draw_line(&mut canvas, excerpt)
            }
        };
        let (mark, style) = if index == 0 { ("^", accent) } else { ("-", BLUE) };
        let (indent, width) = measure(excerpt, &window);
        canvas.margin("", "|");
        canvas.text += &" ".repeat(indent);
        canvas.paint(style, format!("{} {}", mark.repeat(width), printable(&label.text)).trim_end());
        canvas.finish_line("");
        drawn = Some((excerpt, window));
    }
    for note in &diagnostic.notes {
        canvas.remark("note:", note);
    }
    if let Some(help) = &diagnostic.help {
        canvas.remark("help:", help);
    }
    canvas.text
}

/// Whether the part of a line that was drawn last holds the start of `next`.
fn shows(last: &Excerpt, window: &Range<usize>, next: &Excerpt) -> bool {
    let reaches = next.marked.start < window.end || window.end == next.line.len();
    std::ptr::eq(last.line, next.line) && window.start <= next.marked.start && reaches
}

/// Returns the bytes of the line that were drawn.
fn draw_line(canvas: &mut Canvas, excerpt: &Excerpt) -> Range<usize> {
    let line = excerpt.line;
    let start = excerpt.marked.start.saturating_sub(LEAD_IN).min(line.len().saturating_sub(WINDOW));
    let window = line.floor_char_boundary(start)..line.ceil_char_boundary(start + WINDOW);
    let before = if window.start > 0 { ELLIPSIS } else { "" };
    let after = if window.end < line.len() { ELLIPSIS } else { "" };
    canvas.margin(&excerpt.location.line.to_string(), "|");
    canvas.finish_line(&format!("{before}{}{after}", printable(&line[window.clone()])));
    window
}

/// The terminal columns before the underline, and those of the underline.
fn measure(excerpt: &Excerpt, window: &Range<usize>) -> (usize, usize) {
    let width = |range: Range<usize>| printable(&excerpt.line[range]).width();
    let ellipsis = if window.start > 0 { ELLIPSIS.len() } else { 0 };
    let Range { start, end } = excerpt.marked;
    (ellipsis + width(window.start..start), width(start..end.min(window.end)).max(1))
}

/// Control characters in a user's file must not reach their terminal.
fn printable(text: &str) -> String {
    text.replace('\t', "    ").replace('\n', " ").replace(char::is_control, "\u{fffd}")
}
