# Prandtl's stress function for a twisted steel bar of square section. Its gradient is the shear stress, turned by a right
# angle. By a Fourier series, that is 0.6753 G θ a = 21.61 MPa at the middle of a side. The grid is finest there.
scheme: superconvergence
parameters: { G: 80e9, theta: 0.01, a: 0.04 } # Pa, rad/m, m
mesh:
  generate: quadrilaterals
  n: 61
  map: [(1 - cos(pi*x)) / 2, y]
  scale: a
coefficients: { source: 2 * G * theta }
boundary:
  default: { dirichlet: 0 }
probes: { side: [0, a/2] }
