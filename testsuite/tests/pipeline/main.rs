//! The main job from end to end, the scripts around it, and the faults that random testing has found.

mod bad_input;
mod faults;
mod main_job;
mod scripts;
