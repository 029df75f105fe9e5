package dev.romstack.engine.run;

import dev.romstack.api.Model;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The recipes of models, by the identity of the model. It keeps no model alive. Thread-safe. */
public final class Recipes {
    private record Entry(WeakReference<Model> model, Recipe recipe) {}

    private final List<Entry> entries = new ArrayList<>();

    public synchronized void add(Model model, Recipe recipe) {
        entries.removeIf(entry -> entry.model().refersTo(null));
        entries.add(new Entry(new WeakReference<>(model), recipe));
    }

    public synchronized Optional<Recipe> of(Model model) {
        return entries.stream()
                .filter(entry -> entry.model().refersTo(model))
                .map(Entry::recipe)
                .findFirst();
    }
}
