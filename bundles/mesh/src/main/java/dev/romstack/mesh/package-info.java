/** Meshes and the fields on them. */
@Export
@Version("1.1.0")
@NullMarked
package dev.romstack.mesh;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
