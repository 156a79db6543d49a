# The magnetic field of a uniform current that runs in z through a cube of 10 cm with superconducting walls.
# u is the vector potential, and its curl the flux density B. By a Fourier series, u = 0.07367 μ₀ J L² at the center,
# and B = 0.3377 μ₀ J L at the middle of a wall.
scheme: maxwell
degree: 2
parameters: { L: 0.1, J: 1e6, mu0: 4e-7*pi }
mesh: { generate: hexahedra, n: 5, scale: L }
coefficients: { reluctivity: 1/mu0, source: [0, 0, J] }
boundary:
  default: { tangential: [0, 0, 0] }
probes:
  center: [L/2, L/2, L/2]
  wall: [L, L/2, L/2]
