// A quarter of a square plate of 400 mm with a hole of radius 10 mm, in meters. Mesh it with: gmsh -2 quarter.geo
radius = 0.01;
half = 0.2;
fine = radius / 100;
coarse = half / 6;

Point(1) = {0, 0, 0};
Point(2) = {radius, 0, 0, 3 * fine};
Point(3) = {half, 0, 0, coarse};
Point(4) = {half, half, 0, coarse};
Point(5) = {0, half, 0, coarse};
Point(6) = {0, radius, 0, fine};

Line(1) = {2, 3};
Line(2) = {3, 4};
Line(3) = {4, 5};
Line(4) = {5, 6};
Circle(5) = {6, 1, 2};
Curve Loop(1) = {1:5};
Plane Surface(1) = {1};

Physical Curve("symmetry") = {1, 4};
Physical Curve("pulled") = {2};
Physical Curve("hole") = {5};
Physical Surface("plate") = {1};
