// A steel pipe in a sleeve of mineral wool, in meters. Mesh it with: gmsh -2 -order 3 pipe.geo
radii[] = {0.05, 0.06, 0.1};
Point(1) = {0, 0, 0};
For ring In {0:2}
  first = 10 * (ring + 1);
  For i In {0:3}
    Point(first + i) = {radii[ring] * Cos(i * Pi / 2), radii[ring] * Sin(i * Pi / 2), 0, 0.025};
  EndFor
  For i In {0:3}
    Circle(first + i) = {first + i, 1, first + (i + 1) % 4};
  EndFor
  Curve Loop(ring + 1) = {first:first + 3};
EndFor
Plane Surface(1) = {2, 1};
Plane Surface(2) = {3, 2};

Physical Curve("steam") = {10:13};
Physical Curve("air") = {30:33};
Physical Surface("steel") = {1};
Physical Surface("wool") = {2};
