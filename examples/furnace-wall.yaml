# The inner face of a furnace wall cannot be reached. Its temperature is found from the temperature and the heat flux
# on the outer face. These data belong to an inner temperature of 800 + 100 cos(πx) °C, which is 900 and 700 at the probes.
scheme: pd-cauchy
degree: 2
mesh: { generate: quadrilaterals, n: [20, 6], box: [[0, 0], [1, 0.3]] }
parameters:
  conductivity: 1.5 # W/(m K)
  wave: 100*cos(pi*x) / (cosh(0.3*pi) + 10/pi*sinh(0.3*pi))
coefficients: { diffusion: conductivity }
boundary:
  bottom: { dirichlet: 215 + wave, neumann: -conductivity * (1950 + 10*wave) }
  left: { neumann: 0 }
  right: { neumann: 0 }
  top: none
probes:
  hot: [0, 0.3]
  cool: [1, 0.3]
