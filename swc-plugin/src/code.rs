//! The expressions of `src/catalog/code.ts`.

use serde::Deserialize;
use serde_json::Value;

#[derive(Clone, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Code {
    Json(Value),
    /// An export of the runtime, and its local name.
    Runtime(String, String),
    Call(Box<Code>, Vec<Code>),
    Array(Vec<Code>),
    Object(Vec<(String, Code)>),
    /// A function that a file declares once: its id, its local name, and what it returns.
    Hoist(String, String, Box<Code>),
    Hole(usize),
}

/// A runtime function, and the arguments that go before the user's.
#[derive(Clone, Deserialize)]
pub struct Callee(pub Code, pub Vec<Code>);

pub fn json(value: impl Into<Value>) -> Code {
    Code::Json(value.into())
}

pub fn hoist(id: String, local: &str, body: Code) -> Code {
    Code::Hoist(id, local.into(), body.into())
}

fn fill_all(codes: &[Code], values: &[Code]) -> Vec<Code> {
    codes.iter().map(|code| code.fill(values)).collect()
}

impl Code {
    /// A copy of this code with the values in place of its holes. Holes occur only among the arguments of a call.
    pub fn fill(&self, values: &[Code]) -> Code {
        match self {
            Code::Hole(index) => values[*index].clone(),
            Code::Call(callee, args) => Code::Call(callee.clone(), fill_all(args, values)),
            other => other.clone(),
        }
    }
}

impl Callee {
    pub fn fill(&self, values: &[Code]) -> Callee {
        Callee(self.0.clone(), fill_all(&self.1, values))
    }

    /// With one more leading argument.
    pub fn with(&self, argument: Code) -> Callee {
        Callee(self.0.clone(), [self.1.as_slice(), &[argument]].concat())
    }
}
