/** Dense decompositions, standard forms of linear systems and the Lyapunov solver interface. Unless it says so, no method modifies its arguments. */
@Export
@Version("1.1.0")
@NullMarked
package dev.romstack.linalg;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
