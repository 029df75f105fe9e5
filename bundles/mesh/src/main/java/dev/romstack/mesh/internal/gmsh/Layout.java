package dev.romstack.mesh.internal.gmsh;

import java.io.IOException;

/** How one version of the format lays out nodes and elements. */
interface Layout {
    /** Reads the body of a section such as "$Nodes"; false, having read nothing, if it has no use for it. */
    boolean read(String section) throws IOException;
}
