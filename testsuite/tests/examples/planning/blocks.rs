use super::{World, check_example, check_random_instances};
use fastrand::Rng;

/// What each block stands on, where `None` is the table.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Blocks {
    below: Vec<Option<u8>>,
    wanted: Vec<Option<u8>>,
}

fn name(place: Option<u8>) -> String {
    place.map_or("table".into(), |block| char::from(b'a' + block).into())
}

fn pairs(below: &[Option<u8>]) -> String {
    (0..)
        .zip(below)
        .map(|(block, &place)| format!("on({},{})", name(Some(block)), name(place)))
        .collect::<Vec<_>>()
        .join(", ")
}

impl World for Blocks {
    const DOMAIN: &str = "blocks.b";

    fn random(rng: &mut Rng) -> Self {
        let mut order: Vec<u8> = (0..rng.u8(3..=5)).collect();
        let mut stacks = || {
            rng.shuffle(&mut order);
            let mut below = vec![None; order.len()];
            order.windows(2).for_each(|pair| below[usize::from(pair[1])] = (rng.u8(..3) > 0).then_some(pair[0]));
            below
        };
        Self { below: stacks(), wanted: stacks() }
    }

    fn text(&self) -> String {
        let blocks: Vec<_> = (0..self.below.len() as u8).map(|block| name(Some(block))).collect();
        format!("type block = {}. initially {}. goal {}.", blocks.join(", "), pairs(&self.below), pairs(&self.wanted))
    }

    fn moves(&self) -> Vec<(String, Self)> {
        let clear: Vec<_> = (0..self.below.len() as u8).filter(|&block| !self.below.contains(&Some(block))).collect();
        let mut moves = Vec::new();
        for &block in &clear {
            for place in clear.iter().filter(|&&other| other != block).copied().map(Some).chain([None]) {
                let mut next = self.clone();
                next.below[usize::from(block)] = place;
                moves.extend((next != *self).then(|| (format!("move({},{})", name(Some(block)), name(place)), next)));
            }
        }
        moves
    }

    fn is_solved(&self) -> bool {
        self.below == self.wanted
    }
}

#[test]
fn plans_are_valid_and_shortest() {
    check_random_instances::<Blocks>(10);
}

#[test]
fn the_sussman_anomaly_is_solved() {
    check_example(
        &Blocks { below: vec![None, None, Some(0)], wanted: vec![Some(1), Some(2), None] },
        "blocks-sussman.b",
    );
}
