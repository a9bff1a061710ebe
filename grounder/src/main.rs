mod analyse;
mod compile;
mod core;
mod engine;
mod facts;
mod instantiate;
mod join;
mod literal;
mod monitor;
mod output;
mod plan;
mod store;
mod translate;
mod tuning;
mod values;

fn main() {}
