//! Looks names up in the table, as `src/catalog/catalog.ts` does in memory.

use crate::code::json;
use crate::patterns::selects;
use crate::rows::{Entry, Language, Settings, Suggestion};
use crate::table::Table;
use serde::de::DeserializeOwned;
use std::cell::RefCell;
use std::rc::Rc;

/// The names from an export of the macro down to a member. The module itself is the empty chain.
pub type Chain = Vec<String>;

pub fn chain(names: &[&str]) -> Chain {
    names.iter().map(|name| (*name).into()).collect()
}

pub fn key_of(chain: &[String]) -> String {
    chain.join("\x1f")
}

pub fn root_of(chain: &[String]) -> &str {
    chain.first().map_or("", String::as_str)
}

pub fn member_of(scope: &[String], name: &str) -> Chain {
    [scope, &[name.into()]].concat()
}

pub struct Catalog {
    pub table: Table,
    pub settings: Settings,
    entries: RefCell<Vec<(String, Option<Rc<Entry>>)>>,
}

impl Catalog {
    pub fn open(config: Option<&str>) -> Result<Self, String> {
        let (table, settings) = Table::open(config)?;
        Ok(Self { table, settings, entries: RefCell::default() })
    }

    pub fn language(&self) -> &Language {
        &self.settings.language
    }

    /// Reads a row that is not an `Entry`, such as the messages or a scope's suggestions.
    pub fn row<Row: DeserializeOwned>(&self, names: &[&str]) -> Option<Row> {
        self.table.get(&names.join("\x1f"))
    }

    pub fn suggestions(&self, scope: &[String]) -> Vec<Suggestion> {
        self.row(&["suggestions", &key_of(scope)]).unwrap_or_default()
    }

    fn find(&self, chain: &[String]) -> Option<Rc<Entry>> {
        let key = key_of(chain);
        if let Some((_, entry)) = self.entries.borrow().iter().find(|(known, _)| *known == key) {
            return entry.clone();
        }
        let entry = self.table.get(&key).and_then(|entry: Entry| match entry.alias {
            Some(first) => Some(Entry { label: entry.label, ..self.table.get(&first)? }.into()),
            None => Some(entry.into()),
        });
        self.entries.borrow_mut().push((key, entry.clone()));
        entry
    }

    /// The entry for a name that compiles with no route behind it, such as an optional route. The patterns of the
    /// nearest scope that has stand-ins decide. A member such as `.url` is a stand-in only if its action is one.
    fn stand_in(&self, chain: &[String]) -> Option<Rc<Entry>> {
        let (last, parent) = chain.split_last()?;
        if root_of(chain) == "Actions" && self.language().action_members.contains(last) && self.is_callable(parent) {
            return self.lookup(parent).filter(|owner| owner.is_stand_in);
        }
        let scope_at = |length| Some((length, self.find(&chain[..length]).filter(|scope| scope.stand_ins.is_some())?));
        let (length, scope) = (1..chain.len()).rev().find_map(scope_at)?;
        let name = chain[length..].join(".");
        let found = scope.stand_ins.as_ref().filter(|found| selects(&found.patterns, &name))?;
        let (callee, unknown) = (Some(found.callee.with(json(name))), found.unknown.clone());
        Some(Entry { callee, unknown, is_stand_in: true, ..Default::default() }.into())
    }

    pub fn lookup(&self, chain: &[String]) -> Option<Rc<Entry>> {
        self.find(chain).or_else(|| self.stand_in(chain))
    }

    pub fn is_callable(&self, chain: &[String]) -> bool {
        self.lookup(chain).is_some_and(|entry| entry.callee.is_some())
    }

    /// Whether a chain has members that a dot can reach. `route` has none, since its routes are named by an argument.
    pub fn is_scope(&self, chain: &[String]) -> bool {
        chain.is_empty()
            || (root_of(chain) != "route" && self.lookup(chain).is_some_and(|entry| entry.unknown.is_some()))
    }

    /// Any name that the module does not export is a helper.
    pub fn child_of(&self, parent: &[String], name: &str) -> Chain {
        match name {
            _ if !parent.is_empty() => member_of(parent, name),
            "default" => vec![],
            _ if self.language().exports.iter().any(|export| export == name) => chain(&[name]),
            _ => chain(&["Routes", name]),
        }
    }
}
