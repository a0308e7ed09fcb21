//! Walks a file: once to find what it takes from the macro, and, if there is anything, once more to compile.

use crate::catalog::root_of;
use crate::compiler::{Compiler, Fault, Outcome};
use crate::helper_forms::ValueUse;
use crate::loads::{Bindings, imported_by, is_macro, is_type_export, loads_macro, required_by};
use crate::syntax::*;
use swc_core::common::{DUMMY_SP, Mark, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{VisitMut, VisitMutWith, noop_visit_mut_type};

/// What the first walk finds. It also removes the loads that it understands.
#[derive(Default)]
pub struct Survey {
    pub first_load: Option<Span>,
    pub bindings: Bindings,
    pub is_common_js: bool,
    /// The uses of `route` and `Routes` that the file does not declare. SWC has already dropped any `declare const`.
    pub free: Vec<Id>,
    /// Each `route` and `Routes` that stands anywhere but in an expression.
    declared: Vec<Id>,
    /// Each use of `require`, `module` and `exports`, which are CommonJS's own unless the file declares them.
    common_js_names: Vec<Id>,
}

/// One type serves both walks, since each visitor adds its own copy of the walking code to the binary.
#[derive(Default)]
struct Visitor<'a, 'b> {
    survey: Survey,
    /// Set for the second walk.
    compiler: Option<&'a mut Compiler<'b>>,
    fault: Option<Fault>,
}

impl Visitor<'_, '_> {
    fn attempt<T: Default>(&mut self, step: impl FnOnce(&mut Compiler) -> Outcome<T>) -> T {
        let Some(compiler) = self.compiler.as_mut().filter(|_| self.fault.is_none()) else { return T::default() };
        step(compiler).unwrap_or_else(|fault| {
            self.fault = Some(fault);
            T::default()
        })
    }

    fn refuse(&mut self, span: Span, message: &str, values: &[&str]) {
        self.survey.first_load.get_or_insert(span);
        self.attempt(|compiler| Err::<(), _>(compiler.fault(span, message, values)));
    }

    fn is_bound(&self, name: &Ident) -> bool {
        self.compiler.as_ref().is_some_and(|compiler| compiler.imported(name).is_some())
    }

    fn refuse_name(&mut self, name: &Ident, message: &str) {
        if self.is_bound(name) {
            self.refuse(name.span, message, &[&name.sym]);
        }
    }

    fn refuse_write(&mut self, target: &Expr) {
        if self.attempt(|compiler| Ok(!compiler.is_bare_global(target) && compiler.chain_of(target).is_some())) {
            self.refuse(target.span(), "written", &[]);
        }
    }

    fn destructure(&mut self, pattern: Option<&ObjectPat>, source: &mut Expr) {
        self.attempt(|compiler| {
            let Some(pattern) = pattern else { return Ok(()) };
            if let Some((chain, span)) = compiler.chain_of(source).filter(|(chain, _)| root_of(chain) != "route") {
                let usage = ValueUse { pattern: Some(pattern), ..Default::default() };
                *source = compiler.builder.build(&compiler.value_of(&chain, span, usage)?);
            }
            Ok(())
        });
    }
}

fn note_global(names: &mut Vec<Id>, name: &Ident) {
    if matches!(name.sym.as_str(), "route" | "Routes") && !names.contains(&name.to_id()) {
        names.push(name.to_id());
    }
}

fn compile_call(compiler: &mut Compiler, mut call: Call) -> Outcome<Option<Expr>> {
    if let Some((chain, _)) = compiler.chain_of(call.callee) {
        return match root_of(&chain) {
            "route" => compiler.compile_route(call).map(Some),
            "matchRoute" => compiler.compile_match_route(call).map(Some),
            _ => compiler.compile_helper_call(&chain, call),
        };
    }
    if call.args.is_empty()
        && let Some(result) = compiler.compile_property(call.callee, true)?
    {
        return Ok(Some(result));
    }
    compiler.compile_computed_call(&mut call)?;
    compiler.compile_callback(&mut call)?;
    compiler.compile_router_method(&mut call)
}

/// What an expression becomes, if all of it is a use of the macro.
fn compile_expr(compiler: &mut Compiler, expr: &mut Expr) -> Outcome<Option<Expr>> {
    if let Some(call) = as_call(expr) {
        return compile_call(compiler, call);
    }
    if compiler.is_bare_global(expr) {
        return Ok(None);
    }
    if let Some((chain, span)) = compiler.chain_of(expr) {
        return Ok(Some(compiler.builder.build(&compiler.value_of(&chain, span, ValueUse::default())?)));
    }
    if let Some(member) = as_member_mut(expr) {
        compiler.compile_computed(member, ValueUse::default(), false)?;
        compiler.compile_query_params(member)?;
    }
    compiler.compile_property(expr, false)
}

impl VisitMut for Visitor<'_, '_> {
    noop_visit_mut_type!();

    fn visit_mut_expr(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Ident(name) if self.compiler.is_none() => {
                if matches!(name.sym.as_str(), "require" | "module" | "exports") {
                    self.survey.common_js_names.push(name.to_id());
                }
                return note_global(&mut self.survey.free, name);
            }
            Expr::Call(call) if loads_macro(call) => self.refuse(call.span, "loaded", &[]),
            Expr::New(NewExpr { callee: target, .. })
            | Expr::Update(UpdateExpr { arg: target, .. })
            | Expr::Unary(UnaryExpr { op: UnaryOp::Delete, arg: target, .. }) => self.refuse_write(target),
            Expr::Assign(AssignExpr { left, right, .. }) => {
                self.destructure(left.as_pat().and_then(AssignTargetPat::as_object), right)
            }
            _ => {}
        }
        if let Some(compiled) = self.attempt(|compiler| compile_expr(compiler, expr)) {
            *expr = compiled;
        }
        expr.visit_mut_children_with(self);
    }

    fn visit_mut_ident(&mut self, name: &mut Ident) {
        note_global(&mut self.survey.declared, name);
        // The second walk gets here only after the enclosing expression was compiled. So a name of the macro that is
        // still there is a use that could not be compiled.
        self.refuse_name(name, "leftOver");
    }

    fn visit_mut_simple_assign_target(&mut self, target: &mut SimpleAssignTarget) {
        match target {
            SimpleAssignTarget::Ident(name) => self.refuse_name(name, "written"),
            SimpleAssignTarget::Member(member) if self.compiler.is_some() => {
                let expr = Expr::Member(std::mem::take(member));
                self.refuse_write(&expr);
                *member = expr.member().unwrap_or_default();
            }
            _ => {}
        }
        target.visit_mut_children_with(self);
    }

    fn visit_mut_pat(&mut self, pattern: &mut Pat) {
        match pattern {
            Pat::Expr(target) => self.refuse_write(target),
            Pat::Assign(AssignPat { left, right, .. }) => self.destructure(left.as_object(), right),
            _ => {}
        }
        pattern.visit_mut_children_with(self);
    }

    fn visit_mut_var_declarator(&mut self, declarator: &mut VarDeclarator) {
        if let Some(bindings) = required_by(declarator) {
            self.survey.bindings.extend(bindings);
            self.survey.first_load.get_or_insert(declarator.span);
            self.survey.is_common_js = true;
            declarator.name = Invalid { span: DUMMY_SP }.into();
            declarator.init = None;
        } else if let Some(init) = &mut declarator.init {
            self.destructure(declarator.name.as_object(), init);
        }
        declarator.visit_mut_children_with(self);
    }

    fn visit_mut_stmt(&mut self, statement: &mut Stmt) {
        statement.visit_mut_children_with(self);
        if let Stmt::Decl(Decl::Var(variables)) = statement {
            variables.decls.retain(|declarator| !declarator.name.is_invalid());
            if variables.decls.is_empty() {
                *statement = EmptyStmt { span: DUMMY_SP }.into();
            }
        }
    }

    fn visit_mut_prop(&mut self, prop: &mut Prop) {
        if let Prop::Shorthand(name) = prop
            && self.is_bound(name)
        {
            *prop = KeyValueProp { key: PropName::Ident(name.clone().into()), value: name.clone().into() }.into();
        }
        prop.visit_mut_children_with(self);
    }

    fn visit_mut_jsx_element_name(&mut self, name: &mut JSXElementName) {
        match name {
            JSXElementName::Ident(name) if !name.sym.starts_with(|first: char| first.is_ascii_lowercase()) => {
                self.refuse_name(name, "written")
            }
            JSXElementName::JSXMemberExpr(JSXMemberExpr { obj: JSXObject::Ident(name), .. }) => {
                self.refuse_name(name, "written")
            }
            _ => {}
        }
    }

    fn visit_mut_module_decl(&mut self, declaration: &mut ModuleDecl) {
        match declaration {
            ModuleDecl::ExportAll(ExportAll { span, src, type_only: false, .. })
            | ModuleDecl::ExportNamed(NamedExport { span, src: Some(src), type_only: false, .. })
                if is_macro(src) =>
            {
                self.refuse(*span, "exported", &[]);
            }
            ModuleDecl::ExportNamed(NamedExport { specifiers, src: None, type_only: false, .. }) => {
                for specifier in specifiers {
                    if let ExportSpecifier::Named(ExportNamedSpecifier {
                        orig: ModuleExportName::Ident(name),
                        is_type_only: false,
                        ..
                    }) = specifier
                    {
                        self.refuse_name(name, "exported");
                    }
                }
            }
            ModuleDecl::ExportNamed(_) => {}
            _ => declaration.visit_mut_children_with(self),
        }
    }
}

