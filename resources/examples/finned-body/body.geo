// A coated metal capsule along x, with a bare swept fin that is rooted in the metal and passes through the coating.
//   gmsh -3 -order 2 body.geo
SetFactory("OpenCASCADE");
DefineConstant[ radius = 25, thickness = 5, length = 100, span = 65, size = 18 ];

Macro Capsule
  first = newv;
  Cylinder(first) = {-length / 2, 0, 0, length, 0, 0, r};
  Sphere(first + 1) = {0, 0, 0, r, 0, Pi / 2};
  Sphere(first + 2) = {0, 0, 0, r, -Pi / 2, 0};
  Rotate {{0, 1, 0}, {0, 0, 0}, Pi / 2} { Volume{first + 1, first + 2}; }
  Translate {length / 2, 0, 0} { Volume{first + 1}; }
  Translate {-length / 2, 0, 0} { Volume{first + 2}; }
  // The seams go underneath, away from the fin.
  Rotate {{1, 0, 0}, {0, 0, 0}, Pi} { Volume{first}; }
  capsule() = BooleanUnion { Volume{first}; Delete; } { Volume{first + 1, first + 2}; Delete; };
Return

r = radius;
Call Capsule;
core = capsule(0);
r = radius + thickness;
Call Capsule;

p = newp;
Point(p) = {-0.4 * length, 0, 0};
Point(p + 1) = {0.3 * length, 0, 0};
Point(p + 2) = {-0.2 * length, 0, span};
Point(p + 3) = {-0.4 * length, 0, span};
l = newl;
For i In {0 : 3}
  Line(l + i) = {p + i, p + (i + 1) % 4};
EndFor
loop = newll;
Curve Loop(loop) = {l : l + 3};
outline = news;
Plane Surface(outline) = {loop};
fin() = BooleanDifference { Surface{outline}; Delete; } { Volume{core}; };
coating() = BooleanDifference { Volume{capsule(0)}; Delete; } { Volume{core}; Delete; };

// Fragments make the fin and the coating share their nodes where they meet.
BooleanFragments { Volume{coating()}; Surface{fin()}; Delete; } {}

reach = radius + thickness / 2;
Physical Volume("coating") = Volume{:};
Physical Surface("fin") = Surface In BoundingBox {-length, -1, 0, length, 1, 2 * span};
hull() = Surface In BoundingBox {-length, -reach, -reach, length, reach, reach};
Physical Surface("hull") = hull();

Mesh.MeshSizeMax = size;
Mesh.MeshSizeMin = size / 2;
Mesh.HighOrderOptimize = 1;
