import type { Remarks } from "../../reproduce/paper.js";

export const PRINTED = `
1a: 8 16 32 64 128
  energy digits 8..32 | 0.386 0.295 0.218 0.159 0.114 | - - - - 0.48
  l2 digits 8..32 | 0.0629 0.0357 0.0194 0.0102 5.25e-3 | - - - - 0.96
  edge-l2 digits 8..32 | 0.0767 0.0429 0.023 0.0119 6.1e-3 | - - - - 0.97
  boundary-l2 digits 8..32 | 0.115 0.0667 0.0365 0.0192 9.89e-3 | - - - - 0.96
  boundary-l1 digits 8..32 | 0.195 0.112 0.0606 0.0316 0.0162 | - - - - 0.97
  boundary-max digits 8..32 | 0.118 0.0716 0.0398 0.0214 0.0113 | - - - - 0.92
1b: 8 16 32 64 128
  energy digits 8..32 | 0.167 0.0862 0.0435 0.0218 0.0109 | - - - - 1
  l2 digits 8..32 | 0.0147 3.73e-3 9.37e-4 2.35e-4 5.87e-5 | - - - - 2
  edge-l2 digits 8..32 | 0.0129 3.26e-3 8.12e-4 2.02e-4 5.03e-5 | - - - - 2
  boundary-l2 digits 8..32 | 0.019 5.02e-3 1.28e-3 3.2e-4 8.02e-5 | - - - - 2
  boundary-l1 digits 8..32 | 0.0314 8.15e-3 2.06e-3 5.16e-4 1.29e-4 | - - - - 2
  boundary-max digits 8..32 | 0.0209 5.84e-3 1.53e-3 3.92e-4 9.92e-5 | - - - - 1.98
1c: 8 16 32 64 128
  energy digits 8..32 | 0.0812 0.0357 0.0164 7.79e-3 3.79e-3 | - - - - 1.04
  l2 digits 8..32 | 0.0119 3.02e-3 7.59e-4 1.9e-4 4.77e-5 | - - - - 2
  edge-l2 digits 8..32 | 3.46e-3 8.16e-4 2.02e-4 5.05e-5 1.26e-5 | - - - - 2
  boundary-l2 digits 8..32 | 2.51e-3 3.19e-4 4.01e-5 5.01e-6 6.27e-7 | - - - - 3
  boundary-l1 digits 8..32 | 4.08e-3 5.15e-4 6.45e-5 8.07e-6 1.01e-6 | - - - - 3
  boundary-max digits 8..32 | 2.82e-3 3.79e-4 4.88e-5 6.18e-6 7.78e-7 | - - - - 2.99
2a: 8 16 32 64 128
  energy digits 8..32 | 0.0682 0.0345 0.0173 8.65e-3 4.33e-3 | - - - - 1
  l2 digits 8..32 | 4.27e-3 1.08e-3 2.71e-4 6.77e-5 1.69e-5 | - - - - 2
  edge-l2 digits 8..32 | 5.42e-3 1.31e-3 3.2e-4 7.91e-5 1.97e-5 | - - - - 2
  boundary-l2 digits 8..32 | 8.43e-3 2.15e-3 5.4e-4 1.35e-4 3.38e-5 | - - - - 2
  boundary-l1 digits 8..32 | 0.0206 5.23e-3 1.31e-3 3.28e-4 8.2e-5 | - - - - 2
  boundary-max digits 8..32 | 5.28e-3 1.41e-3 3.63e-4 9.21e-5 2.32e-5 | - - - - 1.99
2b: 8 16 32 64 128
  energy digits 8..32 | 0.0245 8.67e-3 3.06e-3 1.08e-3 3.83e-4 | - - - - 1.5
  l2 digits 8..32 | 5.75e-4 7.44e-5 9.47e-6 1.2e-6 1.5e-7 | - - - - 2.99
  edge-l2 digits 8..32 | 7.02e-4 8.65e-5 1.08e-5 1.35e-6 1.68e-7 | - - - - 3
  boundary-l2 digits 8..32 | 1.07e-3 1.35e-4 1.69e-5 2.11e-6 2.64e-7 | - - - - 3
  boundary-l1 digits 8..32 | 2.61e-3 3.28e-4 4.1e-5 5.12e-6 6.41e-7 | - - - - 3
  boundary-max digits 8..32 | 6.96e-4 9.06e-5 1.15e-5 1.45e-6 1.82e-7 | - - - - 2.99
2c: 8 16 32 64 128
  energy digits 8..32 | 8.99e-3 2.26e-3 5.65e-4 1.41e-4 3.54e-5 | - - - - 2
  l2 digits 8..32 | 2.82e-4 3.63e-5 4.59e-6 5.77e-7 7.23e-8 | - - - - 3
  edge-l2 digits 8..32 | 2.76e-4 3.54e-5 4.5e-6 5.66e-7 7.1e-8 | - - - - 3
  boundary-l2 digits 8..32 | 1.35e-4 8.44e-6 5.28e-7 3.3e-8 2.06e-9 | - - - - 4
  boundary-l1 digits 8..32 | 3.27e-4 2.05e-5 1.28e-6 8.01e-8 5e-9 | - - - - 4
  boundary-max digits 8..32 | 8.78e-5 5.67e-6 3.6e-7 2.26e-8 1.42e-9 | - - - - 4
2d: 8 16 32 64 128
  energy close:0.048 8..32 | 4e-3 8.5e-4 1.91e-4 4.47e-5 1.08e-5 | - - - - 2.05
  l2 digits 8..32 | 2.84e-4 3.63e-5 4.59e-6 5.77e-7 7.23e-8 | - - - - 3
  edge-l2 digits 8..32 | 2.75e-4 3.55e-5 4.5e-6 5.66e-7 7.1e-8 | - - - - 3
  boundary-l2 digits 8..32 | 1.68e-5 5.28e-7 1.65e-8 5.16e-10 1.61e-11 | - - - - 5
  boundary-l1 digits 8..32 | 4.09e-5 1.28e-6 4e-8 1.25e-9 3.91e-11 | - - - - 5
  boundary-max digits 8..32 | 1.1e-5 3.55e-7 1.12e-8 3.54e-10 1.11e-11 | - - - - 5
3a: 16 32 64 128
  energy close:0.046 16..64 | 1.15 0.605 0.307 0.155
  l2 close:0.13 16..64 | 0.0235 6.59e-3 1.7e-3 4.31e-4
  edge-l2 close:5.2e-3 16..64 | 0.0521 0.0139 3.55e-3 8.93e-4
  boundary-l2 close:0.028 16..64 | 0.0678 0.0187 4.87e-3 1.23e-3
  boundary-l1 close:0.029 16..64 | 0.0827 0.0218 5.55e-3 1.39e-3
  boundary-max close:0.022 16..64 | 0.0891 0.0257 6.82e-3 1.74e-3
3b: 400 1600 6400 25600
  energy close:0.06 400..1600 | 0.802 0.405 0.199 0.0982
  l2 close:0.081 400..1600 | 0.0135 3.23e-3 7.69e-4 1.87e-4
  edge-l2 order 400..1600 | 0.0309 7.36e-3 1.74e-3 4.13e-4
  boundary-l2 close:0.04 400..1600 | 0.0425 0.0109 2.63e-3 6.5e-4
  boundary-l1 close:0.026 400..1600 | 0.0491 0.0122 2.97e-3 7.31e-4
  boundary-max close:0.047 400..1600 | 0.0613 0.0167 4.04e-3 1.05e-3
3c: 8 16 32 64
  energy close:0.028 8..32 | 1.65 0.905 0.47 0.238
  l2 digits 8..32 | 0.0641 0.0179 4.74e-3 1.22e-3
  edge-l2 digits 8..32 | 0.0919 0.0277 7.51e-3 1.94e-3
  boundary-l2 digits 8..32 | 0.101 0.028 7.27e-3 1.84e-3
  boundary-l1 digits 8..32 | 0.13 0.0333 8.37e-3 2.09e-3
  boundary-max digits 8..32 | 0.138 0.0387 0.0102 2.6e-3
4a: 8 16 32 64 128
  energy digits 8..32 | 0.0285 7.19e-3 1.8e-3 4.51e-4 1.13e-4 | - - - - 2
  l2 digits 8..32 | 3.3e-3 4.12e-4 5.15e-5 6.44e-6 8.04e-7 | - - - - 3
  edge-l2 digits 8..32 | 3.23e-3 4.1e-4 5.14e-5 6.43e-6 8.04e-7 | - - - - 3
  boundary-l2 digits 8..32 | 1.16e-3 1.59e-4 2.08e-5 2.65e-6 3.35e-7 | - - - - 2.98
  boundary-l1 digits 8..32 | 2.94e-3 4.04e-4 5.29e-5 6.75e-6 8.53e-7 | - - - - 2.98
  boundary-max digits 8..32 | 5.88e-4 7.99e-5 1.04e-5 1.33e-6 1.68e-7 | - - - - 2.99
4b: 8 16 32 64 128
  energy digits 8..32 | 0.0284 7.18e-3 1.8e-3 4.51e-4 1.13e-4 | - - - - 2
  l2 digits 8..32 | 3.27e-3 4.1e-4 5.14e-5 6.43e-6 8.04e-7 | - - - - 3
  edge-l2 digits 8..32 | 3.17e-3 4.06e-4 5.11e-5 6.41e-6 8.02e-7 | - - - - 3
  boundary-l2 digits 8..32 | 5.71e-4 7.22e-5 9.04e-6 1.13e-6 1.41e-7 | - - - - 3
  boundary-l1 digits 8..32 | 1.45e-3 1.83e-4 2.3e-5 2.88e-6 3.6e-7 | - - - - 3
  boundary-max digits 8..32 | 2.88e-4 3.62e-5 4.52e-6 5.66e-7 7.07e-8 | - - - - 3
4c: 8 16 32 64 128
  energy close:0.014 8..32 | 0.0284 7.17e-3 1.8e-3 4.5e-4 1.13e-4 | - - - - 2
  l2 digits 8..32 | 3.26e-3 4.09e-4 5.13e-5 6.42e-6 8.04e-7 | - - - - 3
  edge-l2 digits 8..32 | 3.14e-3 4.03e-4 5.1e-5 6.4e-6 8.02e-7 | - - - - 3
  boundary-l2 digits 8..32 | 1.13e-4 7.42e-6 4.75e-7 3e-8 1.89e-9 | - - - - 3.99
  boundary-l1 digits 8..32 | 2.86e-4 1.89e-5 1.21e-6 7.64e-8 4.8e-9 | - - - - 3.99
  boundary-max digits 8..32 | 5.71e-5 3.72e-6 2.37e-7 1.5e-8 9.43e-10 | - - - - 3.99
4d: 8 16 32 64 128
  energy close:0.015 8..32 | 0.0284 7.17e-3 1.8e-3 4.5e-4 1.13e-4 | - - - - 2
  l2 digits 8..32 | 3.25e-3 4.09e-4 5.13e-5 6.42e-6 8.04e-7 | - - - - 3
  edge-l2 digits 8..32 | 3.14e-3 4.03e-4 5.1e-5 6.4e-6 8.02e-7 | - - - - 3
  boundary-l2 digits 8..32 | 1.53e-5 4.83e-7 1.52e-8 4.74e-10 1.48e-11 | - - - - 5
  boundary-l1 digits 8..32 | 3.85e-5 1.23e-6 3.86e-8 1.21e-9 3.77e-11 | - - - - 5
  boundary-max digits 8..32 | 7.7e-6 2.42e-7 7.58e-9 2.37e-10 7.4e-12 | - - - - 5
5a: 8 16 32 64 128
  energy close:0.013 8..32 | 8.72e-3 2.19e-3 5.49e-4 1.37e-4 3.43e-5 | - - - - 1.99
  l2 order 8..32 | 9.9e-5 9.69e-6 1.09e-6 1.31e-7 1.6e-8 | - - - - 3.02
  edge-l2 close:0.03 8..32 | 1.51e-4 2.04e-5 2.68e-6 3.44e-7 4.36e-8 | - - - - 2.98
  boundary-l2 digits 8..32 | 1.35e-4 8.44e-6 5.28e-7 3.3e-8 2.06e-9 | - - - - 3.99
  boundary-l1 digits 8..32 | 3.28e-4 2.05e-5 1.28e-6 8.01e-8 5e-9 | - - - - 3.99
  boundary-max digits 8..32 | 8.78e-5 5.67e-6 3.6e-7 2.26e-8 1.42e-9 | - - - - 3.99
5b: 8 16 32 64 128
  energy close:0.013 8..32 | 8.91e-3 2.23e-3 5.59e-4 1.4e-4 3.5e-5 | - - - - 1.99
  l2 order 8..32 | 1.01e-4 9.75e-6 1.09e-6 1.31e-7 1.6e-8 | - - - - 3.02
  edge-l2 close:0.033 8..32 | 1.53e-4 2.04e-5 2.68e-6 3.44e-7 4.36e-8 | - - - - 2.98
  boundary-l2 digits 8..32 | 1.48e-4 9.21e-6 5.75e-7 3.59e-8 2.25e-9 | - - - - 4
  boundary-l1 digits 8..32 | 3.41e-4 2.13e-5 1.33e-6 8.33e-8 5.21e-9 | - - - - 4
  boundary-max digits 8..32 | 1.24e-4 7.84e-6 4.93e-7 3.09e-8 1.94e-9 | - - - - 3.99
5c: 8 16 32 64 128
  energy close:0.014 8..32 | 8.75e-3 2.19e-3 5.49e-4 1.37e-4 3.43e-5 | - - - - 1.99
  l2 order 8..32 | 9.96e-5 9.7e-6 1.09e-6 1.31e-7 1.6e-8 | - - - - 3.02
  edge-l2 close:0.031 8..32 | 1.51e-4 2.04e-5 2.68e-6 3.44e-7 4.36e-8 | - - - - 2.98
  boundary-l2 digits 8..32 | 1.37e-4 8.47e-6 5.29e-7 3.3e-8 2.06e-9 | - - - - 4
  boundary-l1 digits 8..32 | 3.28e-4 2.05e-5 1.28e-6 8.01e-8 5e-9 | - - - - 4
  boundary-max digits 8..32 | 9.34e-5 5.84e-6 3.65e-7 2.28e-8 1.43e-9 | - - - - 4
6a: 16 32 64 128
  energy digits 16..32 | 0.703 0.435 0.28 0.187 | 0.74 0.69 0.63 0.59
  l2 digits 16..32 | 0.0412 0.0141 4.97e-3 1.82e-3 | 1.59 1.55 1.5 1.45
  edge-l2 digits 16..32 | 0.0522 0.0181 6.62e-3 2.56e-3 | 1.6 1.53 1.45 1.37
  boundary-l2 digits 16..32 | 0.0315 8.31e-3 2.17e-3 5.62e-4 | 1.89 1.92 1.94 1.95
  boundary-l1 digits 16..32 | 0.0356 8.85e-3 2.2e-3 5.47e-4 | 2 2.01 2.01 2.01
  boundary-max digits 16..32 | 0.0734 0.0265 9.45e-3 3.36e-3 | 1.44 1.47 1.49 1.49
6b: 16 32 64 128
  energy digits 16..32 | 0.5 0.347 0.244 0.172 | 0.61 0.53 0.51 0.5
  l2 digits 16..32 | 0.0319 0.0116 4.31e-3 1.64e-3 | 1.5 1.46 1.43 1.4
  edge-l2 digits 16..32 | 0.0269 0.0111 4.75e-3 2.06e-3 | 1.36 1.27 1.23 1.2
  boundary-l2 digits 16..32 | 2.01e-3 2.62e-4 3.4e-5 4.4e-6 | 2.93 2.94 2.95 2.95
  boundary-l1 digits 16..32 | 2.24e-3 2.77e-4 3.44e-5 4.27e-6 | 3.02 3.01 3.01 3.01
  boundary-max digits 16..32 | 4.76e-3 8.43e-4 1.49e-4 2.64e-5 | 2.49 2.5 2.5 2.5
6c: 16 32 64 128
  energy close:0.19 16..32 | 0.243 0.163 0.113 0.0799 | 0.73 0.58 0.52 0.51
  l2 digits 16..32 | 0.0663 0.0236 8.51e-3 3.09e-3 | 1.5 1.49 1.47 1.46
  edge-l2 digits 16..32 | 0.0192 7.81e-3 3.32e-3 1.44e-3 | 1.44 1.3 1.23 1.2
  boundary-l2 digits 16..32 | 1.43e-3 1.86e-4 2.41e-5 3.12e-6 | 2.93 2.94 2.95 2.95
  boundary-l1 digits 16..32 | 2.24e-3 2.77e-4 3.44e-5 4.28e-6 | 3.02 3.01 3.01 3.01
  boundary-max digits 16..32 | 2.96e-3 5.25e-4 9.28e-5 1.64e-5 | 2.49 2.5 2.5 2.5
6d: 16 32 64 128
  energy close:0.2 16..32 | 0.227 0.16 0.113 0.0798 | 0.54 0.51 0.5 0.5
  l2 digits 16..32 | 0.066 0.0236 8.5e-3 3.09e-3 | 1.49 1.48 1.47 1.46
  edge-l2 digits 16..32 | 0.0181 7.65e-3 3.3e-3 1.44e-3 | 1.29 1.24 1.21 1.2
  boundary-l2 digits 16..32 | 8.94e-5 5.81e-6 3.77e-7 2.43e-8 | 3.94 3.94 3.95 3.95
  boundary-l1 digits 16..32 | 1.4e-4 8.66e-6 5.37e-7 3.34e-8 | 4.02 4.01 4.01 4.01
  boundary-max digits 16..32 | 1.86e-4 1.64e-5 1.45e-6 1.28e-7 | 3.5 3.5 3.5 3.5
7a: 32 64 128 256
  energy digits 32..64 | 0.154 0.114 0.0863 0.0653
  l2 digits 32..64 | 0.0387 0.0147 5.56e-3 2.11e-3
  edge-l2 digits 32..64 | 3.29e-3 1.25e-3 4.73e-4 1.79e-4
  boundary-l2 digits 32..64 | 1.74e-4 2.39e-5 3.28e-6 4.48e-7
  boundary-l1 digits 32..64 | 1.15e-4 1.45e-5 1.81e-6 2.27e-7
  boundary-max digits 32..64 | 6.39e-4 1.22e-4 2.31e-5 4.39e-6
7b: 32 64 128 256
  energy close:0.14 32..64 | 0.11 0.0822 0.0621 0.0471
  l2 digits 32..64 | 5.08e-3 1.93e-3 7.31e-4 2.77e-4
  edge-l2 digits 32..64 | 1.98e-3 7.62e-4 2.9e-4 1.1e-4
  boundary-l2 digits 32..64 | 1.45e-4 2e-5 2.74e-6 3.75e-7
  boundary-l1 digits 32..64 | 9.48e-5 1.19e-5 1.5e-6 1.77e-7
  boundary-max digits 32..64 | 5.79e-4 1.1e-4 2.09e-5 3.96e-6
7c: 16 32 64 128
  energy close:0.12 16..64 | 0.155 0.0895 0.0601 0.046
  l2 order 16..64 | 0.0155 5.84e-3 2.25e-3 7.88e-4
  edge-l2 close:0.091 16..64 | 4.17e-3 1.63e-3 6.18e-4 2.46e-4
  boundary-l2 close:0.071 16..64 | 3.48e-3 5.28e-4 7.57e-5 1.06e-5
  boundary-l1 close:0.028 16..64 | 2.83e-3 3.91e-4 5.17e-5 6.62e-6
  boundary-max close:0.1 16..64 | 8.95e-3 1.86e-3 3.62e-4 7.07e-5
7d: 400 1600 6400 25600
  energy order 400..1600 | 0.15 0.101 0.055 0.0466
  l2 close:0.18 400..1600 | 0.0189 7.26e-3 2.61e-3 1.01e-3
  edge-l2 order 400..1600 | 5.67e-3 2.07e-3 5.19e-4 2.28e-4
  boundary-l2 close:0.24 400..1600 | 1.42e-3 2e-4 2.59e-5 3.5e-6
  boundary-l1 order 400..1600 | 1.17e-3 1.49e-4 1.78e-5 2.14e-6
  boundary-max close:0.17 400..1600 | 3.75e-3 7.26e-4 1.33e-4 2.48e-5
7e: 8 16 32 64
  energy close:0.051 8..32 | 0.21 0.13 0.0961 0.0747
  l2 digits 8..32 | 0.0413 0.0155 5.89e-3 2.25e-3
  edge-l2 digits 8..32 | 8.68e-3 3.62e-3 1.47e-3 5.77e-4
  boundary-l2 digits 8..32 | 7.73e-3 1.11e-3 1.56e-4 2.17e-5
  boundary-l1 digits 8..32 | 6.95e-3 9.01e-4 1.16e-4 1.47e-5
  boundary-max digits 8..32 | 0.0156 3.01e-3 5.75e-4 1.09e-4
8a: 64 128 256
  max-interior-ub conflict 64..64 | -3.499e-5 -8.755e-6 -2.19e-6
  max-boundary-ub digits 64..64 | -1.709e-8 -1.069e-9 -6.68e-11
8b: 64 128 256
  max-interior-ub digits 64..64 | -4.665e-5 -1.168e-5 -2.92e-6
  max-boundary-ub digits 64..64 | -7.62e-9 -4.76e-10 -2.973e-11
8c: 32 64 128
  max-interior-ub close:0.081 32..64 | -2.679e-4 -6.261e-5 -1.523e-5
  max-boundary-ub close:0.1 32..64 | -1.052e-6 -6.211e-8 -3.977e-9
8d: 1600 6400 25600
  max-interior-ub order 1600..1600 | -1.072e-4 -3.41e-5 -9.24e-6
  max-boundary-ub order 1600..1600 | -1.487e-7 -1.422e-8 -7.615e-10
8e: 16 32 64
  max-interior-ub digits 16..32 | -4.335e-5 -8.25e-6 -2.072e-6
  max-boundary-ub digits 16..32 | -3.165e-6 -1.982e-7 -1.239e-8
`;

export const REMARKS: Remarks = [
  { tables: "3a 3b 7c 7d 8c 8d", isRandom: true, reason: "The mesh is a random draw." },
  // The largest values lie at the corner (1, 1), where u is of size h² and its flux of size h.
  { tables: "8c 8d", series: "max-interior-ub", order: 2 },
  { tables: "8c 8d", series: "max-boundary-ub", order: 4 },
  {
    tables: "8d",
    series: "max-interior-ub",
    reason: "The mesh is a random draw. On our finest one some u_b is positive, against the claimed maximum principle.",
  },
  {
    tables: "5a 5b 5c",
    series: "l2",
    reason: "The points at which the print samples u₀ are unknown; ours is ‖Q₀u − u₀‖.",
  },
  {
    tables: "7b",
    series: "boundary-l1",
    corrected: { 256: 1.88e-7 },
    reason: "At n = 256 the print is 1.77e-7, where the factor 8 between levels gives 1.88e-7.",
  },
  {
    tables: "8a",
    series: "max-interior-ub",
    reason: "The maximum principle fails: u_b is positive next to the origin. The print is the largest negative value.",
  },
];
