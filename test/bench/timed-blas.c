/* Stands between the solver and OpenBLAS, and at the exit prints the seconds that all threads spent inside. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdatomic.h>
#include <stdio.h>
#include <time.h>

/* Each thread adds to a cache line of its own, so that the clock does not make them wait for each other. */
enum { SLOTS = 1024 };
static struct { _Alignas(64) atomic_llong inside; } slots[SLOTS];
static atomic_int threads;
static _Thread_local atomic_llong *own;
static void *library;

static long long now(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec * 1000000000LL + t.tv_nsec;
}

__attribute__((constructor)) static void load(void) { library = dlopen("libopenblas.so.0", RTLD_NOW); }
__attribute__((destructor)) static void report(void) {
  long long inside = 0;
  for (int i = 0; i < SLOTS; i++) inside += slots[i].inside;
  fprintf(stderr, "BLAS seconds: %f\n", inside / 1e9);
}

static void add(long long time) {
  if (!own) own = &slots[threads++ % SLOTS].inside;
  *own += time;
}

#define TIMED(name, parameters, arguments)         \
  void name parameters {                           \
    static void(*_Atomic routine) parameters;      \
    if (!routine) routine = dlsym(library, #name); \
    long long start = now();                       \
    routine arguments;                             \
    add(now() - start);                            \
  }

#define GEMM(name, Scalar)                                                                                         \
  TIMED(name, (int o, int s, int t, int m, int n, int k, Scalar x, void *a, int p, void *b, int q, Scalar y,       \
               void *c, int r), (o, s, t, m, n, k, x, a, p, b, q, y, c, r))
#define GEMV(name)                                                                                                 \
  TIMED(name, (int o, int t, int m, int n, void *x, void *a, int p, void *b, int q, void *y, void *c, int r),      \
        (o, t, m, n, x, a, p, b, q, y, c, r))
#define SYRK(name)                                                                                                 \
  TIMED(name, (int o, int u, int t, int n, int k, void *x, void *a, int p, void *y, void *c, int r),               \
        (o, u, t, n, k, x, a, p, y, c, r))
#define TRSM(name)                                                                                                 \
  TIMED(name, (int o, int s, int u, int t, int d, int m, int n, void *x, void *a, int p, void *b, int q),          \
        (o, s, u, t, d, m, n, x, a, p, b, q))

GEMM(cblas_sgemm, float) GEMM(cblas_dgemm, double) GEMM(cblas_cgemm, void *) GEMM(cblas_zgemm, void *)
GEMV(cblas_cgemv) GEMV(cblas_zgemv) SYRK(cblas_csyrk) SYRK(cblas_zsyrk) TRSM(cblas_ctrsm) TRSM(cblas_ztrsm)
