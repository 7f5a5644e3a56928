// A calibration sphere, 12 inches across. Metal needs only its surface, and curved triangles may be large.
//   gmsh -2 -order 3 sphere.geo
SetFactory("OpenCASCADE");
DefineConstant[ radius = 6, size = 3 ];

Sphere(1) = {0, 0, 0, radius};
Physical Surface("skin") = Surface{:};

Mesh.MeshSizeMin = size;
Mesh.MeshSizeMax = size;
