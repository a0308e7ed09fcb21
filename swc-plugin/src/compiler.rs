//! The steps that every form shares.

use crate::advice::{fill, nearest};
use crate::builder::{Builder, items, text};
use crate::syntax::{Call, keys_of, unwrap};
use crate::table::{Table, check_guards};
use serde_json::Value;
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;
use swc_core::common::Span;
use swc_core::ecma::ast::*;

/// The names from an export of the macro down to a member. The module itself is the empty chain.
pub type Chain = Vec<String>;

pub struct Fault(pub Span, pub String);

pub type Outcome<T> = Result<T, Fault>;

pub type Entry = Rc<Value>;

pub fn chain(names: &[&str]) -> Chain {
    names.iter().map(|name| (*name).into()).collect()
}

pub fn key_of(chain: &[String]) -> String {
    chain.join("\x1f")
}

pub struct Compiler {
    /// Each local name that the macro gives, with its export.
    pub bindings: Vec<(Id, String)>,
    pub builder: Builder,
    /// The uses of `route` and `Routes` that the file does not declare. SWC has already dropped any `declare const`.
    pub free: Vec<Id>,
    config: Option<String>,
    /// With its settings.
    table: OnceCell<Result<(Table, Value), String>>,
    guards: OnceCell<Result<(), String>>,
    entries: RefCell<Vec<(String, Option<Entry>)>>,
}

impl Compiler {
    pub fn new(config: Option<String>) -> Self {
        let (bindings, builder, free, table, guards, entries) = Default::default();
        Self { bindings, builder, free, config, table, guards, entries }
    }

    fn table(&self) -> &Result<(Table, Value), String> {
        self.table.get_or_init(|| {
            let table = Table::open(self.config.as_deref())?;
            let settings = table.get("settings").unwrap_or_default();
            Ok((table, settings))
        })
    }

    /// Fails unless the table is there and fresh.
    pub fn ready(&self, span: Span) -> Outcome<()> {
        let check = || check_guards(&self.table().as_ref().map_err(Clone::clone)?.1);
        self.guards.get_or_init(check).clone().map_err(|message| Fault(span, message))
    }

    pub fn gave_up(&self) -> bool {
        self.table.get().is_some_and(|table| table.as_ref().is_ok_and(|(table, _)| table.gave_up()))
    }

    pub fn compiles_globals(&self) -> bool {
        self.table().as_ref().is_ok_and(|(_, settings)| settings["globals"] == true)
    }

    pub fn imported(&self, name: &Ident) -> Option<&str> {
        let found = self.bindings.iter().find(|((sym, ctxt), _)| *sym == name.sym && *ctxt == name.ctxt);
        found.map(|(_, imported)| imported.as_str())
    }

    pub fn lookup(&self, chain: &[String]) -> Option<Entry> {
        let key = key_of(chain);
        if let Some((_, entry)) = self.entries.borrow().iter().find(|(known, _)| *known == key) {
            return entry.clone();
        }
        let (table, _) = self.table().as_ref().ok()?;
        let entry = table.get(&key).and_then(|mut entry| {
            let Some(first) = entry["alias"].as_str() else { return Some(entry.into()) };
            let mut whole = table.get(first)?;
            *whole.get_mut("label")? = entry.get_mut("label")?.take();
            Some(whole.into())
        });
        self.entries.borrow_mut().push((key, entry.clone()));
        entry
    }

    /// What the table holds under these names, or null.
    pub fn fact(&self, names: &[&str]) -> Entry {
        self.lookup(&chain(names)).unwrap_or_default()
    }

    pub fn message(&self, name: &str, values: &[&str]) -> String {
        fill(text(&self.fact(&["messages"])[name]), values)
    }

    pub fn fault(&self, span: Span, name: &str, values: &[&str]) -> Fault {
        self.ready(span).err().unwrap_or_else(|| Fault(span, self.message(name, values)))
    }

    fn unknown(&self, scope: &[String], name: &str, span: Span) -> Fault {
        let stem = name.strip_suffix("_path").or(name.strip_suffix("_url"));
        let shown = stem.filter(|_| scope.first().is_some_and(|root| root == "Routes")).unwrap_or(name);
        let suggestions = self.fact(&["suggestions", &key_of(scope)]);
        let advice = match nearest(name, &suggestions) {
            Some(guess) => self.message("guess", &[guess]),
            None => self.message("noGuess", &[]),
        };
        let problem = fill(text(&self.fact(&[&key_of(scope)])["unknown"]), &[shown]);
        Fault(span, [problem, advice].join(" "))
    }

    /// The entry for a chain, which must be there and usable.
    pub fn usable(&self, chain: &[String], span: Span) -> Outcome<Entry> {
        let (name, scope) = chain.split_last().map_or(("", chain), |(name, scope)| (name, scope));
        let entry = self.lookup(chain).ok_or_else(|| self.unknown(scope, name, span))?;
        match entry["error"].as_str() {
            Some(error) => Err(Fault(span, error.into())),
            None => Ok(entry),
        }
    }

    pub fn dynamic(&self, form: &str, span: Span) -> Outcome<Entry> {
        self.usable(&chain(&["dynamic", form]), span)
    }

    pub fn assert_filled(&self, entry: &Value, args: &[Option<&ExprOrSpread>], span: Span) -> Outcome<()> {
        match missing_parts(entry, args) {
            Some(missing) if !missing.is_empty() => {
                Err(self.fault(span, "missing", &[text(&entry["label"]), &missing.join(", ")]))
            }
            _ => Ok(()),
        }
    }

    /// The call with a new callee and leading arguments, in place of its first `drop` arguments.
    pub fn redirect(&mut self, call: Call, lead: &[Value], drop: usize) -> Expr {
        let mut args = self.builder.arguments(lead);
        let callee = Callee::Expr(args.remove(0).expr);
        args.extend(std::mem::take(call.args).into_iter().skip(drop));
        CallExpr { span: call.span, callee, args, ..Default::default() }.into()
    }
}

/// The required parts that a list of arguments visibly lacks. Nothing, where that cannot be seen.
fn missing_parts<'a>(entry: &'a Value, args: &[Option<&ExprOrSpread>]) -> Option<Vec<&'a str>> {
    let needs = items(&entry["needs"]).iter().map(text);
    if args.iter().any(|arg| arg.is_none_or(|arg| arg.spread.is_some())) {
        return None;
    }
    let Some((last, before)) = args.split_last() else { return Some(needs.collect()) };
    match unwrap(&last.as_ref()?.expr) {
        Expr::Ident(name) if name.sym == "undefined" => missing_parts(entry, before),
        Expr::Lit(Lit::Null(_)) => missing_parts(entry, before),
        Expr::Lit(_) | Expr::Tpl(_) => Some(needs.skip(args.len()).collect()),
        Expr::Object(object) => {
            let keys = keys_of(object)?;
            let has = |name: &str| keys.iter().any(|key| key == name);
            let is_record = items(&entry["recordKeys"])
                .iter()
                .map(text)
                .any(|key| has(key) && needs.clone().all(|part| part != key));
            Some(needs.filter(|part| !has(part)).skip(before.len() + usize::from(is_record)).collect())
        }
        _ => None,
    }
}
