//! A program written against the first release, and files that it stored. Nothing here may be edited
//! to follow a change of the library.

use std::path::Path;

use callcost::answer::{Answer, Page, calls, copies, find, passing};
use callcost::binary::{Binary, Body, Call, Function, Symbol, Target};
use callcost::claim::{
    self, Build, CallKind, Case, Claim, CodeFeature, CopyCount, Expectation, Measure, Rebuild,
    RemarkField, SizeCount, Tool, Value,
};
use callcost::cli::{Cli, Command, Question};
use callcost::diagnostic::Diagnosis;
use callcost::evidence::{BLESS, Evidence, Finding};
use callcost::host::{
    Cargo, Example, Inquiry, Isolation, Lab, Outcome, Project, Selection, Toolchain, Workspace,
    files, run_if_wrapping, skips_are_failures, target_directory,
};
use callcost::ir::{self, Definition, Parameter};
use callcost::listing::{Line, Listing, Role};
use callcost::name::{
    ItemPath, Pattern, demangle, generic_name, is_std, is_v0, without_llvm_suffix,
};
use callcost::timing::{BENCH, Chart, Point, Timings};
use callcost::verdict::Verdict;
use callcost::{Error, REFERENCE_TARGET, callgrind};
use clap::Parser;

use crate::common::{Checkout, on_reference_target};

#[expect(dead_code, reason = "it only has to compile")]
fn every_other_item_is_where_it_was(
    lab: &Lab,
    example: &Example,
    case: Case,
    definition: &Definition,
) -> callcost::Result<()> {
    let _: (Rebuild, RemarkField, SizeCount, Tool, CopyCount, CodeFeature, Option<Expectation>) = (
        Rebuild::Package,
        RemarkField::Cost,
        SizeCount::Frame,
        Tool::Clippy,
        CopyCount::InBinary,
        CodeFeature::Vector,
        case.expect,
    );
    let _ =
        Measure::Calls { function: "a".parse().unwrap(), to: None, kind: Some(CallKind::Direct) };
    let _ = (
        BLESS,
        BENCH,
        REFERENCE_TARGET,
        Page::ALL,
        Page::CHECKING,
        callgrind::FLAGS,
        callgrind::executions("", ""),
    );
    let _ = (
        ItemPath::of("a"),
        demangle("a"),
        generic_name("a"),
        is_std("a"),
        is_v0("a"),
        without_llvm_suffix("a"),
    );
    let _ = (
        run_if_wrapping(),
        skips_are_failures(),
        target_directory(Path::new("."))?,
        callcost::cli::main,
    );
    let _: Vec<Parameter<'_>> = definition.parameters();
    let _: (Diagnosis, Vec<Outcome>) = (lab.diagnose_source("", true)?, lab.examine_all(&[]));
    let _ = (
        lab.time_build(example, &Build { dev: true, ..Build::default() }, Rebuild::Package)?,
        lab.run_benchmarks(example)?,
    );
    let _ = Cargo::Isolated(Isolation::new(Toolchain::named("nightly")?, ".".into())).work()?;
    let _ = (
        Project::open(Path::new("."))?.claims().count(),
        example.sources(),
        example.evidence()?,
        example.timings()?,
    );
    let _ = Line { role: Role::Plain, text: String::new() };
    let point =
        Point { series: String::new(), column: String::new(), samples: 1, nanoseconds: [1.0; 3] };
    let chart = Chart { method: String::new(), point: vec![point] };
    let _ =
        Timings::new(String::new(), String::new(), String::new(), [(String::new(), chart)].into());
    Err(Error::Unsupported(String::new()))
}

#[test]
fn stored_files_open_whole() {
    let read =
        |name: &str| files::read_text(&Path::new("tests/fixtures/released").join(name)).unwrap();
    let claims: Vec<Claim> = claim::parse(&read("claims.toml")).unwrap();
    let evidence = Evidence::parse(&read("evidence.toml")).unwrap();
    let findings: &[Finding] = evidence.findings(&claims[0]).unwrap();
    assert!(Verdict { claim: &claims[0], findings }.holds());
    assert!(matches!(findings[0].found, Value::Count(1..)));
    assert_eq!(evidence.to_toml().unwrap(), read("evidence.toml"));
    assert_eq!(
        Timings::parse(&read("timings.toml")).unwrap().to_toml().unwrap(),
        read("timings.toml")
    );
}

on_reference_target! {
    fn a_program_of_that_release_gets_its_answers() {
        let project = Checkout::new("tests/fixtures/project", "project", "\n");
        let (app, mix) = (project.root.join("app"), "mix".parse::<Pattern>().unwrap());
        let cargo = || Cargo::Configured(Workspace::new(app.clone(), Selection::default()));

        let claims = Project::of_crate(&app).unwrap();
        let (example, claim) = claims.claim("mix-stays-tight").unwrap();
        assert!(Verdict { claim, findings: &Lab::with(cargo()).unwrap().examine(example, claim).unwrap() }.holds());

        let cli = Cli::try_parse_from(["callcost", "calls", "mix", "--json"]).unwrap();
        let Command::Ask(question @ Question::Calls { function: _ }) = &cli.command else { panic!("not a question") };
        let inquiry = Inquiry::new(cargo(), &app).unwrap();
        let json: serde_json::Value = serde_json::from_str(&question.ask(&inquiry, cli.json).unwrap()).unwrap();
        assert!(["function", "bytes", "direct", "direct_sites", "indirect", "overrides"].iter().all(|key| !json[0][key].is_null()));
        let Answer { json, .. } = inquiry.assembly(&mix).unwrap();
        assert!(json[0]["assembly"].is_array());

        let binary = Binary::parse(std::fs::read(target_directory(&app).unwrap().join("release/app")).unwrap()).unwrap();
        let function: &Function = binary.functions(&mix)[0];
        let body: Body<'_> = binary.body(function);
        let direct = body.calls.iter().find_map(|(&at, &Call { target, is_tail: _ })| Some((at, target?)));
        let Some((at, target @ Target::Address(_))) = direct else { panic!("no direct call") };
        assert_eq!(binary.names(target), ["audio::gain"]);
        assert!(function.range().contains(&body.instructions[at].ip()) && body.frame_bytes() > 0);
        let Symbol { name, mangled: _ } = &function.symbols[0];
        assert_eq!(mix.select(binary.all_names()).unwrap().first(), Some(&name.as_str()));
        let mut listing = Listing::default();
        binary.write_assembly(&body, |index| index == at, &mut listing);
        assert!(listing.to_string().contains(">   call"));

        assert_eq!(calls::calls(&binary, &mix).unwrap().json[0]["indirect"], 1);
        assert!(calls::assembly(&binary, &mix).is_ok() && copies::rank(&binary, &[], None).is_ok());
        assert_eq!(find::trace(&binary, &binary, &mix, || Ok(None)).is_ok(), binary.inlined().is_ok());
        assert!(passing::signatures(&ir::definitions(""), &mix).is_err());
    }
}
