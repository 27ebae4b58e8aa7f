//! The manifest of a fleet of services, shared by each version of a tool that lists them.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

// ANCHOR: types
#[derive(Serialize, Deserialize)]
pub struct Fleet {
    pub region: String,
    pub services: Vec<Service>,
}

#[derive(Serialize, Deserialize)]
pub struct Service {
    pub name: String,
    pub replicas: u32,
    pub ports: Vec<u16>,
    pub labels: BTreeMap<String, String>,
    pub limits: Limits,
}

#[derive(Serialize, Deserialize)]
pub struct Limits {
    pub millicores: u32,
    pub megabytes: u64,
}
// ANCHOR_END: types

impl Fleet {
    pub fn from_json(json: &[u8]) -> serde_json::Result<Self> {
        serde_json::from_slice(json)
    }
}
