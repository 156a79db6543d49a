# NAFEMS T4: steady conduction in a plate. The benchmark's temperature at E is 18.25 °C.
scheme: elliptic
degree: 2
mesh: plate.msh
coefficients: { diffusion: 52 } # W/(m K)
boundary: # a face with no condition is insulated
  base: { dirichlet: 100 }
  cooled: { robin: { coefficient: 750, ambient: 0 } } # W/(m² K)
probes: { E: [0.6, 0.2] }
