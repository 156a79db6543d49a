import type { Remarks } from "../../reproduce/paper.js";

export const PRINTED = `
8.1a: 0 1 2 3 4
  dual-energy close:0.092 0..4 | 1.15 0.632 0.334 0.172 0.0873 | - 0.87 0.92 0.96 0.98
  dual-h1-broken order 0..4 | 0.256 0.0952 0.0301 8.49e-3 2.26e-3 | - 1.43 1.66 1.82 1.92
  dual-l2 close:0.142 0..4 | 0.121 0.0356 9.73e-3 2.54e-3 6.47e-4 | - 1.77 1.87 1.94 1.97
  primal-l2 close:0.099 0..4 | 0.174 0.0778 0.0351 0.0166 8.06e-3 | - 1.16 1.15 1.09 1.04
8.1b: 0 1
  dual-energy close:0.246 0..1 | 0.2 0.0512 | - 1.97
  dual-h1-broken order 0..1 | 0.0188 1.59e-3 | - 3.56
  dual-l2 order 0..1 | 5.71e-3 3.61e-4 | - 3.98
  primal-l2 close:0.047 0..1 | 0.028 6.66e-3 | - 2.07
8.2: 0 1 2 3 4
  condition-number-case-1 order 0..2 | 1.92e4 2.97e5 5.33e6 9.61e7 1.6e9 | - 3.95 4.17 4.17 4.06
  condition-number-case-2 conflict 0..2 | 4.14e6 6.26e6 3.85e7 2.56e8 2.11e9 | - 0.6 2.62 2.73 3.04
  condition-number-case-3 conflict 0..2 | 4.07e8 6.06e8 3.5e9 1.85e10 8.38e10 | - 0.57 2.53 2.4 2.18
  condition-number-case-4 order 0..2 | 2.05e4 1.02e5 2.9e6 5.18e7 9.05e8 | - 2.31 4.83 4.16 4.13
  condition-number-case-5 order 0..2 | 1.86e5 3.16e5 4.18e6 8.45e7 1.87e9 | - 0.77 3.73 4.34 4.47
8.3: 0 1 2 3 4
  condition-number-case-1 order 0..2 | 3.63e5 2.58e6 4.7e7 7.48e8 1.25e10 | - 2.83 4.19 3.99 4.07
  condition-number-case-2 conflict 0..2 | 1.7e7 2.57e7 1.3e8 1.16e9 1.51e10 | - 0.6 2.33 3.16 3.71
  condition-number-case-3 conflict 0..2 | 1.67e9 2.47e9 1.13e10 5.65e10 2.48e11 | - 0.57 2.19 2.33 2.13
  condition-number-case-4 order 0..2 | 3.34e5 1.88e6 3.5e7 6.32e8 1.06e10 | - 2.5 4.22 4.17 4.07
  condition-number-case-5 order 0..2 | 5.13e5 3.2e6 6.55e7 1.41e9 3.54e10 | - 2.64 4.36 4.43 4.65
8.4a: 0 1 2 3 4
  dual-energy order 0..2 | 0.643 0.355 0.198 0.107 0.0559 | - 0.86 0.84 0.89 0.94
  dual-h1-broken order 0..2 | 0.302 0.0931 0.0297 8.85e-3 2.43e-3 | - 1.7 1.65 1.75 1.87
  dual-l2 order 0..2 | 0.0215 5.17e-3 1.42e-3 3.8e-4 9.98e-5 | - 2.06 1.87 1.9 1.93
  primal-l2 order 0..2 | 0.075 0.0375 0.0177 8.35e-3 4.04e-3 | - 0.99 1.09 1.09 1.05
8.4b: 0 1
  dual-energy order 0..1 | 0.0451 0.0114 | - 1.99
  dual-h1-broken order 0..1 | 6.2e-4 5.48e-5 | - 3.5
  dual-l2 order 0..1 | 5.44e-4 3.43e-5 | - 4
  primal-l2 order 0..1 | 3.28e-3 8.3e-4 | - 1.98
8.5a: 0 1 2 3 4
  dual-energy order 0..2 | 1.35 0.732 0.401 0.216 0.114 | - 0.81 0.87 0.89 0.92
  dual-h1-broken order 0..2 | 0.377 0.126 0.0414 0.0129 3.75e-3 | - 1.58 1.61 1.68 1.78
  dual-l2 order 0..2 | 0.0652 0.0165 4.37e-3 1.17e-3 3.07e-4 | - 1.98 1.92 1.9 1.93
  primal-l2 order 0..2 | 0.238 0.125 0.0663 0.0354 0.019 | - 0.93 0.92 0.91 0.9
8.5b: 0 1
  dual-energy order 0..1 | 0.201 0.0512 | - 1.97
  dual-h1-broken order 0..1 | 0.0109 9.7e-4 | - 3.5
  dual-l2 order 0..1 | 5.82e-3 3.76e-4 | - 3.95
  primal-l2 order 0..1 | 0.0166 4.13e-3 | - 2.01
8.6a: 0 1 2 3 4
  dual-energy order 0..2 | 0.158 0.0812 0.0415 0.0214 0.0109 | - 0.96 0.97 0.96 0.97
  dual-h1-broken order 0..2 | 0.0294 9.08e-3 2.93e-3 8.58e-4 2.35e-4 | - 1.7 1.63 1.77 1.87
  dual-l2 order 0..2 | 7.35e-3 1.79e-3 4.59e-4 1.2e-4 3.06e-5 | - 2.04 1.97 1.93 1.98
  primal-l2 order 0..2 | 0.0402 0.0194 9.55e-3 4.77e-3 2.51e-3 | - 1.05 1.03 1 0.93
8.6b: 0 1 2 3 4
  dual-energy order 0..2 | 0.124 0.0654 0.0348 0.0182 9.32e-3 | - 0.92 0.91 0.94 0.96
  dual-h1-broken order 0..2 | 0.0196 6.55e-3 2.11e-3 6.23e-4 1.69e-4 | - 1.58 1.64 1.76 1.88
  dual-l2 order 0..2 | 5.72e-3 1.44e-3 3.85e-4 1.02e-4 2.62e-5 | - 1.99 1.9 1.91 1.96
  primal-l2 order 0..2 | 0.0315 0.0155 7.77e-3 3.88e-3 1.94e-3 | - 1.03 0.99 1 1
8.7a: 0 1 2 3
  dual-energy order 0..2 | 0.0142 3.59e-3 8.97e-4 2.24e-4 | - 1.99 2 2
  dual-h1-broken order 0..2 | 1.78e-3 1.93e-4 2.23e-5 2.7e-6 | - 3.21 3.11 3.05
  dual-l2 order 0..2 | 3.11e-4 1.97e-5 1.24e-6 7.76e-8 | - 3.98 3.99 4
  primal-l2 order 0..2 | 2.25e-3 5.53e-4 1.36e-4 3.39e-5 | - 2.02 2.02 2.01
8.7b: 0
  dual-energy order 0..0 | 0.0126
  dual-h1-broken order 0..0 | 1.61e-3
  dual-l2 order 0..0 | 2.5e-4
  primal-l2 order 0..0 | 1.93e-3
8.8a: 0 1 2 3 4
  dual-energy order 0..3 | 0.0477 0.0274 0.0154 8.33e-3 4.26e-3 | - 0.8 0.83 0.89 0.97
  dual-h1-broken order 0..3 | 0.12 0.0566 0.017 4.85e-3 1.27e-3 | - 1.08 1.74 1.8 1.94
  dual-l2 order 0..3 | 0.0113 5.07e-3 1.55e-3 4.4e-4 1.15e-4 | - 1.16 1.71 1.81 1.94
  primal-l2 order 0..3 | 0.0718 0.0335 0.0201 9.26e-3 4.77e-3 | - 1.1 0.74 1.12 0.96
8.8b: 0 1 2 3 4
  dual-energy order 0..3 | 0.0169 6.38e-3 1.79e-3 5.17e-4 1.58e-4 | - 1.41 1.83 1.8 1.71
  dual-h1-broken order 0..3 | 0.0729 0.0247 3.73e-3 5.17e-4 6.91e-5 | - 1.56 2.73 2.85 2.9
  dual-l2 order 0..3 | 5.63e-3 8.29e-4 6.17e-5 4.36e-6 2.92e-7 | - 2.76 3.75 3.82 3.9
  primal-l2 order 0..3 | 0.0112 2.97e-3 8.28e-4 2.33e-4 5.42e-5 | - 1.91 1.85 1.83 2.11
`;

