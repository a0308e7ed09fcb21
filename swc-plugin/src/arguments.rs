//! What can be known of a call's arguments, as in `src/compile/arguments.ts`.

use crate::rows::{Entry, Language};
use crate::syntax::{is_nullish, keys_of, texts_of, unwrap};
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;

/// A route name in the source. For a template literal, `text` is a pattern with a `*` for each `${…}`.
pub struct Choice {
    pub text: String,
    pub is_template: bool,
    pub span: Span,
}

/// Whether a template's fixed texts rule out any route. Those of `${name}_path` and `${a}.${b}` do not.
fn narrows(language: &Language, texts: &[String]) -> bool {
    let fixed = texts.concat();
    let stem = language.helper_endings.iter().find_map(|ending| fixed.strip_suffix(ending.as_str()));
    stem.unwrap_or(&fixed).contains(|found: char| found.is_ascii_alphanumeric() || !found.is_ascii())
}

/// The names that an expression can be, if the source says.
pub fn choices_of(language: &Language, expr: &Expr) -> Option<Vec<Choice>> {
    if let Expr::Cond(choice) = unwrap(expr) {
        let mut choices = choices_of(language, &choice.cons)?;
        choices.extend(choices_of(language, &choice.alt)?);
        return Some(choices);
    }
    let texts = texts_of(expr).filter(|texts| texts.len() == 1 || narrows(language, texts))?;
    Some(vec![Choice { text: texts.join("*"), is_template: texts.len() > 1, span: unwrap(expr).span() }])
}

pub fn choices_in(language: &Language, arg: Option<&ExprOrSpread>) -> Option<Vec<Choice>> {
    choices_of(language, &arg.filter(|arg| arg.spread.is_none())?.expr)
}

pub fn is_literal(choices: &[Choice]) -> bool {
    matches!(choices, [Choice { is_template: false, .. }])
}

pub fn ends_in_braces(args: &[ExprOrSpread]) -> bool {
    args.last().is_some_and(|last| last.spread.is_none() && unwrap(&last.expr).is_object())
}

/// The required parts that these arguments certainly leave out, or `None` where the source does not show that.
pub fn missing_parts<'a>(entry: &'a Entry, args: &[Option<&ExprOrSpread>]) -> Option<Vec<&'a str>> {
    let needs = entry.needs.iter().map(String::as_str);
    if args.iter().any(|arg| arg.is_none_or(|arg| arg.spread.is_some())) {
        return None;
    }
    let Some((last, before)) = args.split_last() else { return Some(needs.collect()) };
    match unwrap(&last.as_ref()?.expr) {
        absent if is_nullish(absent) => missing_parts(entry, before),
        Expr::Object(object) => {
            let keys = keys_of(object)?;
            let has = |name: &str| keys.iter().any(|key| entry.aliases.get(key).unwrap_or(key) == name);
            let is_record = entry.record_keys.iter().any(|key| has(key) && !entry.needs.contains(key));
            Some(needs.filter(|part| !has(part)).skip(before.len() + usize::from(is_record)).collect())
        }
        other => (other.is_lit() || texts_of(other).is_some()).then(|| needs.skip(args.len()).collect()),
    }
}
