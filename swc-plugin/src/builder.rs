//! Turns the table's code into SWC nodes, and collects the imports and functions that they need.

use crate::code::Code;
use serde_json::Value;
use swc_core::common::{DUMMY_SP, Mark, SyntaxContext, source_map::PURE_SP};
use swc_core::ecma::ast::*;

fn string(value: &str) -> Str {
    Str { span: DUMMY_SP, value: value.into(), raw: None }
}

fn array(elements: impl Iterator<Item = Expr>) -> Expr {
    ArrayLit { span: DUMMY_SP, elems: elements.map(|element| Some(element.into())).collect() }.into()
}

fn property(key: &str, value: Expr) -> PropOrSpread {
    // A plain `__proto__` key would set the object's prototype, so it is written as a computed key.
    let key = match key {
        "__proto__" => ComputedPropName { span: DUMMY_SP, expr: string(key).into() }.into(),
        _ => string(key).into(),
    };
    Prop::KeyValue(KeyValueProp { key, value: value.into() }).into()
}

fn object(props: Vec<PropOrSpread>) -> Expr {
    ObjectLit { span: DUMMY_SP, props }.into()
}

fn expression_of(value: &Value) -> Expr {
    match value {
        Value::Null => Null { span: DUMMY_SP }.into(),
        Value::Bool(flag) => (*flag).into(),
        Value::Number(number) => number.as_f64().unwrap_or_default().into(),
        Value::String(value) => string(value).into(),
        Value::Array(values) => array(values.iter().map(expression_of)),
        Value::Object(members) => {
            object(members.iter().map(|(key, item)| property(key, expression_of(item))).collect())
        }
    }
}

#[derive(Default)]
pub struct Builder {
    imports: Vec<(String, Ident)>,
    hoists: Vec<(String, Ident)>,
    functions: Vec<Stmt>,
}

fn known(names: &[(String, Ident)], key: &str) -> Option<Expr> {
    names.iter().find(|(name, _)| name == key).map(|(_, local)| local.clone().into())
}

/// An identifier with a fresh hygiene mark, so that SWC renames it if the file already uses that name.
fn private(name: &str) -> Ident {
    Ident::new(["_", name].concat().into(), DUMMY_SP, SyntaxContext::empty().apply_mark(Mark::new()))
}

impl Builder {
    pub fn build(&mut self, code: &Code) -> Expr {
        match code {
            Code::Json(value) => expression_of(value),
            Code::Runtime(exported, local) => known(&self.imports, exported).unwrap_or_else(|| {
                let local = private(local);
                self.imports.push((exported.clone(), local.clone()));
                local.into()
            }),
            Code::Hoist(id, local, body) => known(&self.hoists, id).unwrap_or_else(|| self.declare(id, local, body)),
            Code::Array(items) => array(items.iter().map(|item| self.build(item))),
            Code::Object(members) => {
                object(members.iter().map(|(key, value)| property(key, self.build(value))).collect())
            }
            Code::Call(callee, args) => {
                let callee = Callee::Expr(self.build(callee).into());
                CallExpr { span: PURE_SP, callee, args: self.arguments(args), ..Default::default() }.into()
            }
            Code::Hole(_) => unreachable!("a form is filled before it is built"),
        }
    }

    pub fn arguments(&mut self, codes: &[Code]) -> Vec<ExprOrSpread> {
        codes.iter().map(|code| self.build(code).into()).collect()
    }

    fn declare(&mut self, id: &str, name: &str, body: &Code) -> Expr {
        let ident = private(name);
        let stmts = vec![ReturnStmt { span: DUMMY_SP, arg: Some(self.build(body).into()) }.into()];
        let mut function = Function::default();
        function.body.get_or_insert_default().stmts = stmts;
        self.functions.push(FnDecl { ident: ident.clone(), declare: false, function: function.into() }.into());
        self.hoists.push((id.into(), ident.clone()));
        ident.into()
    }

    /// The imports and hoisted functions for the top of the file. `require` is given for a CommonJS file.
    pub fn preamble(self, runtime: &str, require: Option<Ident>) -> Vec<ModuleItem> {
        let names = self.imports.into_iter();
        let load: Option<ModuleItem> = match require {
            _ if names.len() == 0 => None,
            Some(require) => {
                let member = |(exported, local): (String, Ident)| {
                    KeyValuePatProp { key: string(&exported).into(), value: Pat::from(local).into() }.into()
                };
                let name =
                    ObjectPat { span: DUMMY_SP, props: names.map(member).collect(), optional: false, type_ann: None };
                let args = vec![Expr::from(string(runtime)).into()];
                let init = CallExpr { callee: Callee::Expr(require.into()), args, ..Default::default() };
                let declarator =
                    VarDeclarator { span: DUMMY_SP, name: name.into(), init: Some(init.into()), definite: false };
                Some(Stmt::from(VarDecl { decls: vec![declarator], ..Default::default() }).into())
            }
            None => {
                let specifier = |(exported, local): (String, Ident)| {
                    let imported = Some(Ident::new_no_ctxt(exported.into(), DUMMY_SP).into());
                    ImportNamedSpecifier { span: DUMMY_SP, local, imported, is_type_only: false }.into()
                };
                let (specifiers, src) = (names.map(specifier).collect(), string(runtime).into());
                let phase = ImportPhase::Evaluation;
                Some(
                    ModuleDecl::from(ImportDecl {
                        span: DUMMY_SP,
                        specifiers,
                        src,
                        type_only: false,
                        with: None,
                        phase,
                    })
                    .into(),
                )
            }
        };
        load.into_iter().chain(self.functions.into_iter().map(ModuleItem::from)).collect()
    }
}
