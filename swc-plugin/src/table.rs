//! Reads the hash table that `src/hosts/swc/table.ts` writes.

use crate::rows::{Guard, Settings};
use serde::de::DeserializeOwned;
use serde_json::Value;
use std::cell::{Cell, OnceCell};
use std::fs::{self, File};
use std::os::wasi::fs::FileExt;
use std::time::UNIX_EPOCH;

const MAGIC: &[u8] = b"routes.macro table 3 ";
const FIELD: usize = 8;
const HEAD: usize = MAGIC.len() + FIELD + 18;
const MAX_BUCKETS: usize = 4096;
const DEFAULT_PATH: &str = "node_modules/.cache/routes.macro/swc-table";
const REMEDY: &str =
    "Run `npx routes-macro preparse` in the folder that the build runs in, or use swcPlugin() from routes.macro/swc.";

/// SWC hangs after 128 file operations in the transform of one file. A seek counts as one, and a read as one for each 2
/// MB. So after this many reads the whole table is read at once, if it is small enough.
const MAX_READS: usize = 24;
const MAX_BYTES: u64 = 128 << 20;

pub struct Table {
    file: File,
    buckets: usize,
    /// The first line, and the offsets of the buckets.
    head: Vec<u8>,
    reads: Cell<usize>,
    whole: OnceCell<Option<Vec<u8>>>,
}

fn number(bytes: &[u8]) -> Option<usize> {
    usize::from_str_radix(str::from_utf8(bytes.get(..FIELD)?).ok()?, 16).ok()
}

fn fnv1a(text: &str) -> usize {
    text.bytes().fold(0x811c_9dc5_u32, |sum, byte| (sum ^ u32::from(byte)).wrapping_mul(0x0100_0193)) as usize
}

/// SWC mounts its working directory at `/cwd`, and the plugin can read nothing outside it.
fn in_cwd(path: &str) -> String {
    ["/cwd/", path].concat()
}

/// The file that holds the project's options, or would hold them. It is found here, since the table that names it may
/// not exist yet.
fn options_place() -> String {
    let files =
        ["json", "js", "mjs", "cjs", "ts", "mts", "cts"].map(|ending| ["routes.macro.config.", ending].concat());
    if let Some(file) = files.iter().find(|file| fs::metadata(in_cwd(file)).is_ok()) {
        return file.clone();
    }
    let has_key = fs::read_to_string(in_cwd("package.json")).is_ok_and(|text| text.contains("\"routesMacro\""));
    if has_key { "\"routesMacro\" in package.json".into() } else { files[0].clone() }
}

impl Table {
    pub fn open(config: Option<&str>) -> Result<(Self, Settings), String> {
        let config: Value = config.and_then(|text| serde_json::from_slice(text.as_bytes()).ok()).unwrap_or_default();
        let mut keys = config.as_object().into_iter().flat_map(|options| options.keys());
        if let Some(key) = keys.find(|key| *key != "table" && *key != "version") {
            let advice = ["Put it in ", &options_place(), ", or pass it to swcPlugin()."].concat();
            return Err(["The routes.macro SWC plugin takes no option \"", key, "\". ", &advice].concat());
        }
        let path = config["table"].as_str().unwrap_or(DEFAULT_PATH);
        let missing = || ["The routes.macro SWC plugin has no copy of the routes at ", path, ". ", REMEDY].concat();
        let file = File::open(in_cwd(path)).map_err(|_| missing())?;
        let mut head = vec![0; HEAD + (MAX_BUCKETS + 1) * FIELD];
        let size = file.read_at(&mut head, 0).map_err(|_| missing())?;
        head.truncate(size);
        let buckets = head.strip_prefix(MAGIC).and_then(number).filter(|count| *count > 0).ok_or_else(missing)?;
        let table = Self { file, buckets, head, reads: Cell::new(0), whole: OnceCell::new() };
        let settings = table.get("settings").ok_or_else(missing)?;
        Ok((table, settings))
    }

    fn read_file(&self, offset: usize, length: usize) -> Option<Vec<u8>> {
        let mut bytes = vec![0; length];
        // Each file operation wakes one of SWC's threads, which takes most of a look-up's time. Reading at an offset
        // saves the seek.
        self.file.read_exact_at(&mut bytes, offset as u64).ok()?;
        Some(bytes)
    }

    fn read(&self, offset: usize, length: usize) -> Option<Vec<u8>> {
        if self.reads.replace(self.reads.get() + 1) < MAX_READS {
            return self.read_file(offset, length);
        }
        let size = || self.file.metadata().ok().map(|found| found.len()).filter(|size| *size <= MAX_BYTES);
        let whole = self.whole.get_or_init(|| self.read_file(0, size()? as usize));
        Some(whole.as_ref()?.get(offset..offset + length)?.into())
    }

    /// Whether look-ups went unanswered, since the table could not be read whole.
    pub fn gave_up(&self) -> bool {
        self.whole.get().is_some_and(Option::is_none)
    }

    fn offset(&self, bucket: usize) -> Option<usize> {
        number(self.head.get(HEAD + bucket * FIELD..)?)
    }

    /// The JSON of a key's value.
    fn text_of(&self, key: &str) -> Option<Vec<u8>> {
        let bucket = fnv1a(key) % self.buckets;
        let start = self.offset(bucket)?;
        let lines = self.read(start, self.offset(bucket + 1)?.checked_sub(start)?)?;
        let prefix = [serde_json::to_vec(key).ok()?.as_slice(), b" "].concat();
        let text = lines.split(|byte| *byte == b'\n').find_map(|line| line.strip_prefix(prefix.as_slice()))?;
        match text.strip_prefix(b"@") {
            Some(place) => self.read(self.offset(self.buckets)? + number(place)?, number(place.get(FIELD..)?)?),
            None => Some(text.into()),
        }
    }

    pub fn get<Row: DeserializeOwned>(&self, key: &str) -> Option<Row> {
        serde_json::from_slice(&self.text_of(key)?).ok()
    }
}

/// Fails if a route file is not as it was when the table was written.
pub fn check_guards(guards: &[Guard]) -> Result<(), String> {
    for Guard(path, size, time_then) in guards {
        // A file that SWC hides from the plugin, such as a link out of the folder, cannot be checked.
        let Ok(found) = fs::metadata(in_cwd(path)) else { continue };
        let seconds = found.modified().ok().and_then(|time| time.duration_since(UNIX_EPOCH).ok());
        if *size != found.len() || seconds.is_some_and(|time| time.as_secs() > 0 && *time_then != time.as_secs()) {
            return Err([path, " has changed since routes.macro read it. ", REMEDY].concat());
        }
    }
    Ok(())
}
