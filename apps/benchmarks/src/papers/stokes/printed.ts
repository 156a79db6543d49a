import type { Remarks } from "../../reproduce/paper.js";

export const PRINTED = `
1: 4 8 16 32 64 128
  velocity-energy digits 4..32 | 5.895 2.9253 1.4552 0.72651 0.36312 0.18154 | - 1.0109 1.0074 1.0022 1.0006 1.0001
  velocity-l2 conflict 4..32 | 1.3555 0.2375 0.049049 0.0115 2.8254e-3 7.0325e-4 | - 2.5128 2.2756 2.0926 2.0251 2.0063
2: 4 8 16 32 64 128
  pressure-l2 digits 4..32 | 0.51609 0.29426 0.14706 0.07299 0.036391 0.01818 | - 0.8105 1.0007 1.0107 1.0041 1.0012
  multiplier digits 4..32 | 0.86908 0.32951 0.098958 0.026698 6.9159e-3 1.7681e-3 | - 1.3992 1.7354 1.8901 1.9487 1.9677
3: 4 8 16 32 64 128
  velocity-energy digits 4..32 | 0.28805 0.14913 0.075883 0.038233 0.019173 9.5963e-3 | - 0.9498 0.9747 0.989 0.9957 0.9985
  velocity-l2 close:0.095 4..32 | 0.042555 0.010184 2.5894e-3 6.5809e-4 1.6598e-4 4.1663e-5 | - 2.063 1.9756 1.9762 1.9872 1.9942
4: 4 8 16 32 64 128
  pressure-l2 digits 4..32 | 0.077802 0.037184 0.014725 5.1629e-3 1.689e-3 5.4636e-4 | - 1.0651 1.3364 1.5121 1.612 1.6282
  multiplier digits 4..32 | 0.18028 0.082876 0.032275 0.011179 3.5619e-3 1.072e-3 | - 1.1212 1.3605 1.5297 1.65 1.7324
`;

export const REMARKS: Remarks = [
  {
    series: "velocity-l2",
    reason:
      "The print is not ‖Q₀u − u₀‖, although the other three columns of the same solution match. Its norm is unknown.",
  },
];