export const REMARKS: Remarks = [
  { reason: "The mesh is only pictured, so a stand-in is used." },
  {
    tables: "8.2 8.3",
    grows: true,
    order: 4,
    reason:
      "The paper names neither basis nor norm. Ours is the spectral condition number of the whole system, in orthonormal bases.",
  },
  {
    tables: "8.2 8.3",
    series: "condition-number-case-2 condition-number-case-3",
    reason: "With the paper's stabilizer the condition number grows like a₁⁴, and in the print like a₁².",
  },
  { tables: "8.1b 8.4b 8.5b 8.7b", series: "dual-h1-broken", order: 3 },
  { tables: "8.2", through: 3 },
  {
    tables: "8.2 8.3",
    series: "condition-number-case-5",
    reason: "With β = 1000 the rate of growth still rises on the finest level, in the print too.",
  },
  {
    tables: "8.8b",
    series: "dual-energy primal-l2",
    reason: "u has a logarithm at the origin, so the order sinks on fine levels, and how soon depends on the mesh.",
  },
  { tables: "8.8a", series: "primal-l2", order: 1, through: 4 },
  {
    tables: "8.5b",
    series: "dual-h1-broken",
    beyond: [2],
    reason: "The order has not settled on the two printed levels, so it comes from a third.",
  },
  { tables: "8.7b", beyond: [1, 2], reason: "Only the first row is at hand, so the order comes from two more levels." },
  { tables: "8.7b", series: "dual-energy primal-l2", order: 2 },
  { tables: "8.7b", series: "dual-l2", order: 4 },
];
