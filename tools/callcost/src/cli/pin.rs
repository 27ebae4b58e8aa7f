//! `callcost pin`.

use std::path::Path;

use anyhow::{Result, anyhow, ensure};
use serde_json::json;
use toml::Value;

use crate::Error;
use crate::answer::Page;
use crate::build::{Cargo, Choice, Part, Workspace};
use crate::claim;
use crate::host::files;
use crate::lab::Lab;
use crate::name::Pattern;
use crate::project::{Example, Project};

const FIRST_LINE: &str = "format = 1\n";

/// Measures with the same code as `check`, so that the new claim holds.
pub fn run(here: &Path, choice: Choice, function: &Pattern, as_json: bool) -> Result<String> {
    let workspace = Workspace::new(here.to_owned(), choice.clone());
    let folder = workspace.package_folder()?;
    ensure!(
        Project::collection_around(&folder).is_none(),
        "a claim of the book needs a control; write it by hand"
    );
    let example = match Project::claims_folder(&folder) {
        Some(folder) => Project::of_crate(folder)?.examples.remove(0),
        None => Example::without_claims(&folder),
    };
    let path = example.claims_path();
    let before = if path.exists() { files::read_text(&path)? } else { String::new() };

    // What the claim can say itself is taken off the command line, as it will be for `check`.
    let (keys, rest) = split(choice);
    let lab = Lab::with(Cargo::Configured(Workspace::new(here.to_owned(), rest.clone())))?;
    let measure = |kind: &str| -> Result<_, Error> {
        let trial = format!("{FIRST_LINE}{}", written("trial", "Trial.", function, kind, &keys, 0));
        let claims = claim::parse_own(&trial).map_err(Error::Name)?;
        let findings = lab.findings(&example, &claims[0]).map_err(|failure| failure.error)?;
        Ok(findings[0].found.count().unwrap_or_default())
    };
    let (kind, count) = match measure("in-loop") {
        Err(Error::Name(_)) => ("normal", measure("normal")?),
        count => ("in-loop", count?),
    };

    let (id, says) = (unused_id(function, kind, &example), sentence(function, kind, count));
    let start = match () {
        _ if before.trim().is_empty() => FIRST_LINE,
        _ if before.ends_with('\n') => "",
        _ => "\n",
    };
    let addition = format!("{start}{}", written(&id, &says, function, kind, &keys, count));
    claim::parse_own(&(before + &addition))
        .map_err(|cause| anyhow!("{}: nothing was added, because the file could not be read then; write its claims as `[[claim]]` tables\n{cause}", path.display()))?;
    files::append(&path, &addition)?;

    let check = check_command(&rest);
    if as_json {
        let object = json!({ "id": id, "file": path, "kind": kind, "found": count, "check": check, "overrides": lab.overrides() });
        return Ok(format!("{:#}\n", json!([object])));
    }
    let no_loop = (kind == "normal").then(|| format!("`{function}` has no loop, so the claim counts all its calls other than those for panics."));
    let lines = [
        format!("Added to {}:\n{}", path.display(), &addition[start.len()..]),
        format!("Check it with `{check}`."),
    ];
    let lines = lines
        .into_iter()
        .chain(no_loop)
        .chain(lab.overrides())
        .chain([format!("{}\n", Page::CHECKING)]);
    Ok(lines.collect::<Vec<_>>().join("\n"))
}

/// The keys of a claim that stand for options, and the options that have no key.
fn split(mut choice: Choice) -> (String, Choice) {
    let Part { kind, name, has_tests } = std::mem::take(&mut choice.part);
    let mut keys: Vec<(String, Value)> = Vec::new();
    keys.extend(kind.map(|kind| (kind.to_string(), name.map_or(true.into(), Value::from))));
    keys.extend(has_tests.then(|| ("unit-tests".into(), true.into())));
    keys.extend(choice.profile.take_if(|name| name == "dev").map(|_| ("dev".into(), true.into())));
    let features = std::mem::take(&mut choice.features);
    let features: Vec<&str> = features
        .iter()
        .flat_map(|list| list.split([',', ' ']))
        .filter(|name| !name.is_empty())
        .collect();
    keys.extend((!features.is_empty()).then(|| ("features".into(), features.into())));
    (keys.iter().map(|(key, value)| format!("{key} = {value}\n")).collect(), choice)
}

fn written(id: &str, says: &str, function: &Pattern, kind: &str, keys: &str, count: u64) -> String {
    let expect = if count == 0 { "0".to_owned() } else { format!("\"<= {count}\"") };
    let [says, function] = [says, &function.to_string()].map(Value::from);
    format!(
        "\n[[claim]]\nid = \"{id}\"\nsays = {says}\nmeasure = \"calls\"\nfunction = {function}\nkind = \"{kind}\"\n{keys}expect = {expect}\n"
    )
}

fn sentence(function: &Pattern, kind: &str, count: u64) -> String {
    let calls = match count {
        0 => "no calls".to_owned(),
        1 => "at most 1 call".to_owned(),
        _ => format!("at most {count} calls"),
    };
    let place = if kind == "in-loop" { " inside loops" } else { "" };
    format!("`{function}` makes {calls}{place}, apart from panics.")
}

fn unused_id(function: &Pattern, kind: &str, example: &Example) -> String {
    let text = function.to_string().to_lowercase();
    let words = text.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let stem = ["calls-in"]
        .into_iter()
        .chain(words)
        .chain((kind == "in-loop").then_some("loop"))
        .collect::<Vec<_>>()
        .join("-");
    let ids = [stem.clone()].into_iter().chain((2..).map(|number| format!("{stem}-{number}")));
    ids.into_iter().find(|id| example.claims.iter().all(|claim| claim.id != *id)).unwrap_or(stem)
}

fn check_command(choice: &Choice) -> String {
    let manifest = choice.manifest_path.as_ref().map(|path| path.display().to_string());
    let valued = [
        ("--manifest-path", &manifest),
        ("-p", &choice.package),
        ("--profile", &choice.profile),
        ("--target", &choice.target),
    ];
    let valued = valued.into_iter().filter_map(|(flag, value)| Some((flag, value.as_ref()?)));
    let valued = valued.chain(choice.config.iter().map(|setting| ("--config", setting)));
    let quoted = valued
        .map(|(flag, value)| format!("{flag} {}", shlex::try_quote(value).unwrap_or_default()));
    ["callcost check".to_owned()]
        .into_iter()
        .chain(quoted)
        .chain(choice.switches.iter().cloned())
        .collect::<Vec<_>>()
        .join(" ")
}
