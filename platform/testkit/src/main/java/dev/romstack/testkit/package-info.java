/** JUnit 5 suites that a plugin's test inherits, and a context to run a plugin in without the platform. */
@Export
@Version("1.1.0")
@NullMarked
package dev.romstack.testkit;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
