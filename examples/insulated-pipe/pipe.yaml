# Heat lost by an insulated steam pipe, on a coarse Gmsh mesh with cubic edges. For each meter it is
# 2π × 160 / (ln 1.2 / 45 + ln(1/0.6) / 0.04 + 1 / (10 × 0.1)) = 72.982 W. The straight edges of `elliptic` miss that by 1.5 %.
scheme: curved
degree: 3
mesh: pipe.msh
regions: # W/(m K)
  steel: { diffusion: 45 }
  wool: { diffusion: 0.04 }
boundary:
  steam: { dirichlet: 180 }
  air: { robin: { coefficient: 10, ambient: 20 } }
probes: { surface: [0.06, 0.08] }
