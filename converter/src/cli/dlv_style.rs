//! Respells a command line in DLV's style into one that clap reads.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use syntax::diagnostic::Diagnostic;

/// DLV's front-ends: name, how the option starts, and file extensions.
const FRONT_ENDS: [(&str, &[&str], &[&str]); 3] =
    [("diagnosis", &["-FD", "-FR"], &["hyp", "obs"]), ("planning", &["-FP"], &["plan"]), ("SQL", &["-FS"], &["sql"])];

pub fn respell(mut arguments: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let program = arguments.next().unwrap_or_default();
    let as_dlv = Path::new(&program).file_stem().is_some_and(|name| name == "dlv");
    let mut respelled = vec![program];
    respelled.extend(as_dlv.then(|| "--run".into()));
    for argument in arguments {
        let holds_other_flags = respelled.last().is_some_and(|option| option == "--lparse-flags");
        match argument.to_str().filter(|_| !holds_other_flags) {
            Some(text) => respelled.extend(respell_option(text).map(OsString::from)),
            None => respelled.push(argument),
        }
    }
    respelled
}

/// Gives nothing for DLV's optimization switches, which change no result.
fn respell_option(argument: &str) -> Option<String> {
    let name = argument.strip_prefix('-').unwrap_or_default().split('=').next().unwrap_or_default();
    let defines_constant = name.starts_with('c') && name != "costbound" && argument.contains('=');
    Some(match argument {
        "--" => "--stdin".into(),
        "-FB" => "--brave".into(),
        "-FC" => "--cautious".into(),
        "-stats+" | "-stats++" => "--stats".into(),
        _ if name.starts_with('O') => return None,
        _ if front_end_of(argument).is_some() => format!("--front-end={argument}"),
        _ if name.len() > 1 && name.bytes().all(|byte| byte.is_ascii_alphabetic()) && !defines_constant => {
            format!("-{argument}")
        }
        _ => argument.into(),
    })
}

fn front_end_of(option: &str) -> Option<&'static str> {
    let selects = |starts: &[&str]| starts.iter().any(|start| option.starts_with(start));
    FRONT_ENDS.iter().find_map(|&(name, starts, _)| selects(starts).then_some(name))
}

pub fn refuse_front_ends(option: Option<&str>, files: &[PathBuf]) -> Result<(), Diagnostic> {
    let by_option = option.and_then(|option| Some((front_end_of(option)?, option.to_owned())));
    let by_file = || {
        files.iter().find_map(|path| {
            let extension = path.extension()?.to_str()?;
            let (name, ..) = FRONT_ENDS.iter().find(|(.., extensions)| extensions.contains(&extension))?;
            Some((*name, path.display().to_string()))
        })
    };
    let Some((name, cause)) = by_option.or_else(by_file) else { return Ok(()) };
    let refusal = Diagnostic::error(format!("`{cause}` needs DLV's {name} front-end, which is not supported"));
    Err(match name {
        "planning" => refusal.help("`converter --from=b` reads planning problems in the action language B"),
        _ => refusal,
    })
}
