/* Times MUMPS on a complex symmetric matrix, for test/bench/sparse.ts.
 *
 *     mumps FILE ORDERING
 *
 * FILE holds the size and the entry count (32-bit), then the rows, the columns (both from 1) and the values of one
 * triangle. ORDERING is the value of ICNTL(7). Prints one line of JSON. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <zmumps_c.h>

#define ICNTL(i) solver.icntl[(i) - 1]
#define INFOG(i) solver.infog[(i) - 1]

enum { START = -1, FINISH = -2, ANALYSE = 1, FACTOR = 2 };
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

int main(int argc, char **argv) {
  FILE *file = argc == 3 ? fopen(argv[1], "rb") : NULL;
  if (!file) {
    fputs("usage: mumps FILE ORDERING\n", stderr);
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

  double analysis = seconds_of(ANALYSE);
  double factorisation = seconds_of(FACTOR);
  /* A negative count is in millions. */
  double entries = INFOG(29) < 0 ? -1e6 * INFOG(29) : INFOG(29);
  printf("{\"ordering\": %d, \"seconds\": %f, \"entries\": %.0f, \"bytes\": %.0f}\n", INFOG(7), analysis + factorisation,
         entries, 1e6 * INFOG(22));
  seconds_of(FINISH);
  return 0;
}
