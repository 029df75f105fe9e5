package dev.romstack.engine;

import java.util.ResourceBundle;

/** This release of romstack. */
public final class Release {
    public static final String VERSION =
            ResourceBundle.getBundle("dev.romstack.engine.release").getString("version");

    private Release() {}
}
