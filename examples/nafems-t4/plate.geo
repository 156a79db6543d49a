// The plate of the NAFEMS T4 benchmark, in meters. Mesh it with: gmsh -2 plate.geo
size = 0.04;

// The flux is singular at point 2, where the held edge meets a cooled one, so the cells are small there.
Point(1) = {0, 0, 0, size};
Point(2) = {0.6, 0, 0, size / 20};
Point(3) = {0.6, 0.2, 0, size / 2};
Point(4) = {0.6, 1, 0, size};
Point(5) = {0, 1, 0, size};

Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};
Line(4) = {4, 5};
Line(5) = {5, 1};
Curve Loop(1) = {1:5};
Plane Surface(1) = {1};

Physical Curve("base") = {1};
Physical Curve("cooled") = {2, 3, 4};
Physical Curve("insulated") = {5};
Physical Surface("plate") = {1};
