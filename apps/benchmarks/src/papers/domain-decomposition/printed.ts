import type { Remarks } from "../../reproduce/paper.js";

export const PRINTED = `
7.1: 1 2 3 4 5 6 7
  l2-4 digits 1..7 | 0.211 0.0684 0.0178 4.48e-3 1.12e-3 2.8e-4 6.92e-5 | - 1.6 1.9 2 2 2 2
  weak-gradient-4 digits 1..7 | 0.0614 0.181 0.11 0.0579 0.0293 0.0147 7.34e-3 | - - 0.7 0.9 1 1 1
  iterations-4 untested | 6 7 9 11 11 13 13
  l2-16 digits 1..7 | 0.211 0.0684 0.0178 4.48e-3 1.12e-3 2.79e-4 6.8e-5 | - 1.6 1.9 2 2 2 2
  weak-gradient-16 digits 1..7 | 0.0614 0.181 0.11 0.0578 0.0292 0.0147 7.34e-3 | - - 0.7 0.9 1 1 1
  iterations-16 untested | 6 7 9 11 11 13 13
7.2: 1 2 3 4 5 6
  l2-4 digits 1..6 | 0.106 0.0161 2.08e-3 2.61e-4 3.27e-5 4.11e-6 | - 2.7 3 3 3 3
  weak-gradient-4 digits 1..6 | 0.11 0.0351 0.0102 2.74e-3 7.08e-4 1.83e-4 | - 1.7 1.8 1.9 2 2
  iterations-4 untested | 6 9 9 11 17 20
  l2-16 digits 1..6 | 0.106 0.0161 2.07e-3 2.62e-4 3.27e-5 4.1e-6 | - 2.7 3 3 3 3
  weak-gradient-16 digits 1..6 | 0.11 0.0352 0.0103 2.75e-3 7.09e-4 1.82e-4 | - 1.6 1.8 1.9 2 2
  iterations-16 untested | 6 8 10 14 22 25
7.3: 1 2 3 4 5
  l2-4 digits 1..5 | 0.0366 2.36e-3 1.51e-4 9.47e-6 5.92e-7 | - 4 4 4 4
  weak-gradient-4 digits 1..5 | 0.0279 6.32e-3 9.47e-4 1.26e-4 1.62e-5 | - 2.1 2.7 2.9 3
  iterations-4 untested | 10 12 16 25 44
  l2-16 digits 1..5 | 0.0366 2.36e-3 1.51e-4 9.46e-6 5.92e-7 | - 4 4 4 4
  weak-gradient-16 digits 1..5 | 0.0279 6.31e-3 9.39e-4 1.25e-4 1.61e-5 | - 2.1 2.7 2.9 3
  iterations-16 untested | 10 14 19 35 59
7.4: 1 2 3 4 5
  l2-4 digits 1..5 | 5.79e-3 2.43e-4 8.61e-6 2.78e-7 8.89e-9 | - 4.6 4.8 5 5
  weak-gradient-4 digits 1..5 | 0.0123 1.14e-3 8.02e-5 5.22e-6 3.31e-7 | - 3.4 3.8 3.9 4
  iterations-4 untested | 29 55 96 121 78
  l2-16 digits 1..5 | 5.79e-3 2.44e-4 8.61e-6 2.78e-7 8.77e-9 | - 4.6 4.8 5 5
  weak-gradient-16 digits 1..5 | 0.0123 1.15e-3 8.02e-5 5.22e-6 3.31e-7 | - 3.4 3.8 3.9 4
  iterations-16 untested | 29 59 97 121 139
7.5: 1 2 3 4
  l2-4 digits 1..4 | 1.46e-3 3.57e-5 6.21e-7 9.96e-9 | - 5.4 5.8 6
  weak-gradient-4 digits 1..4 | 3.94e-3 1.54e-4 5.13e-6 1.65e-7 | - 4.7 4.9 5
  iterations-4 untested | 31 55 71 78
  l2-16 digits 1..4 | 1.46e-3 3.57e-5 6.21e-7 9.96e-9 | - 5.4 5.8 6
  weak-gradient-16 digits 1..4 | 3.94e-3 1.54e-4 5.13e-6 1.65e-7 | - 4.7 4.9 5
  iterations-16 untested | 31 59 81 104
7.6: 1 2 3 4
  l2-4 digits 1..4 | 3.42e-4 3.48e-6 2.89e-8 2.32e-10 | - 6.6 6.9 7
  weak-gradient-4 digits 1..4 | 7.11e-4 1.29e-5 2.11e-7 3.37e-9 | - 5.8 5.9 6
  iterations-4 untested | 43 67 99 94
  l2-16 digits 1..4 | 3.42e-4 3.48e-6 2.89e-8 2.32e-10 | - 6.6 6.9 7
  weak-gradient-16 digits 1..4 | 7.11e-4 1.29e-5 2.11e-7 3.34e-9 | - 5.8 5.9 6
  iterations-16 untested | 43 97 133 156
7.7: 1 2 3 4 5 6
  l2 order 1..6 | 0.018 2.28e-3 2.87e-4 3.49e-5 4.32e-6 5.43e-7 | - 3 3 3 3 3
  weak-gradient order 1..6 | 0.0817 0.0202 4.91e-3 1.21e-3 2.99e-4 7.45e-5 | - 2 2 2 2 2
  iterations-4 untested | 20 24 32 43 54 60
  iterations-16 untested | 20 41 54 68 84 99
7.8-k3: 1 2 3 4 5
  l2 order 1..5 | 1.74e-3 1.1e-4 6.87e-6 4.38e-7 2.78e-8 | - 4 4 4 4
  weak-gradient order 1..5 | 9.33e-3 1.26e-3 1.62e-4 2.07e-5 2.6e-6 | - 2.9 3 3 3
  iterations-4 untested | 39 51 84 59 69
  iterations-16 untested | 39 55 89 86 115
7.8-k4: 1 2 3 4
  l2 order 1..4 | 1.15e-4 3.64e-6 1.14e-7 4.69e-9 | - 5 5 -
  weak-gradient order 1..4 | 4.17e-4 2.74e-5 1.76e-6 1.13e-7 | - 3.9 4 4
  iterations-4 untested | 44 64 99 95
  iterations-16 untested | 44 64 93 111
7.9: 1 2 3 4 5 6 7
  l2-4 digits 1..7 | 0.0208 3.05e-3 3.93e-4 4.94e-5 6.24e-6 7.89e-7 9.94e-8 | - 2.8 3 3 3 3 3
  weak-gradient-4 digits 1..7 | 0.5 0.14 0.0362 9.12e-3 2.29e-3 5.72e-4 1.43e-4 | - 1.8 2 2 2 2 2
  iterations-4 untested | 7 9 13 12 17 26 42
  l2-16 digits 1..7 | 0.0208 3.04e-3 3.92e-4 4.96e-5 6.31e-6 7.95e-7 1.01e-7 | - 2.8 3 3 3 3 3
  weak-gradient-16 digits 1..7 | 0.5 0.14 0.0362 9.13e-3 2.29e-3 5.72e-4 1.43e-4 | - 1.8 2 2 2 2 2
  iterations-16 untested | 9 11 13 13 18 30 48
7.10: 1 2 3 4 5 6
  l2-4 digits 1..6 | 3.2e-3 2.03e-4 1.27e-5 8.02e-7 5.07e-8 3.21e-9 | - 4 4 4 4 4
  weak-gradient-4 digits 1..6 | 0.116 0.0158 2.02e-3 2.54e-4 3.18e-5 3.98e-6 | - 2.9 3 3 3 3
  iterations-4 untested | 12 12 14 25 48 92
  l2-16 digits 1..6 | 3.2e-3 2.02e-4 1.28e-5 8.01e-7 5.08e-8 3.21e-9 | - 4 4 4 4 4
  weak-gradient-16 digits 1..6 | 0.116 0.0158 2.02e-3 2.54e-4 3.18e-5 3.98e-6 | - 2.9 3 3 3 3
  iterations-16 untested | 16 12 15 29 55 107
7.11: 1 2 3 4 5
  l2-4 digits 1..5 | 4.78e-4 1.79e-5 5.93e-7 1.89e-8 5.97e-10 | - 4.7 4.9 5 5
  weak-gradient-4 digits 1..5 | 0.0222 1.49e-3 9.44e-5 5.93e-6 3.72e-7 | - 3.9 4 4 4
  iterations-4 untested | 12 24 44 82 142
  l2-16 digits 1..5 | 4.78e-4 1.79e-5 5.93e-7 1.89e-8 5.96e-10 | - 4.7 4.9 5 5
  weak-gradient-16 digits 1..5 | 0.0222 1.49e-3 9.44e-5 5.93e-6 3.72e-7 | - 3.9 4 4 4
  iterations-16 untested | 12 22 46 80 161
7.12-k4: 2 3 4
  l2-4 digits 2..4 | 1.2e-6 1.9e-8 3.01e-10 | 6 6 6
  weak-gradient-4 digits 2..4 | 1.22e-4 3.88e-6 1.22e-7 | 4.9 5 5
  iterations-4 untested | 34 54 123
  l2-16 digits 2..4 | 1.19e-6 1.9e-8 3e-10 | 6 6 6
  weak-gradient-16 digits 2..4 | 1.22e-4 3.87e-6 1.23e-7 | 4.9 5 5
  iterations-16 untested | 24 62 133
7.12-k5: 1 2 3
  l2-4 digits 1..3 | 9.38e-6 8.27e-8 6.55e-10 | - 6.8 7
  weak-gradient-4 digits 1..3 | 5.41e-4 8.96e-6 1.41e-7 | - 5.9 6
  iterations-4 untested | 18 36 95
  l2-16 digits 1..3 | 9.38e-6 8.16e-8 6.47e-10 | - 6.8 7
  weak-gradient-16 digits 1..3 | 5.41e-4 8.9e-6 1.41e-7 | - 5.9 6
  iterations-16 untested | 18 44 111
7.12-k6: 1 2 3
  l2-4 digits 1..3 | 1.15e-6 4.6e-9 1.85e-11 | - 8 8
  weak-gradient-4 digits 1..3 | 7.1e-5 5.79e-7 4.59e-9 | - 6.9 7
  iterations-4 untested | 24 66 162
  l2-16 digits 1..3 | 1.15e-6 4.59e-9 1.85e-11 | - 8 8
  weak-gradient-16 digits 1..3 | 7.1e-5 5.78e-7 4.61e-9 | - 6.9 7
  iterations-16 untested | 24 72 166
`;

export const REMARKS: Remarks = [
  {
    tables: "7.7 7.8-k3 7.8-k4",
    reason: "The mesh is only pictured, so a stand-in is used. The iteration is run until it converges.",
  },
  {
    tables: "7.8-k4",
    series: "l2",
    order: 5,
    reason: "The mesh is a stand-in, and the last printed value is spoiled by rounding.",
  },
  {
    tables: "7.12-k6",
    series: "l2-4 l2-16",
    tolerance: 0.03,
    reason: "On level 3 the print holds 2 % of rounding error, so 3 % is allowed.",
  },
  {
    series: "iterations-4 iterations-16",
    isInput: true,
    reason: "The paper has no stopping rule, so the count is an input and no result.",
  },
];
