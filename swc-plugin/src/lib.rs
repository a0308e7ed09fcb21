//! The SWC plugin. It knows no routing: it looks names up in a table that TypeScript prepared, and splices.
//! Its modules follow `src/compile`, and one table of source cases holds the two together.

mod advice;
mod builder;
mod compiler;
mod helper_forms;
mod loads;
mod route_forms;
mod syntax;
mod table;
mod visitor;

use swc_core::ecma::ast::Program;
use swc_core::plugin::metadata::TransformPluginMetadataContextKind::Filename;
use swc_core::plugin::{plugin_transform, proxies::TransformPluginProgramMetadata};

#[plugin_transform]
pub fn transform(mut program: Program, metadata: TransformPluginProgramMetadata) -> Program {
    let config = metadata.get_transform_plugin_config();
    let is_package = metadata.get_context(&Filename).is_some_and(|file| file.contains("node_modules"));
    visitor::run(compiler::Compiler::new(config), &mut program, metadata.unresolved_mark, !is_package);
    program
}
