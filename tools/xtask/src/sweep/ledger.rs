//! One example's records, saved after each change so that a sweep can be stopped.

use std::sync::{Mutex, MutexGuard, PoisonError};

use anyhow::{Context, Result};
use callcost::claim::Claim;
use callcost::evidence::BLESS;
use callcost::host::{Example, files};
use callcost::sweep::{Inputs, Record, Setting, Sweep};

pub struct Ledger<'a> {
    pub example: &'a Example,
    inputs: Inputs,
    sweep: Mutex<Sweep>,
}

impl<'a> Ledger<'a> {
    pub fn open(example: &'a Example) -> Result<Self> {
        let inputs = example.sweep_inputs(&example.evidence()?)?;
        Ok(Self { example, inputs, sweep: Mutex::new(example.sweep()?) })
    }

    pub fn digest(&self, claim: &Claim, setting: &Setting) -> Result<String> {
        self.inputs.digest(&claim.id, setting).with_context(|| {
            format!(
                "claim `{}` has no evidence; run `{BLESS} {}` first",
                claim.id, self.example.name
            )
        })
    }

    /// Absent if it is missing or stale.
    pub fn record(&self, claim: &Claim, setting: &Setting) -> Option<Record> {
        self.sweep().fresh(&claim.id, setting, &self.inputs).cloned()
    }

    pub fn stale(&self) -> Vec<(&'a Claim, &'static Setting)> {
        let claims = self.example.claims.iter();
        let all = claims.flat_map(|claim| Setting::ALL.iter().map(move |setting| (claim, setting)));
        all.filter(|(claim, setting)| self.record(claim, setting).is_none()).collect()
    }

    /// The ids of claims that have records and no longer exist.
    pub fn leftovers(&self) -> Vec<String> {
        let exists = |id: &&String| self.example.claims.iter().any(|claim| claim.id == **id);
        self.sweep().claim.keys().filter(|id| !exists(id)).cloned().collect()
    }

    pub fn drop_leftovers(&self) -> Result<()> {
        let leftovers = self.leftovers();
        if leftovers.is_empty() {
            return Ok(());
        }
        self.change(|sweep| sweep.claim.retain(|id, _| !leftovers.contains(id)))
    }

    pub fn enter(&self, claim: &Claim, setting: &Setting, record: Record) -> Result<()> {
        self.change(|sweep| {
            sweep.claim.entry(claim.id.clone()).or_default().insert(setting.name.into(), record);
        })
    }

    fn change(&self, change: impl FnOnce(&mut Sweep)) -> Result<()> {
        let mut sweep = self.sweep();
        change(&mut sweep);
        files::replace_all(&[(self.example.sweep_path(), sweep.to_toml()?)])?;
        Ok(())
    }

    fn sweep(&self) -> MutexGuard<'_, Sweep> {
        self.sweep.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