/// Removes an import of the macro, or an export of its types. Gives whether the item stays.
fn take_load(item: &ModuleItem, survey: &mut Survey) -> bool {
    match item.as_module_decl() {
        Some(ModuleDecl::Import(import)) if is_macro(&import.src) => {
            survey.bindings.extend(imported_by(import));
            if !import.type_only {
                survey.first_load.get_or_insert(import.span);
            }
            false
        }
        Some(ModuleDecl::ExportNamed(export)) => !is_type_export(export),
        _ => true,
    }
}

pub fn survey(program: &mut Program, unresolved: Mark) -> Survey {
    let mut visitor = Visitor::default();
    let mut is_module = false;
    if let Program::Module(module) = program {
        is_module = module.body.iter().any(ModuleItem::is_module_decl);
        module.body.retain(|item| take_load(item, &mut visitor.survey));
    }
    program.visit_mut_with(&mut visitor);
    let Survey { free, declared, bindings, is_common_js, common_js_names, .. } = &mut visitor.survey;
    free.retain(|id| {
        id.1.outer() == unresolved || !(declared.contains(id) || bindings.iter().any(|(own, _)| own == id))
    });
    *is_common_js |= common_js_names.iter().any(|id| id.1.outer() == unresolved);
    *is_common_js &= !is_module;
    visitor.survey
}

pub fn compile(program: &mut Program, compiler: &mut Compiler) -> Outcome<()> {
    let mut visitor = Visitor { compiler: Some(compiler), ..Default::default() };
    program.visit_mut_with(&mut visitor);
    visitor.fault.map_or(Ok(()), Err)
}
