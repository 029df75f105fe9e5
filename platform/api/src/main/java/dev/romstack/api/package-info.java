/** Models, the services that make and reduce them, and what a run offers those services. */
@Export
@Version("1.1.0")
@NullMarked
package dev.romstack.api;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
