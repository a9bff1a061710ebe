use super::{World, check_example, check_random_instances};
use fastrand::Rng;
use std::collections::BTreeSet;

type Square = (i8, i8);

const DIRECTIONS: [(&str, i8, i8); 4] = [("left", -1, 0), ("right", 1, 0), ("up", 0, -1), ("down", 0, 1)];

#[derive(Clone, PartialEq, Eq, Hash)]
struct Warehouse {
    floor: BTreeSet<Square>,
    targets: BTreeSet<Square>,
    boxes: BTreeSet<Square>,
    keeper: Square,
}

fn squares() -> impl Iterator<Item = Square> {
    (1..=5).flat_map(|x| (1..=4).map(move |y| (x, y)))
}

impl Warehouse {
    fn is_free(&self, square: Square) -> bool {
        self.floor.contains(&square) && !self.boxes.contains(&square)
    }

    fn walk(&self, (x, y): Square, seen: &mut BTreeSet<Square>) {
        if self.is_free((x, y)) && seen.insert((x, y)) {
            DIRECTIONS.iter().for_each(|(_, across, down)| self.walk((x + across, y + down), seen));
        }
    }
}

impl World for Warehouse {
    const DOMAIN: &str = "sokoban.b";

    fn random(rng: &mut Rng) -> Self {
        let mut floor: Vec<_> = squares().filter(|_| rng.u8(..10) > 0).collect();
        rng.shuffle(&mut floor);
        let inner = floor[3..].iter().filter(|(x, y)| (2..5).contains(x) && (2..4).contains(y));
        let (boxes, targets) = (inner.take(2).copied().collect(), floor[1..3].iter().copied().collect());
        Self { keeper: floor[0], boxes, targets, floor: floor.into_iter().collect() }
    }

    fn text(&self) -> String {
        let each = |name, squares: &BTreeSet<Square>| {
            squares.iter().map(|square| format!("{name}{square:?}. ")).collect::<String>()
        };
        let facts = [each("floor", &self.floor), each("target", &self.targets), each("initially box", &self.boxes)];
        format!("type column = 1..5. type row = 1..4. initially keeper{:?}.\n{}", self.keeper, facts.join("\n"))
    }

    fn moves(&self) -> Vec<(String, Self)> {
        let (mut reachable, mut moves) = (BTreeSet::new(), Vec::new());
        self.walk(self.keeper, &mut reachable);
        for (&(x, y), (name, across, down)) in
            self.boxes.iter().flat_map(|square| DIRECTIONS.map(|direction| (square, direction)))
        {
            let at = |distance: i8| (x + across * distance, y + down * distance);
            for distance in (1..).take_while(|&distance| reachable.contains(&at(-1)) && self.is_free(at(distance))) {
                let boxes =
                    self.boxes.iter().map(|&square| if square == (x, y) { at(distance) } else { square }).collect();
                let action = format!("push({x},{y},{name},{},{})", at(distance).0, at(distance).1);
                moves.push((action, Self { boxes, keeper: at(distance - 1), ..self.clone() }));
            }
        }
        moves
    }

    fn is_solved(&self) -> bool {
        self.targets.is_subset(&self.boxes)
    }
}

#[test]
fn plans_are_valid_and_shortest() {
    check_random_instances::<Warehouse>(8);
}

#[test]
fn the_boxes_go_round_the_corner() {
    let floor = squares().filter(|square| ![(5, 1), (5, 2), (2, 3)].contains(square)).collect();
    let warehouse =
        Warehouse { floor, targets: [(4, 4), (5, 4)].into(), boxes: [(2, 2), (3, 2)].into(), keeper: (1, 1) };
    check_example(&warehouse, "sokoban-corner.b");
}
