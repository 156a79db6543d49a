# Wärmeleitung: −∇·(a∇u) = 1
scheme: elliptic
mesh: ../stored/polygons.vtu
coefficients: { source: 1 }
boundary: { default: { dirichlet: 0 } }
probes: { middle: [0.45, 0.55] }
