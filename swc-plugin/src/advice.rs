//! The parts of error messages that depend on the source.

use serde_json::Value;

/// Puts each value in place of one `%s`.
pub fn fill(template: &str, values: &[&str]) -> String {
    let mut values = values.iter();
    let mut pieces = template.split("%s");
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        text.push_str(values.next().unwrap_or(&""));
        text.push_str(piece);
    }
    text
}

fn distance(left: &str, right: &str) -> usize {
    let mut row: Vec<usize> = (0..=right.chars().count()).collect();
    for (line, first) in left.chars().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], line + 1);
        for (column, second) in right.chars().enumerate() {
            let cost = (diagonal + usize::from(first != second)).min(row[column] + 1).min(row[column + 1] + 1);
            diagonal = std::mem::replace(&mut row[column + 1], cost);
        }
    }
    row[row.len() - 1]
}

/// How to show the first of the closest suggestions, if it is close enough to be a typo.
pub fn nearest<'a>(word: &str, suggestions: &'a Value) -> Option<&'a str> {
    let mut bound = (word.chars().count() / 3).max(2) + 1;
    let mut best = None;
    for suggestion in suggestions.as_array()? {
        let gap = distance(word, suggestion[0].as_str()?);
        if gap < bound {
            (best, bound) = (suggestion[1].as_str(), gap);
        }
    }
    best
}
