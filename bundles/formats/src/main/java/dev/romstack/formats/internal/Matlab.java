package dev.romstack.formats.internal;

import dev.romstack.api.InputException;
import java.util.Map;
import java.util.Set;

/** What the readers of all MAT versions say about MATLAB's own kinds of values. */
final class Matlab {
    /** Structs are listed down to this depth. */
    static final int MAX_NESTING = 16;

    private static final Set<String> MODEL_CLASSES = Set.of("ss", "tf", "zpk", "sparss", "idss", "genss", "uss");

    private Matlab() {}

    static boolean isModel(String className) {
        return MODEL_CLASSES.contains(className);
    }

    static InputException object(Place place, String className) {
        if (!isModel(className)) {
            return place.notNumeric("a MATLAB value of class " + Place.shown(className));
        }
        String name = Place.shown(place.variable());
        String data = className.equals("sparss") ? "sparssdata" : "dssdata";
        return place.refuse("it is a MATLAB " + className + " object, which cannot be read. Save its plain matrices: "
                + "[A, B, C, D, E, Ts] = " + data + "(" + name + "); "
                + "save('model.mat', 'A', 'B', 'C', 'D', 'E', 'Ts', '-v7')");
    }

    /**
     * Refuses a file that holds nothing but model objects: nobody would ask for them by name and learn the remedy.
     *
     * @param models the class of each, by variable
     */
    static void refuseOnlyModels(Place file, Map<String, String> models, int variables) {
        if (!models.isEmpty() && models.size() == variables) {
            Map.Entry<String, String> first = models.entrySet().iterator().next();
            throw object(file.at(first.getKey()), first.getValue());
        }
    }

    static InputException nestedTooDeeply(Place place) {
        return place.refuse("its structs are nested more than " + MAX_NESTING
                + " levels deep, which is the limit. Save the matrices as variables of their own.");
    }
}
