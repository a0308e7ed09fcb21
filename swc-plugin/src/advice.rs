//! The parts of a build error that say what to do, as in `src/compile/advice.ts`.

use crate::catalog::{Catalog, chain, key_of, root_of};
use crate::rows::Suggestion;

/// Puts each value in place of one `%s`.
fn fill(template: &str, values: &[&str]) -> String {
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

/// The display text of the suggestion closest to `word`, if it is close enough to be a typo. The first wins a tie.
fn nearest<'a>(word: &str, suggestions: &'a [Suggestion]) -> Option<&'a str> {
    let mut bound = (word.chars().count() / 3).max(2) + 1;
    let mut best = None;
    for Suggestion(name, shown, _) in suggestions {
        let gap = distance(word, name);
        if gap < bound {
            (best, bound) = (Some(shown.as_str()), gap);
        }
    }
    best
}

/// One of the table's messages, by its name.
pub fn message(catalog: &Catalog, name: &str, values: &[&str]) -> String {
    let messages: Vec<(String, String)> = catalog.row(&["messages"]).unwrap_or_default();
    messages.iter().find(|(key, _)| key == name).map_or_else(String::new, |(_, template)| fill(template, values))
}

/// The message for a name that its scope lacks. It quotes the name as written, while the option `optional` takes the
/// name of the route.
pub fn unknown_name(catalog: &Catalog, scope: &[String], name: &str) -> String {
    let stem = name.strip_suffix("_path").or(name.strip_suffix("_url"));
    let route = stem.filter(|_| root_of(scope) == "Routes").unwrap_or(name);
    let problem = fill(catalog.lookup(scope).unwrap_or_default().unknown.as_deref().unwrap_or_default(), &[name]);
    if let Some(guess) = nearest(name, &catalog.suggestions(scope)) {
        return [problem, message(catalog, "guess", &[guess])].join(" ");
    }
    let mut sentences = vec![problem, message(catalog, "noGuess", &[])];
    if scope.len() == 1 && root_of(scope) != "Actions" {
        sentences.push(message(catalog, "optional", &[route]));
    }
    sentences.join(" ")
}

fn mentions(catalog: &Catalog, source: &str, name: &str) -> bool {
    let is_hint = |before: &str| !catalog.language().direct_uses.iter().any(|start| before.ends_with(start.as_str()));
    let is_found =
        |needle: [&str; 3]| source.match_indices(needle.concat().as_str()).any(|(at, _)| is_hint(&source[..at]));
    is_found(["'", name, "'"]) || is_found(["\"", name, "\""]) || (name.contains('_') && is_found([".", name, "("]))
}

/// The `dynamic` line to add: the routes of a scope that the file mentions, or all where it mentions none.
pub fn dynamic_advice(catalog: &Catalog, scope: &[String], source: &str) -> String {
    let mut routes: Vec<String> = vec![];
    for Suggestion(name, _, route) in catalog.suggestions(scope) {
        routes.extend(route.filter(|route| !routes.contains(route) && mentions(catalog, source, &name)));
    }
    // A table from an earlier release has no such row, and then the error goes without this advice.
    let texts: Vec<String> =
        catalog.row(&[&key_of(&[&chain(&["dynamicAdvice"]), &scope[1..]].concat())]).unwrap_or_default();
    let [before, between, after] = texts.as_slice() else { return String::new() };
    let names = if routes.is_empty() { "*".into() } else { routes.join(between) };
    [before.as_str(), &names, after].concat()
}
