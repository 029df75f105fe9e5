package com.github.fommil.netlib;

import dev.romstack.blas.Backend;
import org.netlib.util.doubleW;
import org.netlib.util.intW;

/**
 * Forwards the LAPACK routines that MTJ calls to the {@link Backend}. netlib-java looks for a class of this name first,
 * so MTJ finds it with no set-up.
 */
public final class NativeSystemLAPACK extends F2jLAPACK {
    @Override
    public void dgbcon(
            String norm,
            int n,
            int kl,
            int ku,
            double[] ab,
            int ldab,
            int[] ipiv,
            double anorm,
            doubleW rcond,
            double[] work,
            int[] iwork,
            intW info) {
        Backend.lapack().dgbcon(norm, n, kl, ku, ab, ldab, ipiv, anorm, rcond, work, iwork, info);
    }

    @Override
    public void dgbsv(
            int n, int kl, int ku, int nrhs, double[] ab, int ldab, int[] ipiv, double[] b, int ldb, intW info) {
        Backend.lapack().dgbsv(n, kl, ku, nrhs, ab, ldab, ipiv, b, ldb, info);
    }

    @Override
    public void dgbtrf(int m, int n, int kl, int ku, double[] ab, int ldab, int[] ipiv, intW info) {
        Backend.lapack().dgbtrf(m, n, kl, ku, ab, ldab, ipiv, info);
    }

    @Override
    public void dgbtrs(
            String trans,
            int n,
            int kl,
            int ku,
            int nrhs,
            double[] ab,
            int ldab,
            int[] ipiv,
            double[] b,
            int ldb,
            intW info) {
        Backend.lapack().dgbtrs(trans, n, kl, ku, nrhs, ab, ldab, ipiv, b, ldb, info);
    }

    @Override
    public void dgecon(
            String norm,
            int n,
            double[] a,
            int lda,
            double anorm,
            doubleW rcond,
            double[] work,
            int[] iwork,
            intW info) {
        Backend.lapack().dgecon(norm, n, a, lda, anorm, rcond, work, iwork, info);
    }

    @Override
    public void dgeev(
            String jobvl,
            String jobvr,
            int n,
            double[] a,
            int lda,
            double[] wr,
            double[] wi,
            double[] vl,
            int ldvl,
            double[] vr,
            int ldvr,
            double[] work,
            int lwork,
            intW info) {
        Backend.lapack().dgeev(jobvl, jobvr, n, a, lda, wr, wi, vl, ldvl, vr, ldvr, work, lwork, info);
    }

    @Override
    public void dgelqf(int m, int n, double[] a, int lda, double[] tau, double[] work, int lwork, intW info) {
        Backend.lapack().dgelqf(m, n, a, lda, tau, work, lwork, info);
    }

    @Override
    public void dgels(
            String trans,
            int m,
            int n,
            int nrhs,
            double[] a,
            int lda,
            double[] b,
            int ldb,
            double[] work,
            int lwork,
            intW info) {
        Backend.lapack().dgels(trans, m, n, nrhs, a, lda, b, ldb, work, lwork, info);
    }

    @Override
    public void dgeqlf(int m, int n, double[] a, int lda, double[] tau, double[] work, int lwork, intW info) {
        Backend.lapack().dgeqlf(m, n, a, lda, tau, work, lwork, info);
    }

    @Override
    public void dgeqp3(
            int m, int n, double[] a, int lda, int[] jpvt, double[] tau, double[] work, int lwork, intW info) {
        Backend.lapack().dgeqp3(m, n, a, lda, jpvt, tau, work, lwork, info);
    }

    @Override
    public void dgeqrf(int m, int n, double[] a, int lda, double[] tau, double[] work, int lwork, intW info) {
        Backend.lapack().dgeqrf(m, n, a, lda, tau, work, lwork, info);
    }

    @Override
    public void dgerqf(int m, int n, double[] a, int lda, double[] tau, double[] work, int lwork, intW info) {
        Backend.lapack().dgerqf(m, n, a, lda, tau, work, lwork, info);
    }

    @Override
    public void dgesdd(
            String jobz,
            int m,
            int n,
            double[] a,
            int lda,
            double[] s,
            double[] u,
            int ldu,
            double[] vt,
            int ldvt,
            double[] work,
            int lwork,
            int[] iwork,
            intW info) {
        Backend.lapack().dgesdd(jobz, m, n, a, lda, s, u, ldu, vt, ldvt, work, lwork, iwork, info);
    }

    @Override
    public void dgesv(int n, int nrhs, double[] a, int lda, int[] ipiv, double[] b, int ldb, intW info) {
        Backend.runLu((long) n * Math.max(n, nrhs), () -> Backend.lapack().dgesv(n, nrhs, a, lda, ipiv, b, ldb, info));
    }

