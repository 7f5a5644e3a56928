/* MUMPS's side of the comparison in sparse.ts: it orders, factors and solves a complex symmetric system.
 *
 *     mumps FILE ORDERING [analyse]
 *
 * FILE holds the size and the entry count (32-bit), then the rows, the columns (both from 1) and the values of one
 * triangle, and then a right side. ORDERING is the value of ICNTL(7). With a third word it only orders.
 * Prints one line of JSON. */
#include <complex.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <zmumps_c.h>

#define ICNTL(i) solver.icntl[(i) - 1]
#define INFOG(i) solver.infog[(i) - 1]

enum { START = -1, FINISH = -2, ANALYSE = 1, ANALYSE_FACTOR_SOLVE = 6 };
enum { GENERAL_SYMMETRIC = 2, WORLD_COMMUNICATOR = -987654 };

static ZMUMPS_STRUC_C solver;

static double seconds_of(int job) {
  struct timespec before, after;
  clock_gettime(CLOCK_MONOTONIC, &before);
  solver.job = job;
  zmumps_c(&solver);
  clock_gettime(CLOCK_MONOTONIC, &after);
  if (INFOG(1) < 0) {
    fprintf(stderr, "MUMPS failed in job %d with error %d (%d)\n", job, INFOG(1), INFOG(2));
    exit(1);
  }
  return (double)(after.tv_sec - before.tv_sec) + 1e-9 * (double)(after.tv_nsec - before.tv_nsec);
}

static void *read_array(FILE *file, size_t count, size_t width) {
  void *array = malloc(count * width);
  if (!array || fread(array, width, count, file) != count) {
    fputs("cannot read the matrix\n", stderr);
    exit(1);
  }
  return array;
}

static double length_of(const double complex *vector) {
  double sum = 0;
  for (int i = 0; i < solver.n; i++) sum += creal(vector[i] * conj(vector[i]));
  return sqrt(sum);
}

/* |b - A x| / |b|. It overwrites b. */
static double relative_residual(double complex *b) {
  const double complex *a = (double complex *)solver.a, *x = (double complex *)solver.rhs;
  double load = length_of(b);
  for (MUMPS_INT8 k = 0; k < solver.nnz; k++) {
    int i = solver.irn[k] - 1, j = solver.jcn[k] - 1;
    b[i] -= a[k] * x[j];
    if (i != j) b[j] -= a[k] * x[i];
  }
  return length_of(b) / load;
}

/* The peak resident size. Unlike that of getrusage, it owes nothing to the parent's. */
static double peak_bytes(void) {
  FILE *status = fopen("/proc/self/status", "r");
  char line[256];
  double kilobytes = 0;
  while (status && fgets(line, sizeof line, status)) sscanf(line, "VmHWM: %lf", &kilobytes);
  return 1024 * kilobytes;
}

int main(int argc, char **argv) {
  FILE *file = argc >= 3 ? fopen(argv[1], "rb") : NULL;
  if (!file) {
    fputs("usage: mumps FILE ORDERING [analyse]\n", stderr);
    return 1;
  }
  solver.par = 1;
  solver.sym = GENERAL_SYMMETRIC;
  solver.comm_fortran = WORLD_COMMUNICATOR;
  seconds_of(START);
  ICNTL(1) = ICNTL(2) = ICNTL(3) = ICNTL(4) = 0; /* silence */
  ICNTL(6) = 0;                                  /* no matching, which our matrices do not need */
  ICNTL(12) = 1;                                 /* and no ordering that is constrained by one */
  ICNTL(7) = atoi(argv[2]);

  const int *header = read_array(file, 2, sizeof(int));
  solver.n = header[0];
  solver.nnz = header[1];
  solver.irn = read_array(file, header[1], sizeof(MUMPS_INT));
  solver.jcn = read_array(file, header[1], sizeof(MUMPS_INT));
  solver.a = read_array(file, header[1], sizeof(ZMUMPS_COMPLEX));
  double complex *side = read_array(file, header[0], sizeof(ZMUMPS_COMPLEX));
  solver.rhs = memcpy(malloc(header[0] * sizeof *side), side, header[0] * sizeof *side);

  double seconds = seconds_of(argc > 3 ? ANALYSE : ANALYSE_FACTOR_SOLVE);
  printf("{\"ordering\": %d, \"operations\": %e, \"seconds\": %f, \"bytes\": %.0f, \"residual\": %e}\n", INFOG(7),
         solver.rinfog[0], seconds, peak_bytes(), relative_residual(side));
  seconds_of(FINISH);
  return 0;
}
