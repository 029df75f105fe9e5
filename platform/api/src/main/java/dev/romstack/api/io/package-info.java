/** Named arrays in files, and the one way in which text is decoded. */
@Export
@Version("1.1.0")
@NullMarked
package dev.romstack.api.io;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
