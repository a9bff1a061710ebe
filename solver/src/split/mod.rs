//! `--split` and `--merge`: divides a program into parts that share no answer set and lose none, and joins their
//! results.
//!
//! A part is the whole program with more literals in its compute statement. The manifest is written last, so a folder
//! that has one is complete.

mod lookahead;
mod merge;
mod part;

use std::fs::{self, File};
use std::io::Write;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use anyhow::Context;
use serde::{Deserialize, Serialize};

pub use merge::merge;

use crate::cli::Cli;
use crate::engine::{EnumMode, Oracle, Projection};
use crate::failure::Failure;
use crate::program::{Atom, Program};
use crate::read::Ground;
use crate::supervise::{Phase, Run};
use crate::write::SmodelsText;

const MANIFEST: &str = "manifest.json";
const PART_EXTENSION: &str = "sm";
/// Of the file in which `--merge` looks for a part's result.
const RESULT_EXTENSION: &str = "out";

#[derive(Serialize, Deserialize)]
struct Manifest {
    version: u32,
    /// The number of answer sets wanted; 0 for all.
    count: u64,
    has_costs: bool,
    /// The value of `--project` under which the parts are disjoint.
    project: String,
    parts: Vec<String>,
}

fn project_name(projection: Projection) -> &'static str {
    match projection {
        Projection::Off => "no",
        Projection::Auto => "auto",
        Projection::Shown => "show",
        Projection::Project => "project",
    }
}

/// Writes the parts, and gives their paths, one a line.
pub fn split(cli: &Cli, ground: Ground, most: usize, folder: &Path, run: &Run) -> Result<Vec<u8>, Failure> {
    if cli.enum_mode == EnumMode::DomainRecord {
        return Err(Failure::SplitDomRec);
    }
    prepare(folder)?;
    let count = cli.engine_options(&ground).models;
    let program = ground.program;
    let has_costs = !program.minimize.is_empty();
    run.enter(Phase::Working("splitting"));
    let mut oracle = Oracle::new(&program, run.monitor.clone());
    let cubes = lookahead::divide(&mut oracle, candidates(&program, cli.project), most, &run.monitor);
    drop(oracle);
    if run.stop().is_some() {
        return Err(Failure::SplitStopped);
    }
    let text = SmodelsText::new(program, count)?;

    let mut parts = Vec::new();
    let mut listing = Vec::new();
    for (number, cube) in (1..).zip(&cubes) {
        let name = format!("part-{number:0width$}.{PART_EXTENSION}", width = most.to_string().len());
        let path = folder.join(&name);
        write_file(&path, &[text.opening(), &text.closing(cube)])?;
        listing.extend([path.as_os_str().as_bytes(), b"\n"].concat());
        parts.push(name);
    }
    let manifest = Manifest { version: 1, count, has_costs, project: project_name(cli.project).to_owned(), parts };
    let manifest = serde_json::to_vec_pretty(&manifest).map_err(|error| Failure::System(error.into()))?;
    write_file(&folder.join(MANIFEST), &[&manifest, b"\n"])?;
    Ok(listing)
}

/// Makes the folder, and refuses one with the files of another split.
fn prepare(folder: &Path) -> Result<(), Failure> {
    let entries = fs::create_dir_all(folder).and_then(|()| fs::read_dir(folder));
    let entries = entries.with_context(|| format!("cannot use the folder `{}`", folder.display()));
    let is_ours = |path: &Path| {
        path.ends_with(MANIFEST)
            || path.extension().is_some_and(|extension| extension == PART_EXTENSION)
            || path.file_name().is_some_and(|name| name.as_bytes().starts_with(b"part-"))
    };
    if entries.map_err(Failure::System)?.flatten().any(|entry| is_ours(&entry.path())) {
        return Err(Failure::SplitDirInUse(folder.to_owned()));
    }
    Ok(())
}

fn write_file(path: &Path, pieces: &[&[u8]]) -> Result<(), Failure> {
    let written = File::create(path).and_then(|mut file| pieces.iter().try_for_each(|piece| file.write_all(piece)));
    written.with_context(|| format!("cannot write `{}`", path.display())).map_err(Failure::System)
}

/// The atoms to divide on, the most mentioned first. Under projection they are projected atoms, since parts that
/// differ elsewhere could repeat an answer.
fn candidates(program: &Program, projection: Projection) -> Vec<Atom> {
    let shown = &program.shown;
    let mut atoms: Vec<Atom> = match (projection, &program.project) {
        (Projection::Off, _) => (0..program.atom_count).collect(),
        (Projection::Auto | Projection::Project, Some(atoms)) => atoms.clone(),
        (Projection::Project, None) => Vec::new(),
        (Projection::Auto | Projection::Shown, _) => {
            let conditions = (0..shown.len()).map(|entry| shown.condition(entry));
            conditions.filter(|condition| condition.len() == 1).map(|condition| condition[0].atom()).collect()
        }
    };
    let mut mentions = vec![0usize; program.atom_count as usize];
    program.rules.iter().flat_map(|rule| rule.body).for_each(|literal| mentions[literal.atom() as usize] += 1);
    atoms.sort_unstable_by_key(|&atom| (std::cmp::Reverse(mentions[atom as usize]), atom));
    atoms.dedup();
    atoms
}
