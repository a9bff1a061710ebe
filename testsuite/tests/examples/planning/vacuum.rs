use super::{World, check_example, check_random_instances};
use fastrand::Rng;

const ROOMS: [&str; 4] = ["pantry", "kitchen", "hall", "study"];
const SOCKETS: [&str; 2] = ["west", "east"];
const CLEANERS: [&str; 2] = ["robot", "spare"];

#[derive(Clone, PartialEq, Eq, Hash)]
struct Flat {
    /// For each room but the first, the earlier room that it has a door to.
    doors: [usize; 3],
    /// For each socket, the rooms in reach.
    reach: [[bool; 4]; 2],
    dirty: [bool; 4],
    /// The room of each cleaner, and its socket.
    cleaners: Vec<(usize, Option<usize>)>,
}

impl World for Flat {
    const DOMAIN: &str = "vacuum.b";

    fn random(rng: &mut Rng) -> Self {
        Self {
            doors: [0, rng.usize(..2), rng.usize(..3)],
            reach: [(); 2].map(|()| [(); 4].map(|()| rng.u8(..3) > 0)),
            dirty: [(); 4].map(|()| rng.bool()),
            cleaners: (0..rng.usize(1..=2)).map(|_| (rng.usize(..4), None)).collect(),
        }
    }

    fn text(&self) -> String {
        let mut text = format!("type room = {}. type socket = {}.\n", ROOMS.join(", "), SOCKETS.join(", "));
        for (name, (room, _)) in CLEANERS.iter().zip(&self.cleaners) {
            text += &format!("type cleaner = {name}. initially at({name},{}).\n", ROOMS[*room]);
        }
        for (room, name) in ROOMS.iter().enumerate() {
            text.extend((room > 0).then(|| format!("door({name},{}). ", ROOMS[self.doors[room - 1]])));
            text.extend(self.dirty[room].then(|| format!("initially dirty({name}). ")));
            text.extend(
                (0..2)
                    .filter(|&socket| self.reach[socket][room])
                    .map(|socket| format!("reaches({},{name}). ", SOCKETS[socket])),
            );
        }
        text
    }

    fn moves(&self) -> Vec<(String, Self)> {
        let mut moves = Vec::new();
        for (index, &(room, socket)) in self.cleaners.iter().enumerate() {
            let mut add = |verb: &str, object: &str, cleaner| {
                let mut next = self.clone();
                next.cleaners[index] = cleaner;
                next.dirty[room] &= verb != "clean";
                moves.push((format!("{verb}({},{object})", CLEANERS[index]), next));
            };
            let leads = |from: usize, to: usize| from > 0 && self.doors[from - 1] == to;
            let next_door = (0..4).filter(|&other| leads(room, other) || leads(other, room));
            for other in next_door.filter(|&other| socket.is_none_or(|socket| self.reach[socket][other])) {
                add("move", ROOMS[other], (other, socket));
            }
            if let Some(used) = socket {
                add("unplug", SOCKETS[used], (room, None));
                if self.dirty[room] {
                    add("clean", ROOMS[room], (room, socket));
                }
            }
            let is_free = |wanted| self.cleaners.iter().all(|&(_, used)| used != Some(wanted));
            for wanted in (0..2).filter(|&wanted| socket.is_none() && self.reach[wanted][room] && is_free(wanted)) {
                add("plug", SOCKETS[wanted], (room, Some(wanted)));
            }
        }
        moves
    }

    fn is_solved(&self) -> bool {
        !self.dirty.contains(&true) && self.cleaners.iter().all(|(_, socket)| socket.is_none())
    }
}

#[test]
fn plans_are_valid_and_shortest() {
    check_random_instances::<Flat>(10);
}

#[test]
fn the_flat_gets_clean() {
    let reach = [[true, true, false, false], [false, false, true, true]];
    check_example(&Flat { doors: [0, 1, 2], reach, dirty: [true; 4], cleaners: vec![(1, None)] }, "vacuum-flat.b");
}
