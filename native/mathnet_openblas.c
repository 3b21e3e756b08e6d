/*
 * The native half of Math.NET's OpenBLAS provider, which no package ships for Linux: the few entry points that Dineof and its tests use,
 * on the system's OpenBLAS. Matrices are column-major. LAPACK is called by its Fortran names, as Debian has no LAPACKE in OpenBLAS.
 */
#include <cblas.h>
#include <stdlib.h>
#include <string.h>

void dpotrf_(const char *uplo, const int *n, double *a, const int *lda, int *info, size_t);
void dpotrs_(const char *uplo, const int *n, const int *nrhs, const double *a, const int *lda, double *b, const int *ldb, int *info, size_t);
void dsyevd_(const char *jobz, const char *uplo, const int *n, double *a, const int *lda, double *w,
             double *work, const int *lwork, int *iwork, const int *liwork, int *info, size_t, size_t);

enum { OUT_OF_MEMORY = -999999 };

/* What the provider asks before it trusts the library. */
int query_capability(int capability)
{
    switch (capability) {
    case 1: /* a sanity check */
        return -1;
    case 9:   /* 64-bit */
    case 64:  /* revision */
    case 66:  /* has set_max_threads */
    case 128: /* version of the linear algebra interface */
        return 1;
    default:
        return 0;
    }
}

/* The request is ignored: the matrices are small, Dineof's own threads use the cores, and results must not depend on a thread count. */
void set_max_threads(int threads)
{
    (void)threads;
    openblas_set_num_threads(1);
}

void d_axpy(int n, double alpha, const double *x, double *y)
{
    cblas_daxpy(n, alpha, x, 1, y, 1);
}

void d_scale(int n, double alpha, double *x)
{
    cblas_dscal(n, alpha, x, 1);
}

double d_dot_product(int n, const double *x, const double *y)
{
    return cblas_ddot(n, x, 1, y, 1);
}

void d_matrix_multiply(int transpose_a, int transpose_b, int m, int n, int k, double alpha, const double *a, const double *b, double beta, double *c)
{
    cblas_dgemm(CblasColMajor, transpose_a, transpose_b, m, n, k, alpha,
                a, transpose_a == CblasNoTrans ? m : k, b, transpose_b == CblasNoTrans ? k : n, beta, c, m);
}

int d_cholesky_factor(int n, double *a)
{
    int info;
    dpotrf_("L", &n, a, &n, &info, 1);
    for (size_t column = 1; column < (size_t)n; column++) {
        memset(a + column * n, 0, column * sizeof *a);
    }
    return info;
}

int d_cholesky_solve_factored(int n, int right_sides, const double *factor, double *b)
{
    int info;
    dpotrs_("L", &n, &right_sides, factor, &n, b, &n, &info, 1);
    return info;
}

/* Symmetric matrices only. The eigenvalues go out as complex numbers, and again on the diagonal of a matrix. */
int d_eigen(unsigned char symmetric, int n, const double *a, double *vectors, double *values, double *diagonal)
{
    if (!symmetric) {
        return -1;
    }

    int info = OUT_OF_MEMORY, work_length = 1 + 6 * n + 2 * n * n, index_length = 3 + 5 * n;
    double *real = malloc(((size_t)n + work_length) * sizeof *real);
    int *indices = malloc(index_length * sizeof *indices);
    if (real && indices) {
        memcpy(vectors, a, (size_t)n * n * sizeof *a);
        dsyevd_("V", "L", &n, vectors, &n, real, real + n, &work_length, indices, &index_length, &info, 1, 1);
        for (size_t i = 0; i < (size_t)n; i++) {
            values[2 * i] = diagonal[i * n + i] = real[i];
            values[2 * i + 1] = 0;
        }
    }

    free(real);
    free(indices);
    return info;
}
