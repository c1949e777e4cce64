//! The blocks of a solution as HTML.

use crate::explain::solution::{Inline, Line, ListItem};
use crate::figure::escape;

pub fn line(line: &Line) -> String {
    let inline = |inline: &Inline| match inline {
        Inline::Words(words) => escape(words),
        Inline::Name(name) => format!("<bdi>{}</bdi>", escape(name)),
        Inline::Code(code) => format!("<code>{}</code>", escape(code)),
        Inline::Heading(name) => format!("<b>{}</b>", escape(name)),
        // Letters that run from right to left would otherwise swap places with the signs between them.
        Inline::Expression(text) => {
            format!("<code style=\"overflow-wrap: anywhere\"><bdo dir=\"ltr\">{}</bdo></code>", escape(text))
        }
    };
    line.0.iter().map(inline).collect()
}

/// A wide table scrolls by itself, also by keyboard.
pub fn table(rows: &[Vec<Line>]) -> String {
    let mut html = String::from("<div class=\"wide\" tabindex=\"0\"><table>\n");
    for (row, cells) in rows.iter().enumerate() {
        html += "<tr>";
        for (column, cell) in cells.iter().enumerate() {
            html += &match (row, column) {
                (0, _) => format!("<th scope=\"col\">{}</th>", line(cell)),
                (_, 0) => format!("<th scope=\"row\">{}</th>", line(cell)),
                _ => format!("<td>{}</td>", line(cell)),
            };
        }
        html += "</tr>\n";
    }
    html + "</table></div>\n"
}

pub fn list(items: &[ListItem]) -> String {
    let mut html = String::from("<ul>\n");
    for item in items {
        html += &format!("<li>{}", line(&item.line));
        if !item.sub_items.is_empty() {
            let sub_items: String = item.sub_items.iter().map(|item| format!("<li>{}</li>", line(item))).collect();
            html += &format!("<ul>{sub_items}</ul>");
        }
        html += "</li>\n";
    }
    html + "</ul>\n"
}

pub fn captioned(svg: &str, caption: &str) -> String {
    format!("{svg}\n<figcaption>{}</figcaption>\n", escape(caption))
}