    @Override
    public void dgetrf(int m, int n, double[] a, int lda, int[] ipiv, intW info) {
        Backend.runLu((long) m * n, () -> Backend.lapack().dgetrf(m, n, a, lda, ipiv, info));
    }

    @Override
    public void dgetrs(String trans, int n, int nrhs, double[] a, int lda, int[] ipiv, double[] b, int ldb, intW info) {
        Backend.lapack().dgetrs(trans, n, nrhs, a, lda, ipiv, b, ldb, info);
    }

    @Override
    public void dgtsv(int n, int nrhs, double[] dl, double[] d, double[] du, double[] b, int ldb, intW info) {
        Backend.lapack().dgtsv(n, nrhs, dl, d, du, b, ldb, info);
    }

    @Override
    public double dlamch(String cmach) {
        return Backend.lapack().dlamch(cmach);
    }

    @Override
    public void dlaswp(int n, double[] a, int lda, int k1, int k2, int[] ipiv, int incx) {
        Backend.lapack().dlaswp(n, a, lda, k1, k2, ipiv, incx);
    }

    @Override
    public void dorglq(int m, int n, int k, double[] a, int lda, double[] tau, double[] work, int lwork, intW info) {
        Backend.lapack().dorglq(m, n, k, a, lda, tau, work, lwork, info);
    }

    @Override
    public void dorgql(int m, int n, int k, double[] a, int lda, double[] tau, double[] work, int lwork, intW info) {
        Backend.lapack().dorgql(m, n, k, a, lda, tau, work, lwork, info);
    }

    @Override
    public void dorgqr(int m, int n, int k, double[] a, int lda, double[] tau, double[] work, int lwork, intW info) {
        Backend.lapack().dorgqr(m, n, k, a, lda, tau, work, lwork, info);
    }

    @Override
    public void dorgrq(int m, int n, int k, double[] a, int lda, double[] tau, double[] work, int lwork, intW info) {
        Backend.lapack().dorgrq(m, n, k, a, lda, tau, work, lwork, info);
    }

    @Override
    public void dpbcon(
            String uplo,
            int n,
            int kd,
            double[] ab,
            int ldab,
            double anorm,
            doubleW rcond,
            double[] work,
            int[] iwork,
            intW info) {
        Backend.lapack().dpbcon(uplo, n, kd, ab, ldab, anorm, rcond, work, iwork, info);
    }

    @Override
    public void dpbsv(String uplo, int n, int kd, int nrhs, double[] ab, int ldab, double[] b, int ldb, intW info) {
        Backend.lapack().dpbsv(uplo, n, kd, nrhs, ab, ldab, b, ldb, info);
    }

    @Override
    public void dpbtrf(String uplo, int n, int kd, double[] ab, int ldab, intW info) {
        Backend.lapack().dpbtrf(uplo, n, kd, ab, ldab, info);
    }

    @Override
    public void dpbtrs(String uplo, int n, int kd, int nrhs, double[] ab, int ldab, double[] b, int ldb, intW info) {
        Backend.lapack().dpbtrs(uplo, n, kd, nrhs, ab, ldab, b, ldb, info);
    }

    @Override
    public void dpocon(
            String uplo,
            int n,
            double[] a,
            int lda,
            double anorm,
            doubleW rcond,
            double[] work,
            int[] iwork,
            intW info) {
        Backend.lapack().dpocon(uplo, n, a, lda, anorm, rcond, work, iwork, info);
    }

    @Override
    public void dposv(String uplo, int n, int nrhs, double[] a, int lda, double[] b, int ldb, intW info) {
        Backend.lapack().dposv(uplo, n, nrhs, a, lda, b, ldb, info);
    }

    @Override
    public void dpotrf(String uplo, int n, double[] a, int lda, intW info) {
        Backend.lapack().dpotrf(uplo, n, a, lda, info);
    }

    @Override
    public void dpotrs(String uplo, int n, int nrhs, double[] a, int lda, double[] b, int ldb, intW info) {
        Backend.lapack().dpotrs(uplo, n, nrhs, a, lda, b, ldb, info);
    }

    @Override
    public void dppcon(
            String uplo, int n, double[] ap, double anorm, doubleW rcond, double[] work, int[] iwork, intW info) {
        Backend.lapack().dppcon(uplo, n, ap, anorm, rcond, work, iwork, info);
    }

    @Override
    public void dppsv(String uplo, int n, int nrhs, double[] ap, double[] b, int ldb, intW info) {
        Backend.lapack().dppsv(uplo, n, nrhs, ap, b, ldb, info);
    }

    @Override
    public void dpptrf(String uplo, int n, double[] ap, intW info) {
        Backend.lapack().dpptrf(uplo, n, ap, info);
    }

