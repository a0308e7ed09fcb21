//! What the table holds. `src/hosts/swc/table-entries.ts` writes these shapes.

use crate::code::{Callee, Code};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::collections::BTreeMap;

/// What a name means: the fields of any kind of entry in `src/catalog/entry.ts`, with its messages in words.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Entry {
    pub error: Option<String>,
    pub unknown: Option<String>,
    pub stand_ins: Option<StandIns>,
    pub callee: Option<Callee>,
    pub label: String,
    pub needs: Vec<String>,
    pub aliases: BTreeMap<String, String>,
    pub record_keys: Vec<String>,
    pub description: Value,
    pub fields: Value,
    /// The code for the name when it is used as a value. An action's has a hole for the flag that says whether its
    /// calls end in an object literal.
    pub value: Option<Code>,
    pub is_stand_in: bool,
    pub polymorphic: Option<Polymorphic>,
    pub words: Vec<String>,
    /// The result of a call with no arguments.
    pub folded_code: Option<Code>,
    /// The same as plain data, in a table from an earlier release.
    pub folded: Value,
    /// The key of another entry, which this one equals in everything but its label.
    pub alias: Option<String>,
}

#[derive(Deserialize)]
pub struct Polymorphic {
    pub action: Option<String>,
    pub namings: Vec<Naming>,
}

/// `src/runtime/choice/by-models.ts` describes each field.
#[derive(Clone, Default, Deserialize, Serialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Naming {
    pub action: String,
    pub member: Vec<String>,
    pub collection: Vec<String>,
    pub stays_singular: bool,
    pub takes_no_record: bool,
}

#[derive(Deserialize)]
pub struct StandIns {
    pub patterns: Vec<String>,
    pub callee: Callee,
    pub unknown: Option<String>,
}

/// A member of a scope: its name, how to show it, and the name of its route.
#[derive(Deserialize)]
pub struct Suggestion(pub String, pub String, pub Option<String>);

/// A route file as it was when the table was written: its path, size and time in seconds.
#[derive(Deserialize)]
pub struct Guard(pub String, pub u64, pub u64);

#[derive(Deserialize)]
pub struct Settings {
    pub globals: bool,
    pub guards: Vec<Guard>,
    pub language: Language,
}

/// The constants of `src/compile/language.ts`.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Language {
    pub runtime: String,
    pub exports: Vec<String>,
    pub function_keys: Vec<String>,
    pub properties: Vec<(String, usize)>,
    pub methods: Vec<(String, usize)>,
    pub helper_endings: Vec<String>,
    pub direct_uses: Vec<String>,
    pub max_models: usize,
    #[serde(default)]
    pub action_members: Vec<String>,
    #[serde(default)]
    pub callback_places: Vec<(String, usize)>,
    pub forms: Forms,
}

/// `src/catalog/forms.ts`, with a hole for each argument. A table from an earlier release lacks the optional ones.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Forms {
    pub made_once: Code,
    pub helper_value: Code,
    pub callback: Option<Code>,
    pub refusing_others: Option<Code>,
    pub params_mark: Option<Code>,
    pub name_check: Code,
    pub router: Code,
    pub matcher: Callee,
    pub by_models: Callee,
    pub route_by_name: Callee,
}
