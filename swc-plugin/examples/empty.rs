//! A plugin that does nothing. The benchmark compares with it, since SWC's copying of each tree is not ours to shorten.

use swc_core::ecma::ast::Program;
use swc_core::plugin::{plugin_transform, proxies::TransformPluginProgramMetadata};

#[plugin_transform]
pub fn transform(program: Program, _metadata: TransformPluginProgramMetadata) -> Program {
    program
}
