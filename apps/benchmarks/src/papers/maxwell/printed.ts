import type { Remarks } from "../../reproduce/paper.js";

export const PRINTED = `
10.1: 1 2 3 4
  u-energy digits 1..4 | 0 0 0 0 | 0 0 0 0
  p-jump digits 1..4 | 0 0 0 0 | 0 0 0 0
  p-l2 digits 1..4 | 0 0 0 0 | 0 0 0 0
  u-l2 digits 1..4 | 0 0 0 0 | 0 0 0 0
10.2: 1 2 3 4 5
  u-energy close:0.11 1..5 | 2.26e-8 0.0515 0.0228 8.77e-3 3.03e-3 | - - 1.1 1.4 1.5
  u-l2 digits 1..5 | 7.76e-9 9.46e-3 2.14e-3 4.15e-4 7.66e-5 | - - 2.1 2.4 2.4
  p-jump conflict 1..5 | 0 0 0 0 0
  p-l2 digits 1..5 | 0 0 0 0 0
10.3: 1 2 3 4 5 6
  u-energy close:0.019 1..5 | 0.702 0.369 0.191 0.102 0.0505 0.0252 | - 0.9 0.9 0.9 1 1
  u-l2 digits 1..5 | 0.332 0.0871 0.021 5.1e-3 1.26e-3 3.16e-4 | - 1.9 2.1 2 2 2
  p-jump digits 1..5 | 6.56e-3 0.0734 0.0511 0.0291 0.0155 7.73e-3 | - - 0.5 0.8 0.9 1
  p-jump-mean close:0.029 1..5 | 6.56e-3 4.73e-3 1.09e-3 2.67e-4 6.59e-5 1.65e-5 | - 0.5 2.1 2 2 2
  p-l2 conflict 1..5 | 2.68e-3 2.33e-3 4.73e-4 1.18e-4 2.95e-5 7.39e-6 | - 0.2 2.3 2 2 2
10.4: 1 2 3 4 5 6
  u-energy conflict 1..5 | 8.54 2.27 0.986 0.432 0.197 0.0985 | - 1.8 1.2 1.1 1.1 1
  u-l2 digits 1..5 | 1.35 0.477 0.147 0.0386 9.21e-3 2.26e-3 | - 1.5 1.7 1.9 2 2
  p-jump digits 1..5 | 0.36 2.1 0.517 0.309 0.171 0.0875 | - - 2 0.8 0.9 1
  p-jump-mean digits 1..5 | 0.36 2.08 0.25 0.0453 0.0108 2.69e-3 | - - 3.1 2.5 2 2
  p-l2 digits 1..5 | 0.147 0.865 0.178 0.041 0.0106 2.71e-3 | - - 2.3 2.1 1.9 2
10.5: 1 2 3 4 5 6
  u-energy conflict 1..5 | 0.672 0.366 0.194 0.0102 0.0505 0.0252 | - 0.9 0.9 0.9 1 1
  u-l2 digits 1..5 | 0.324 0.0862 0.0209 5.07e-3 1.26e-3 3.14e-4 | - 1.9 2 2 2 2
  p-jump conflict 1..5 | 0 5.73e-3 1.03e-3 1.89e-4 9.44e-5 4.72e-5 | - - 2.5 2.5 2 2
  p-l2 close:0.065 1..5 | 2.68e-3 2.92e-3 6.16e-4 1.12e-4 2.71e-5 6.78e-6 | - - 2.2 2.4 2.1 2
10.6: 1 2 3 4 5 6
  u-energy conflict 1..5 | 8.54 2.21 1.07 0.435 0.0196 0.0982 | - 1.9 1.1 1.2 1.1 1
  u-l2 digits 1..5 | 1.35 0.427 0.163 0.0388 9.19e-3 2.26e-3 | - 1.7 1.4 2.1 2.1 2
  p-jump digits 1..5 | 0.36 2.08 0.199 0.0449 0.0107 2.61e-3 | - - 3.4 2.1 2.1 2
  p-l2 digits 1..5 | 0.147 0.857 0.123 0.0271 7.23e-3 1.85e-3 | - - 2.8 2.2 1.9 2
`;

const ON_GRID_6 = "On grid 6 the print is that of grid 5 over 2 or 4, and ours departs from it.";

export const REMARKS: Remarks = [
  { tables: "10.3", series: "p-jump", reason: ON_GRID_6 },
  { tables: "10.3 10.4", series: "p-jump-mean", reason: ON_GRID_6 },
  { tables: "10.5", series: "p-l2", reason: ON_GRID_6 },
  { tables: "10.2", series: "u-energy u-l2", corrected: { 1: 0 }, reason: "The print on grid 1 is rounding error." },
  { tables: "10.2", series: "p-jump", reason: "The print is zero, but only the jump of the face means vanishes." },
  {
    tables: "10.3",
    series: "p-l2",
    reason: "Grids 1 to 3 match. After them the print falls by exactly 4, and the error more slowly.",
  },
  {
    tables: "10.4 10.6",
    series: "u-energy",
    reason: "The printed norm is not the one that the paper defines: the other columns of this solution match.",
  },
  { tables: "10.5", series: "u-energy", reason: "Grid 4 is printed ten times too small." },
  {
    tables: "10.5",
    series: "p-jump",
    reason: "Grid 1 cannot be zero, and the last entries halve under a printed order of 2.",
  },
];
