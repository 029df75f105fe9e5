/** The BLAS and LAPACK of this process. */
@Export
@Version("1.0.0")
@NullMarked
package dev.romstack.blas;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
