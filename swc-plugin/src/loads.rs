//! The imports and `require`s of the macro.

use crate::syntax::{key_name, string_of};
use swc_core::ecma::ast::*;

pub type Bindings = Vec<(Id, String)>;

pub fn is_macro(source: &Str) -> bool {
    source.value.as_str() == Some("routes.macro")
}

/// Whether this is `require('routes.macro')` or `import('routes.macro')`.
pub fn loads_macro(call: &CallExpr) -> bool {
    let is_loader =
        call.callee.is_import() || call.callee.as_expr().is_some_and(|callee| callee.is_ident_ref_to("require"));
    is_loader && call.args.len() == 1 && string_of(&call.args[0].expr).is_some_and(|source| source == "routes.macro")
}

pub fn imported_by(import: &ImportDecl) -> Bindings {
    let binding = |specifier: &ImportSpecifier| {
        let imported = match specifier.as_named().map(|named| (&named.imported, &named.local)) {
            Some((Some(ModuleExportName::Ident(name)), _) | (None, name)) => name.sym.as_str(),
            Some((Some(ModuleExportName::Str(name)), _)) => name.value.as_str().unwrap_or_default(),
            _ => "default",
        };
        (specifier.local().to_id(), imported.into())
    };
    import.specifiers.iter().map(binding).collect()
}

/// The names that a declarator takes from the macro, if it does so in a way that can be followed.
pub fn required_by(declarator: &VarDeclarator) -> Option<Bindings> {
    declarator.init.as_ref()?.as_call().filter(|call| loads_macro(call) && !call.callee.is_import())?;
    if let Pat::Ident(whole) = &declarator.name {
        return Some(vec![(whole.to_id(), "default".into())]);
    }
    let binding = |prop: &ObjectPatProp| match prop {
        ObjectPatProp::Assign(AssignPatProp { key, value: None, .. }) => Some((key.to_id(), key.sym.as_str().into())),
        ObjectPatProp::KeyValue(KeyValuePatProp { key, value }) => Some((value.as_ident()?.to_id(), key_name(key)?)),
        _ => None,
    };
    declarator.name.as_object()?.props.iter().map(binding).collect()
}

/// Whether this re-exports only types from the macro.
pub fn is_type_export(export: &NamedExport) -> bool {
    let is_type = |specifier: &ExportSpecifier| specifier.as_named().is_some_and(|named| named.is_type_only);
    export.src.as_deref().is_some_and(is_macro) && (export.type_only || export.specifiers.iter().all(is_type))
}