    @Override
    public void dpptrs(String uplo, int n, int nrhs, double[] ap, double[] b, int ldb, intW info) {
        Backend.lapack().dpptrs(uplo, n, nrhs, ap, b, ldb, info);
    }

    @Override
    public void dptsv(int n, int nrhs, double[] d, double[] e, double[] b, int ldb, intW info) {
        Backend.lapack().dptsv(n, nrhs, d, e, b, ldb, info);
    }

    @Override
    public void dsbevd(
            String jobz,
            String uplo,
            int n,
            int kd,
            double[] ab,
            int ldab,
            double[] w,
            double[] z,
            int ldz,
            double[] work,
            int lwork,
            int[] iwork,
            int liwork,
            intW info) {
        Backend.lapack()
                .dsbevd(
                        jobz,
                        uplo,
                        n,
                        kd,
                        ab,
                        ldab,
                        w,
                        roomForVectors(z, n, ldz, lwork),
                        ldz,
                        work,
                        lwork,
                        iwork,
                        liwork,
                        info);
    }

    @Override
    public void dspevd(
            String jobz,
            String uplo,
            int n,
            double[] ap,
            double[] w,
            double[] z,
            int ldz,
            double[] work,
            int lwork,
            int[] iwork,
            int liwork,
            intW info) {
        Backend.lapack()
                .dspevd(jobz, uplo, n, ap, w, roomForVectors(z, n, ldz, lwork), ldz, work, lwork, iwork, liwork, info);
    }

    @Override
    public void dspsv(String uplo, int n, int nrhs, double[] ap, int[] ipiv, double[] b, int ldb, intW info) {
        Backend.lapack().dspsv(uplo, n, nrhs, ap, ipiv, b, ldb, info);
    }

    @Override
    public void dstevr(
            String jobz,
            String range,
            int n,
            double[] d,
            double[] e,
            double vl,
            double vu,
            int il,
            int iu,
            double abstol,
            intW m,
            double[] w,
            double[] z,
            int ldz,
            int[] isuppz,
            double[] work,
            int lwork,
            int[] iwork,
            int liwork,
            intW info) {
        Backend.lapack()
                .dstevr(
                        jobz,
                        range,
                        n,
                        d,
                        e,
                        vl,
                        vu,
                        il,
                        iu,
                        abstol,
                        m,
                        w,
                        roomForVectors(z, n, ldz, lwork),
                        ldz,
                        isuppz,
                        work,
                        lwork,
                        iwork,
                        liwork,
                        info);
    }

    @Override
    public void dsyevr(
            String jobz,
            String range,
            String uplo,
            int n,
            double[] a,
            int lda,
            double vl,
            double vu,
            int il,
            int iu,
            double abstol,
            intW m,
            double[] w,
            double[] z,
            int ldz,
            int[] isuppz,
            double[] work,
            int lwork,
            int[] iwork,
            int liwork,
            intW info) {
        Backend.lapack()
                .dsyevr(
                        jobz,
                        range,
                        uplo,
                        n,
                        a,
                        lda,
                        vl,
                        vu,
                        il,
                        iu,
                        abstol,
                        m,
                        w,
                        roomForVectors(z, n, ldz, lwork),
                        ldz,
                        isuppz,
                        work,
                        lwork,
                        iwork,
                        liwork,
                        info);
    }

    @Override
    public void dsysv(
            String uplo,
            int n,
            int nrhs,
            double[] a,
            int lda,
            int[] ipiv,
            double[] b,
            int ldb,
            double[] work,
            int lwork,
            intW info) {
        Backend.lapack().dsysv(uplo, n, nrhs, a, lda, ipiv, b, ldb, work, lwork, info);
    }

    @Override
    public void dtbtrs(
            String uplo,
            String trans,
            String diag,
            int n,
            int kd,
            int nrhs,
            double[] ab,
            int ldab,
            double[] b,
            int ldb,
            intW info) {
        Backend.lapack().dtbtrs(uplo, trans, diag, n, kd, nrhs, ab, ldab, b, ldb, info);
    }

    @Override
    public void dtptrs(
            String uplo, String trans, String diag, int n, int nrhs, double[] ap, double[] b, int ldb, intW info) {
        Backend.lapack().dtptrs(uplo, trans, diag, n, nrhs, ap, b, ldb, info);
    }

    @Override
    public void dtrtrs(
            String uplo,
            String trans,
            String diag,
            int n,
            int nrhs,
            double[] a,
            int lda,
            double[] b,
            int ldb,
            intW info) {
        Backend.lapack().dtrtrs(uplo, trans, diag, n, nrhs, a, lda, b, ldb, info);
    }

    /** The binding demands room for eigenvectors even when none are wanted, and MTJ then passes none. */
    private static double[] roomForVectors(double[] z, int n, int ldz, int lwork) {
        return z.length == 0 && lwork >= 0 ? new double[n * ldz] : z;
    }
}
