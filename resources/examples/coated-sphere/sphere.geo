// A metal ball of radius 50 mm under a 5 mm coating. Only the coating is meshed: no air, and no metal.
//   gmsh -3 -order 2 sphere.geo
SetFactory("OpenCASCADE");
DefineConstant[ radius = 50, thickness = 5, size = 22 ];

Sphere(1) = {0, 0, 0, radius};
Sphere(2) = {0, 0, 0, radius + thickness};
BooleanFragments { Volume{1, 2}; Delete; } {}
metal() = Abs(Boundary { Volume{1}; });
Delete { Volume{1}; }

Physical Volume("coating") = Volume{:};
Physical Surface("ball") = metal();

Mesh.MeshSizeMin = size;
Mesh.MeshSizeMax = size;
Mesh.HighOrderOptimize = 1;
