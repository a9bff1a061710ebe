% One cleaner in a flat of four rooms. Neither socket reaches them all.
%
%   pantry - kitchen - hall - study
%
% Run:    scripts/plan examples/planning/vacuum.b examples/planning/vacuum-flat.b
% Result: a plan of 12 steps.

type cleaner = robot.
type room = pantry, kitchen, hall, study.
type socket = west, east.

door(pantry, kitchen), door(kitchen, hall), door(hall, study).
reaches(west, pantry), reaches(west, kitchen).
reaches(east, hall), reaches(east, study).

initially at(robot, kitchen), dirty(R).
