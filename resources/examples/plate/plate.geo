// A plate of no thickness, 20 cm by 15 cm, in the plane z = 0. The current is singular at the rim, so the mesh is
// finer there.
//   gmsh -2 plate.geo
SetFactory("OpenCASCADE");
DefineConstant[ length = 20, width = 15, rim = 1, middle = 3 ];

Rectangle(1) = {-length / 2, -width / 2, 0, length, width};
Physical Surface("plate") = {1};

MeshSize { Point{:} } = rim;
Point(100) = {-length / 5, 0, 0, middle};
Point(101) = {length / 5, 0, 0, middle};
Point{100, 101} In Surface{1};
