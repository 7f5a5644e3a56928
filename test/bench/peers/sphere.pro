// The field that a coated metal sphere scatters, for GetDP, with the time factor exp(+jωt):
//   curl μ⁻¹ curl e − k² ε e = k² (ε − 1) incident,   n × (e + incident) = 0 on the core.
// sizes.pro, which the benchmark writes, gives k, the coat's ε, the radii, and the points at which to sample e.
Include "sizes.pro";

Group {
  Coat = Region[1];
  Air = Region[2];
  Absorber = Region[3];
  Core = Region[4];
  Outside = Region[5];
  Cells = Region[{Coat, Air, Absorber}];
  Whole = Region[{Cells, Core}];
}

Function {
  incident[] = Vector[1, 0, 0] * Complex[Cos[k * Z[]], Sin[k * Z[]]];

  // The matched layer stretches r into the complex plane, without bound at its far side (Bermúdez and others, 2007).
  // The outgoing wave then falls about linearly, which two or three layers of cells follow well.
  r[] = Norm[XYZ[]];
  along[] = Complex[1, -1 / (k * (outer - r[]))];
  across[] = Complex[1, -1 / (k * r[]) * Log[(outer - inner) / (outer - r[])]];
  radial[] = SquDyadicProduct[XYZ[] / r[]];
  uniaxial[] = $2 * TensorDiag[1, 1, 1] + ($1 - $2) * radial[];

  epsilon[Coat] = Complex[epsilonRe, epsilonIm];
  epsilon[Air] = 1;
  epsilon[Absorber] = uniaxial[across[]^2 / along[], along[]];
  nu[Region[{Coat, Air}]] = 1;
  nu[Absorber] = uniaxial[along[] / across[]^2, 1 / along[]];

  // A penalty projects the incident field on the core's functions.
  penalty = 1e8;
}

Jacobian {
  { Name Map; Case { { Region Core; Jacobian Sur; } { Region All; Jacobian Vol; } } }
}

Integration {
  { Name Rule; Case { { Type Gauss; Case {
    { GeoElement Triangle2; NumberOfPoints 7; }
    { GeoElement Tetrahedron2; NumberOfPoints 15; }
  } } } }
}

Constraint {
  { Name Closed; Case { { Region Outside; Value 0; } } }
}

// Nédélec's first family of degree 2: twenty functions in a tetrahedron.
FunctionSpace {
  { Name Nedelec; Type Form1;
    BasisFunction {
      { Name whitney; NameOfCoef c1; Function BF_Edge; Support Whole; Entity EdgesOf[All]; }
      { Name gradient; NameOfCoef c2; Function BF_Edge_2E; Support Whole; Entity EdgesOf[All]; }
      { Name faceA; NameOfCoef c3; Function BF_Edge_3F_a; Support Whole; Entity FacetsOf[All]; }
      { Name faceB; NameOfCoef c4; Function BF_Edge_3F_b; Support Whole; Entity FacetsOf[All]; }
    }
    Constraint {
      { NameOfCoef c1; EntityType EdgesOf; NameOfConstraint Closed; }
      { NameOfCoef c2; EntityType EdgesOf; NameOfConstraint Closed; }
      { NameOfCoef c3; EntityType FacetsOf; NameOfConstraint Closed; }
      { NameOfCoef c4; EntityType FacetsOf; NameOfConstraint Closed; }
    }
  }
}

Formulation {
  { Name Scattering; Type FemEquation;
    Quantity { { Name e; Type Local; NameOfSpace Nedelec; } }
    Equation {
      Integral { [ nu[] * Dof{d e}, {d e} ]; In Cells; Jacobian Map; Integration Rule; }
      Integral { [ (-k^2 * epsilon[]) * Dof{e}, {e} ]; In Cells; Jacobian Map; Integration Rule; }
      Integral { [ -k^2 * (epsilon[] - 1) * incident[], {e} ]; In Coat; Jacobian Map; Integration Rule; }
      Integral { [ penalty * Dof{e}, {e} ]; In Core; Jacobian Map; Integration Rule; }
      Integral { [ penalty * incident[], {e} ]; In Core; Jacobian Map; Integration Rule; }
    }
  }
}

Resolution {
  { Name Solve;
    System { { Name A; NameOfFormulation Scattering; Type ComplexValue; } }
    Operation { Generate[A]; Solve[A]; PostOperation[Sample]; }
  }
}

PostProcessing {
  { Name Fields; NameOfFormulation Scattering;
    Quantity {
      { Name field; Value { Term { [ {e} ]; In Cells; Jacobian Map; } } }
      { Name curl; Value { Term { [ {d e} ]; In Cells; Jacobian Map; } } }
    }
  }
}

PostOperation {
  { Name Sample; NameOfPostProcessing Fields;
    Operation {
      Print[ field, OnGrid { $A * Sin[$B] * Cos[$C], $A * Sin[$B] * Sin[$C], $A * Cos[$B] }
        { radii(), thetas(), phis() }, Format SimpleTable, File "field.txt" ];
      Print[ curl, OnGrid { $A * Sin[$B] * Cos[$C], $A * Sin[$B] * Sin[$C], $A * Cos[$B] }
        { radii(), thetas(), phis() }, Format SimpleTable, File "curl.txt" ];
    }
  }
}
