// The section of a rod in a box of air, in meters. Mesh it with: gmsh -2 rod.geo
SetFactory("OpenCASCADE");
Disk(1) = {0, 0, 0, 0.01};
Rectangle(2) = {-0.04, -0.04, 0, 0.08, 0.08};
BooleanDifference(3) = {Surface{2}; Delete;}{Surface{1};};
MeshSize{PointsOf{Surface{3};}} = 0.01;
MeshSize{PointsOf{Surface{1};}} = 0.002;

Physical Surface("rod") = {1};
Physical Surface("air") = {3};
Physical Curve("box") = {2:5};
