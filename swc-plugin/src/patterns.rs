//! Names with `*` wildcards.

pub fn fits(pattern: &str, name: &str) -> bool {
    let Some((start, rest)) = pattern.split_once('*') else { return pattern == name };
    let (middle, end) = rest.rsplit_once('*').unwrap_or(("", rest));
    let left = name.strip_prefix(start);
    let left = middle.split('*').fold(left, |left, piece| Some(left?.split_once(piece)?.1));
    left.is_some_and(|left| left.ends_with(end))
}

/// Whether a name fits any pattern and no `!` pattern. `!` patterns alone select all other names.
pub fn selects(patterns: &[String], name: &str) -> bool {
    let is_barred = patterns.iter().filter_map(|pattern| pattern.strip_prefix('!')).any(|pattern| fits(pattern, name));
    let mut wanted = patterns.iter().filter(|pattern| !pattern.starts_with('!')).peekable();
    !is_barred && (wanted.peek().is_none() || wanted.any(|pattern| fits(pattern, name)))
}
