/** What a report shows, free of how it is drawn. */
@Export
@Version("1.0.0")
@NullMarked
package dev.romstack.api.report;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
