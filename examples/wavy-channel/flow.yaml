# Slow flow through a channel with wavy walls. The parabola at the inlet carries 2/3, and so must the open outlet.
scheme: stokes
parameters: { width: "1 + 0.42*sin(2*pi*x/1.5)" }
mesh:
  generate: voronoi
  n: [36, 11]
  box: [[0, -0.5], [3.75, 0.5]]
  map: [x, y*width + 0.12*sin(2*pi*x/3.75)]
boundary:
  left: { velocity: [1 - 4*y^2, 0] }
  top: { velocity: [0, 0] }
  bottom: { velocity: [0, 0] }
