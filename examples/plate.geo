// A plate with a hole, in millimetres. To write plate.step beside this file: gmsh plate.geo -parse_and_exit
SetFactory("OpenCASCADE");
length = 240;
width = 80;
thickness = 5;
diameter = 20;
Box(1) = {-length / 2, -width / 2, 0, length, width, thickness};
Cylinder(2) = {0, 0, 0, 0, 0, thickness, diameter / 2};
BooleanDifference(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};
Save "plate.step";
