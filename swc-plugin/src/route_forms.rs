//! `route()` and `matchRoute()`, as in `src/compile/route-forms.ts`.

use crate::arguments::{Choice, choices_in, is_literal};
use crate::catalog::{chain, key_of, root_of};
use crate::code::{Callee, Code, hoist, json};
use crate::compiler::{Compiler, Outcome};
use crate::patterns::fits;
use crate::syntax::*;
use serde_json::{Map, Value};
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::{Expr, MemberExpr};

/// A route's index among those that a GET can reach, in the order in which the backend tries them.
type Place = usize;

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Absent,
    /// An earlier route that could take a selected one's URLs.
    Rival,
    Selected,
}

fn id_of(kind: &str, choices: &[Choice]) -> String {
    let names: Vec<String> = choices.iter().map(|choice| choice.text.clone()).collect();
    [kind, &key_of(&names)].join(" ")
}

fn cast(roles: &mut Vec<Role>, place: Place, role: Role) {
    roles.resize(roles.len().max(place + 1), Role::Absent);
    if roles[place] != Role::Selected {
        roles[place] = role;
    }
}

impl Compiler<'_> {
    pub fn dynamic_value(&self, form: &str, span: Span) -> Outcome<Code> {
        self.dynamic_route(form, span)?.value.clone().ok_or_else(|| self.fault(span, "notKnown", &[]))
    }

    fn dynamic_callee(&self, form: &str, span: Span) -> Outcome<Callee> {
        self.dynamic_route(form, span)?.callee.clone().ok_or_else(|| self.fault(span, "notKnown", &[]))
    }

    /// The place of each route that a pattern selects, or `None` for a route that no GET reaches.
    fn places_of(&self, pattern: &str) -> Vec<Option<Place>> {
        if !pattern.contains('*') {
            return self.catalog.row(&["place", pattern]).into_iter().collect();
        }
        let places: Vec<(String, Option<Place>)> = self.catalog.row(&["places"]).unwrap_or_default();
        places.into_iter().filter(|(name, _)| fits(pattern, name)).map(|(_, place)| place).collect()
    }

    fn object_row(&self, names: &[&str]) -> Map<String, Value> {
        match self.catalog.row(names) {
            Some(Value::Object(row)) => row,
            _ => Map::new(),
        }
    }

    /// The table that matches a URL against the routes that these patterns select.
    fn table_for(&self, choices: &[Choice]) -> Outcome<Code> {
        let mut roles = vec![];
        for choice in choices {
            let places = self.places_of(&choice.text);
            if places.is_empty() && choice.text.contains('*') {
                self.assert_optional(&chain(&["route"]), choice)?;
            } else if places.is_empty() {
                self.usable(&chain(&["route", &choice.text]), choice.span)?;
            }
            for place in places.into_iter().flatten() {
                cast(&mut roles, place, Role::Selected);
                let rivals: Vec<Place> = self.catalog.row(&["rivals", &place.to_string()]).unwrap_or_default();
                rivals.into_iter().for_each(|rival| cast(&mut roles, rival, Role::Rival));
            }
        }
        let row_of = |(place, role): (Place, &Role)| {
            let mut row = self.object_row(&["row", &place.to_string()]);
            row.retain(|key, _| *role == Role::Selected || key == "tests");
            Value::from(row)
        };
        let mut table = self.object_row(&["matchHeader"]);
        let rows = roles.iter().enumerate().filter(|(_, role)| **role != Role::Absent).map(row_of);
        table.insert("rows".into(), rows.collect());
        Ok(hoist(id_of("table", choices), "table", json(table)))
    }

    fn router_for(&self, choices: &[Choice]) -> Outcome<Code> {
        let router = self.catalog.language().forms.router.fill(&[self.table_for(choices)?]);
        Ok(self.constant(id_of("router", choices), "router", router))
    }

    /// The name of the member in an expression such as `route().current`, or `None` for any other expression.
    fn router_member(&self, member: &mut MemberExpr) -> Option<String> {
        let router = as_call(&mut member.obj).filter(|router| router.args.is_empty())?;
        self.chain_of(router.callee).filter(|(chain, _)| root_of(chain) == "route")?;
        Some(member_name(member)?.0)
    }

    /// `route().queryParams` needs no routes at all.
    pub fn compile_query_params(&mut self, member: &mut MemberExpr) -> Outcome<()> {
        if self.router_member(member).is_some_and(|name| name == "queryParams") {
            *member.obj = self.builder.build(&self.router_for(&[])?);
        }
        Ok(())
    }

    /// `route().current('…')` and `route().has('…')`, which need only the routes that they name.
    pub fn compile_router_method(&mut self, call: &mut Call) -> Outcome<Option<Expr>> {
        let Some(member) = as_member_mut(call.callee) else { return Ok(None) };
        let Some(method) = self.router_member(member) else { return Ok(None) };
        let Some(choices) = choices_in(self.catalog.language(), call.args.first()) else { return Ok(None) };
        let router = match method.as_str() {
            "current" => self.router_for(&choices)?,
            "has" => {
                let names = choices.iter().flat_map(|choice| self.names_in(&chain(&["route"]), choice));
                let exists = |name: &String| {
                    let entry = self.catalog.lookup(&chain(&["route", name])).unwrap_or_default();
                    entry.callee.is_some() && !entry.is_stand_in
                };
                let known: Vec<String> = names.filter(exists).collect();
                if is_literal(&choices) {
                    return Ok(Some((!known.is_empty()).into()));
                }
                self.catalog.language().forms.name_check.fill(&[json(known)])
            }
            _ => return Ok(None),
        };
        *member.obj = self.builder.build(&router);
        Ok(None)
    }

    pub fn compile_route(&mut self, call: Call) -> Outcome<Expr> {
        let Some(name) = call.args.first() else {
            return Ok(self.builder.build(&self.dynamic_value("router", call.span)?));
        };
        let Some(choices) = choices_in(self.catalog.language(), Some(name)) else {
            let callee = self.dynamic_callee("route", name.span())?;
            return Ok(self.redirect(call, &callee, 0));
        };
        let params = call.args.get(1);
        let list: Vec<_> = match params.filter(|params| params.spread.is_none()).map(|params| unwrap(&params.expr)) {
            Some(Expr::Array(list)) => list.elems.iter().map(Option::as_ref).collect(),
            _ => params.into_iter().map(Some).collect(),
        };
        let mut entries = vec![];
        for choice in &choices {
            let names = self.names_in(&chain(&["route"]), choice);
            if names.is_empty() {
                self.assert_optional(&chain(&["route"]), choice)?;
            }
            for name in names {
                let entry = self.usable(&chain(&["route", &name]), choice.span)?;
                // A template may also fit routes that the caller never means, so its arguments are not checked.
                if !choice.is_template {
                    self.assert_filled(&entry, &list, call.span)?;
                }
                entries.push(entry);
            }
        }
        if let (true, [entry]) = (is_literal(&choices), entries.as_slice())
            && let Some(callee) = &entry.callee
        {
            return Ok(self.fold_or_redirect(entry, call, callee, 1));
        }
        let rows = entries.iter().filter_map(|entry| Some(Code::Array(entry.callee.clone()?.1))).collect();
        let table = hoist(id_of("choices", &choices), "routes", Code::Array(rows));
        Ok(self.redirect(call, &self.catalog.language().forms.route_by_name.fill(&[table]), 0))
    }

    pub fn compile_match_route(&mut self, call: Call) -> Outcome<Expr> {
        if call.args.is_empty() || call.args.iter().any(|arg| arg.spread.is_some()) {
            return Err(self.fault(call.span, "matchRoute", &[]));
        }
        let language = self.catalog.language();
        let pattern = call.args.get(1);
        let callee = match choices_in(language, pattern) {
            Some(choices) => language.forms.matcher.fill(&[self.table_for(&choices)?]),
            None => self.dynamic_callee("matchRoute", pattern.map_or(call.span, Spanned::span))?,
        };
        Ok(self.redirect(call, &callee, 0))
    }
}
