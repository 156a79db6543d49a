import type { Remarks } from "../../reproduce/paper.js";

export const PRINTED = `
7.1a: 6 7 8
  l2-projected-error digits 6..7 | 4.99e-4 1.26e-4 3.15e-5 | 1.9 2 2
  weak-strain-divergence-error digits 6..7 | 0.0356 0.0177 8.85e-3 | 1.1 1 1
7.1b: 4 5 6
  l2-projected-error digits 4..6 | 2.5e-4 1.67e-5 1.35e-6 | 4 3.9 3.6
  weak-strain-divergence-error digits 4..6 | 0.0333 4.1e-3 5.43e-4 | 3.1 3 2.9
7.1c: 4 5 6
  l2-projected-error digits 4..6 | 3.5e-5 1.07e-6 3.33e-8 | 5.1 5 5
  weak-strain-divergence-error digits 4..6 | 7.47e-3 4.57e-4 2.83e-5 | 4.1 4 4
7.2a: 5 6 7
  l2-projected-error digits 5..7 | 7.47e-4 1.89e-4 4.72e-5 | 1.9 2 2
  weak-strain-divergence-error digits 5..7 | 0.0848 0.0427 0.0214 | 1 1 1
7.2b: 4 5 6
  l2-projected-error digits 4..6 | 3.61e-4 4.67e-5 5.9e-6 | 2.8 3 3
  weak-strain-divergence-error digits 4..6 | 0.0283 6.99e-3 1.74e-3 | 2 2 2
7.2c: 3 4 5
  l2-projected-error digits 3..5 | 5.65e-4 3.29e-5 1.9e-6 | 3.8 4.1 4.1
  weak-strain-divergence-error digits 3..5 | 0.036 3.03e-3 3.1e-4 | 3.6 3.6 3.3
7.3a: 5 6 7
  l2-projected-error digits 5..7 | 2.02e-3 4.62e-4 1.12e-4 | 2.3 2.1 2
  weak-strain-divergence-error digits 5..7 | 0.238 0.0992 0.0466 | 1.6 1.3 1.1
7.3b: 4 5 6
  l2-projected-error digits 4..6 | 2.3e-3 1.54e-4 1.22e-5 | 4 3.9 3.7
  weak-strain-divergence-error digits 4..6 | 0.298 0.0374 4.93e-3 | 3 3 2.9
7.3c: 4 5 6
  l2-projected-error digits 4..6 | 3.99e-4 1.23e-5 3.84e-7 | 5 5 5
  weak-strain-divergence-error digits 4..6 | 0.0822 5.08e-3 3.16e-4 | 4 4 4
7.4a: 5 6 7
  l2-projected-error digits 5..7 | 4.16e-3 1.06e-3 2.65e-4 | 1.9 2 2
  weak-strain-divergence-error digits 5..7 | 0.451 0.228 0.115 | 0.9 1 1
7.4b: 4 5 6
  l2-projected-error digits 4..6 | 2.73e-3 3.57e-4 4.52e-5 | 2.8 2.9 3
  weak-strain-divergence-error digits 4..6 | 0.196 0.0483 0.0121 | 2 2 2
7.4c: 3 4 5
  l2-projected-error digits 3..5 | 4.83e-3 2.89e-4 1.7e-5 | 3.7 4.1 4.1
  weak-strain-divergence-error digits 3..5 | 0.326 0.0271 2.71e-3 | 3.5 3.6 3.3
7.5a: 5 6 7
  l2-projected-error digits 5..7 | 7.91e-3 1.35e-3 2.83e-4 | 2.8 2.6 2.3
  weak-strain-divergence-error digits 5..7 | 1.21 0.415 0.176 | 1.8 1.5 1.2
7.5b: 4 5 6
  l2-projected-error digits 4..6 | 0.0233 1.43e-3 9.05e-5 | 4.2 4 4
  weak-strain-divergence-error digits 4..6 | 3.15 0.401 0.0509 | 2.9 3 3
7.5c: 4 5 6
  l2-projected-error digits 4..6 | 5.77e-3 1.79e-4 5.57e-6 | 5.1 5 5
  weak-strain-divergence-error digits 4..6 | 1.28 0.0805 5.04e-3 | 4 4 4
7.6a: 5 6 7
  l2-projected-error digits 5..7 | 0.0356 9.48e-3 2.39e-3 | 1.7 1.9 2
  weak-strain-divergence-error digits 5..7 | 2.68 1.35 0.676 | 1 1 1
7.6b: 4 5 6
  l2-projected-error digits 4..6 | 0.0252 3.52e-3 4.46e-4 | 2.8 2.8 3
  weak-strain-divergence-error digits 4..6 | 1.67 0.396 0.0977 | 2.1 2.1 2
7.6c: 4 5 6
  l2-projected-error digits 4..6 | 5.39e-3 3.14e-4 1.86e-5 | 4.2 4.1 4.1
  weak-strain-divergence-error digits 4..6 | 0.364 0.0348 3.91e-3 | 3.6 3.4 3.2
7.7a: 6 7
  l2-projected-error digits 6..7 | 3.62e-4 7.66e-5 | 2.5 2.2
  weak-strain-divergence-error digits 6..7 | 0.127 0.0561 | 1.5 1.2
7.7b: 6 7
  l2-projected-error digits 6..7 | 3.08e-3 7.67e-4 | 2 2
  weak-strain-divergence-error digits 6..7 | 0.47 0.236 | 1 1
7.7c: 5 6
  l2-projected-error digits 5..6 | 2.67e-4 1.71e-5 | 4 4
  weak-strain-divergence-error digits 5..6 | 0.0775 9.98e-3 | 3 3
7.7d: 5 6
  l2-projected-error digits 5..6 | 7.14e-4 9e-5 | 2.9 3
  weak-strain-divergence-error digits 5..6 | 0.0931 0.0229 | 2.1 2
7.7e: 5 6
  l2-projected-error conflict 5..6 | 0.0176 5.48e-4 | 5 5
  weak-strain-divergence-error conflict 5..6 | 7.97 0.499 | 4 4
7.7f: 4 5
  l2-projected-error digits 4..5 | 7.97e-4 4.7e-5 | 4.4 4.1
  weak-strain-divergence-error digits 4..5 | 0.0633 5.9e-3 | 3.6 3.4
7.8a: 4 5 6
  l2-projected-error digits 4..6 | 5.23 0.744 0.125 | 3.1 2.8 2.6
  weak-strain-divergence-error digits 4..6 | 395 116 39.7 | 1.7 1.8 1.5
7.8b: 4 5 6
  l2-projected-error digits 4..6 | 2.25 0.14 8.83e-3 | 4.1 4 4
  weak-strain-divergence-error digits 4..6 | 310 39.5 5.02 | 2.9 3 3
7.8c: 4 5 6
  l2-projected-error digits 4..5 | 0.567 0.0176 5.48e-4 | 5 5 5
  weak-strain-divergence-error digits 4..5 | 127 7.97 0.499 | 4 4 4
`;

export const REMARKS: Remarks = [
  { tables: "7.7e", reason: "The print repeats rows of Table 7.8, which is another example." },
];
