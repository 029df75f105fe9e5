package com.github.fommil.netlib;

import dev.romstack.blas.Backend;

/**
 * Forwards the BLAS routines that MTJ calls to the {@link Backend}. netlib-java looks for a class of this name first,
 * so MTJ finds it with no set-up.
 */
public final class NativeSystemBLAS extends F2jBLAS {
    @Override
    public void dgbmv(
            String trans,
            int m,
            int n,
            int kl,
            int ku,
            double alpha,
            double[] a,
            int lda,
            double[] x,
            int incx,
            double beta,
            double[] y,
            int incy) {
        Backend.blas().dgbmv(trans, m, n, kl, ku, alpha, a, lda, x, incx, beta, y, incy);
    }

    @Override
    public void dgemm(
            String transa,
            String transb,
            int m,
            int n,
            int k,
            double alpha,
            double[] a,
            int lda,
            double[] b,
            int ldb,
            double beta,
            double[] c,
            int ldc) {
        Backend.blas().dgemm(transa, transb, m, n, k, alpha, a, lda, b, ldb, beta, c, ldc);
    }

    @Override
    public void dgemv(
            String trans,
            int m,
            int n,
            double alpha,
            double[] a,
            int lda,
            double[] x,
            int incx,
            double beta,
            double[] y,
            int incy) {
        Backend.blas().dgemv(trans, m, n, alpha, a, lda, x, incx, beta, y, incy);
    }

    @Override
    public void dger(int m, int n, double alpha, double[] x, int incx, double[] y, int incy, double[] a, int lda) {
        Backend.blas().dger(m, n, alpha, x, incx, y, incy, a, lda);
    }

    @Override
    public void dsbmv(
            String uplo,
            int n,
            int k,
            double alpha,
            double[] a,
            int lda,
            double[] x,
            int incx,
            double beta,
            double[] y,
            int incy) {
        Backend.blas().dsbmv(uplo, n, k, alpha, a, lda, x, incx, beta, y, incy);
    }

    @Override
    public void dspmv(
            String uplo, int n, double alpha, double[] ap, double[] x, int incx, double beta, double[] y, int incy) {
        Backend.blas().dspmv(uplo, n, alpha, ap, x, incx, beta, y, incy);
    }

    @Override
    public void dspr(String uplo, int n, double alpha, double[] x, int incx, double[] ap) {
        Backend.blas().dspr(uplo, n, alpha, x, incx, ap);
    }

    @Override
    public void dspr2(String uplo, int n, double alpha, double[] x, int incx, double[] y, int incy, double[] ap) {
        Backend.blas().dspr2(uplo, n, alpha, x, incx, y, incy, ap);
    }

    @Override
    public void dsymm(
            String side,
            String uplo,
            int m,
            int n,
            double alpha,
            double[] a,
            int lda,
            double[] b,
            int ldb,
            double beta,
            double[] c,
            int ldc) {
        Backend.blas().dsymm(side, uplo, m, n, alpha, a, lda, b, ldb, beta, c, ldc);
    }

    @Override
    public void dsymv(
            String uplo,
            int n,
            double alpha,
            double[] a,
            int lda,
            double[] x,
            int incx,
            double beta,
            double[] y,
            int incy) {
        Backend.blas().dsymv(uplo, n, alpha, a, lda, x, incx, beta, y, incy);
    }

    @Override
    public void dsyr(String uplo, int n, double alpha, double[] x, int incx, double[] a, int lda) {
        Backend.blas().dsyr(uplo, n, alpha, x, incx, a, lda);
    }

    @Override
    public void dsyr2(
            String uplo, int n, double alpha, double[] x, int incx, double[] y, int incy, double[] a, int lda) {
        Backend.blas().dsyr2(uplo, n, alpha, x, incx, y, incy, a, lda);
    }

    @Override
    public void dsyr2k(
            String uplo,
            String trans,
            int n,
            int k,
            double alpha,
            double[] a,
            int lda,
            double[] b,
            int ldb,
            double beta,
            double[] c,
            int ldc) {
        Backend.blas().dsyr2k(uplo, trans, n, k, alpha, a, lda, b, ldb, beta, c, ldc);
    }

    @Override
    public void dsyrk(
            String uplo,
            String trans,
            int n,
            int k,
            double alpha,
            double[] a,
            int lda,
            double beta,
            double[] c,
            int ldc) {
        Backend.blas().dsyrk(uplo, trans, n, k, alpha, a, lda, beta, c, ldc);
    }

    @Override
    public void dtbmv(String uplo, String trans, String diag, int n, int k, double[] a, int lda, double[] x, int incx) {
        Backend.blas().dtbmv(uplo, trans, diag, n, k, a, lda, x, incx);
    }

    @Override
    public void dtpmv(String uplo, String trans, String diag, int n, double[] ap, double[] x, int incx) {
        Backend.blas().dtpmv(uplo, trans, diag, n, ap, x, incx);
    }

    @Override
    public void dtrmm(
            String side,
            String uplo,
            String transa,
            String diag,
            int m,
            int n,
            double alpha,
            double[] a,
            int lda,
            double[] b,
            int ldb) {
        Backend.blas().dtrmm(side, uplo, transa, diag, m, n, alpha, a, lda, b, ldb);
    }

    @Override
    public void dtrmv(String uplo, String trans, String diag, int n, double[] a, int lda, double[] x, int incx) {
        Backend.blas().dtrmv(uplo, trans, diag, n, a, lda, x, incx);
    }
}
