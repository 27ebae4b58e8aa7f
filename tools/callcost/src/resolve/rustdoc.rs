//! Makes a catalog from rustdoc's JSON.
//!
//! That format is unstable, so only a few of its keys are read, and none is required. What cannot be
//! spelled exactly as its symbol is left out, or a function that is there would be taken for gone.

use std::collections::HashMap;

use serde_json::Value;

use super::catalog::{Catalog, Declared, Defaults, Gives};

struct Reader<'a> {
    json: &'a Value,
    /// The path of each item that the crate's modules lead to, by its id.
    paths: HashMap<String, Vec<String>>,
    catalog: Catalog,
}

impl Catalog {
    /// Absent if this is not the JSON of a crate.
    pub fn of_rustdoc(json: &Value) -> Option<Self> {
        let mut reader = Reader { json, paths: HashMap::new(), catalog: Self::default() };
        reader.item(&json["root"])["inner"].get("module")?;
        let mut items = Vec::new();
        reader.walk(&json["root"], &[], &mut items);
        items.into_iter().for_each(|(item, module)| reader.declare(item, &module));

        let mut impls: Vec<_> =
            json["index"].as_object()?.values().filter(|item| item["crate_id"] == 0).collect();
        impls.sort_by_key(|item| item["id"].as_u64());
        for block in impls.into_iter().filter_map(|item| item["inner"].get("impl")) {
            if block["is_synthetic"] != true && block["blanket_impl"].is_null() {
                reader.declare_impl(block);
            }
        }
        Some(reader.catalog)
    }
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn key(id: &Value) -> String {
    id.as_str().map_or_else(|| id.to_string(), str::to_owned)
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

impl<'a> Reader<'a> {
    fn item(&self, id: &Value) -> &'a Value {
        &self.json["index"][key(id)]
    }

    fn walk(&mut self, id: &Value, module: &[String], items: &mut Vec<(&'a Value, Vec<String>)>) {
        let item = self.item(id);
        let path = [module, &[text(&item["name"]).to_owned()]].concat();
        if self.paths.insert(key(id), path.clone()).is_none() {
            items.push((item, module.to_vec()));
            list(&item["inner"]["module"]["items"])
                .iter()
                .for_each(|id| self.walk(id, &path, items));
        }
    }

    /// Where an item is defined. Absent for one of this crate that is inside a function or a constant.
    fn path(&self, id: &Value) -> Option<Vec<String>> {
        let summary = &self.json["paths"][key(id)];
        let foreign = || summary["path"].as_array().filter(|_| summary["crate_id"] != 0);
        let foreign =
            || foreign().map(|path| path.iter().map(|part| text(part).to_owned()).collect());
        self.paths.get(&key(id)).cloned().or_else(foreign)
    }

    fn declare(&mut self, item: &Value, module: &[String]) {
        let (inner, path) = (&item["inner"], self.path(&item["id"]).unwrap_or_default());
        if let Some(export) = inner.get("use") {
            let own_name = (export["is_glob"] != true).then(|| text(&export["name"]).to_owned());
            let written = module.iter().cloned().chain(own_name).collect();
            self.catalog.links.extend(self.path(&export["id"]).map(|meant| (written, meant)));
        } else if let Some(alias) = inner.get("type_alias") {
            let meant = self.path(&alias["type"]["resolved_path"]["id"]);
            self.catalog.links.extend(meant.map(|meant| (path, meant)));
        } else if inner.get("function").is_some() {
            self.declare_function(item, &module.join("::"));
        } else {
            for method in list(&inner["trait"]["items"]) {
                if self.item(method)["inner"]["function"]["has_body"] == true {
                    self.declare_function(self.item(method), &path.join("::"));
                }
            }
        }
    }

    fn declare_impl(&mut self, block: &Value) -> Option<()> {
        let mut subject = &block["for"];
        while let Some(reference) = subject.get("borrowed_ref") {
            subject = &reference["type"];
        }
        subject.get("resolved_path").or(subject.get("primitive"))?;
        let self_type = self.spell(&block["for"])?;
        let of_trait =
            if block["trait"].is_null() { None } else { Some(self.spell_path(&block["trait"])?) };
        let owner = of_trait
            .as_ref()
            .map_or(format!("<{self_type}>"), |name| format!("<{self_type} as {name}>"));

        let items: Vec<&Value> = list(&block["items"]).iter().map(|id| self.item(id)).collect();
        let functions = items.iter().filter(|item| item["inner"].get("function").is_some());
        // A symbol names an inherent method by the path of its type.
        let owner =
            if of_trait.is_none() && self_type.contains("::") { &self_type } else { &owner };
        functions.for_each(|function| self.declare_function(function, owner));

        let provided = list(&block["provided_trait_methods"]).iter();
        let kept = provided.filter(|name| items.iter().all(|item| item["name"] != **name));
        let methods: Vec<String> = kept.map(|name| text(name).to_owned()).collect();
        let defaults = Defaults { self_type, of_trait: of_trait?, methods };
        self.catalog
            .defaults
            .extend(Some(defaults).filter(|defaults| !defaults.methods.is_empty()));
        Some(())
    }

    fn declare_function(&mut self, item: &Value, owner: &str) {
        let (name, function) = (text(&item["name"]), &item["inner"]["function"]);
        let is_foreign = function["has_body"] == false;
        let attributes = list(&item["attrs"]).iter().map(|attribute| {
            attribute["other"]
                .as_str()
                .map_or_else(|| attribute.to_string().replace("\\\"", "\""), str::to_owned)
        });
        let mut link_name = is_foreign.then(|| name.to_owned());
        for attribute in attributes {
            if ["export_name", "link_name", "LinkName"].iter().any(|key| attribute.contains(key)) {
                let quoted =
                    attribute.trim_end_matches(['"', ']', '}', ')', ' ']).rsplit('"').next();
                link_name = quoted.map(str::to_owned);
            } else if attribute.contains("no_mangle") {
                link_name.get_or_insert_with(|| name.to_owned());
            }
        }
        let gives = match () {
            _ if function["header"]["is_async"] == true => Gives::OwnFuture,
            _ => self.gives(&function["sig"]["output"], 0),
        };
        self.catalog.functions.push(Declared {
            name: format!("{owner}::{name}"),
            gives,
            link_name,
            is_foreign,
        });
    }

    fn gives(&self, output: &Value, depth: usize) -> Gives {
        let own = self.path(&output["id"]).filter(|_| output.get("args").is_some());
        match own.as_ref().and_then(|path| path.last()).map(String::as_str) {
            Some("Future" | "BoxFuture" | "LocalBoxFuture") => return Gives::Future,
            Some(
                "Fn" | "FnMut" | "FnOnce" | "AsyncFn" | "AsyncFnMut" | "AsyncFnOnce" | "Iterator",
            ) => return Gives::Closure,
            _ => {}
        }
        let aliased = &self.item(&output["id"])["inner"]["type_alias"]["type"];
        let inside =
            output.as_object().into_iter().flat_map(|fields| fields.values()).chain(list(output));
        let inside = inside
            .chain([aliased])
            .filter(|part| depth < 32 && (part.is_object() || part.is_array()));
        inside
            .map(|part| self.gives(part, depth + 1))
            .find(|gives| *gives != Gives::Value)
            .unwrap_or_default()
    }

    fn spell(&self, of: &Value) -> Option<String> {
        let (kind, inner) = of.as_object()?.iter().next()?;
        Some(match kind.as_str() {
            "resolved_path" => self.spell_path(inner)?,
            "primitive" | "generic" => text(inner).to_owned(),
            "slice" => format!("[{}]", self.spell(inner)?),
            "array" => format!("[{}; {}]", self.spell(&inner["type"])?, text(&inner["len"])),
            "tuple" => format!("({})", self.spell_all(list(inner).iter())),
            "borrowed_ref" => {
                let mutable = if inner["is_mutable"] == true { "mut " } else { "" };
                format!("&{mutable}{}", self.spell(&inner["type"])?)
            }
            _ => return None,
        })
    }

    fn spell_all<'t>(&self, types: impl Iterator<Item = &'t Value>) -> String {
        types.map(|of| self.spell(of).unwrap_or_else(|| "_".into())).collect::<Vec<_>>().join(",")
    }

    fn spell_path(&self, named: &Value) -> Option<String> {
        if self.json["paths"][key(&named["id"])]["kind"] == "type_alias" {
            return self.spell(&self.item(&named["id"])["inner"]["type_alias"]["type"]);
        }
        let arguments =
            list(&named["args"]["angle_bracketed"]["args"]).iter().filter_map(|argument| {
                let constant = argument["const"]["expr"].as_str().map(str::to_owned);
                constant.or_else(|| {
                    Some(self.spell_all(argument.get("type").into_iter()))
                        .filter(|name| !name.is_empty())
                })
            });
        let (path, arguments) =
            (self.path(&named["id"])?.join("::"), arguments.collect::<Vec<_>>().join(","));
        Some(if arguments.is_empty() { path } else { format!("{path}<{arguments}>") })
    }
}
