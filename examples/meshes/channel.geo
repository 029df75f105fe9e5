// A channel of 4 x 1 with a cylinder of diameter 0.3, below the centre line so that it feels a lift.
// channel.msh was made from this file by Gmsh 4.8.4:  gmsh -2 channel.geo
length = 4;
height = 1;
centreX = 1;
centreY = 0.4;
radius = 0.15;
coarse = 0.16;
fine = 0.04;

Point(1) = {0, 0, 0, 0.7 * coarse};
Point(2) = {length, 0, 0, coarse};
Point(3) = {length, height, 0, coarse};
Point(4) = {0, height, 0, 0.7 * coarse};
Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};
Line(4) = {4, 1};

// An arc must be shorter than half a circle.
Point(10) = {centreX, centreY, 0, fine};
For k In {0:2}
  Point(11 + k) = {centreX + radius * Cos(2 * Pi * k / 3), centreY + radius * Sin(2 * Pi * k / 3), 0, fine};
EndFor
For k In {0:2}
  Circle(11 + k) = {11 + k, 10, 11 + (k + 1) % 3};
EndFor

Curve Loop(1) = {1:4};
Curve Loop(2) = {11:13};
Plane Surface(1) = {1, 2};

Physical Curve("inlet") = {4};
Physical Curve("outlet") = {2};
Physical Curve("walls") = {1, 3};
Physical Curve("cylinder") = {11:13};
Physical Surface("fluid") = {1};

Mesh.ElementOrder = 2;
