/** Runs romstack inside another Java program. Start with {@link dev.romstack.embed.Romstack}. */
@Export
@Version("1.1.0")
@NullMarked
package dev.romstack.embed;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
