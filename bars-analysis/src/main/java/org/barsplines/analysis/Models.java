package org.barsplines.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.barsplines.analysis.internal.family.FamilyCommand;
import org.barsplines.analysis.internal.plugin.PluginModel;
import org.barsplines.analysis.internal.setting.Providers;
import org.barsplines.analysis.model.Model;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.curve.CurvePlugin;
import org.barsplines.core.glm.ResponseFamily;
import org.jspecify.annotations.Nullable;

/**
 * Finds models by name: the built-in ones, and every {@link Model}, {@link ResponseFamily} and {@link CurvePlugin} that
 * is listed as a service.
 */
public final class Models {
    private static final String BUILT_IN = Models.class.getPackageName() + ".internal.";

    private final Supplier<ClassLoader> loader;
    private final Consumer<String> warnings;
    private @Nullable Map<String, Model> all;

    private Models(Supplier<ClassLoader> loader, Consumer<String> warnings) {
        this.loader = loader;
        this.warnings = warnings;
    }

    /** Those that the calling thread's class loader can see. One that cannot be loaded is logged. */
    public static Models installed() {
        ClassLoader context = Objects.requireNonNullElse(
                Thread.currentThread().getContextClassLoader(), Models.class.getClassLoader());
        return of(() -> context, Analysis::log);
    }

    /**
     * Those of a class loader. One that cannot be loaded, or that has the name of another plug-in, gets a warning and
     * spoils no other. One with the name of a built-in model is used in its place.
     */
    public static Models of(Supplier<ClassLoader> loader, Consumer<String> warnings) {
        return new Models(loader, warnings);
    }

    /** The model of this name, if there is one. */
    public Optional<Model> find(String name) {
        return Optional.ofNullable(byName().get(name));
    }

    /**
     * The model of this name.
     *
     * @throws InvalidInputException if there is none
     */
    public Model get(String name) {
        return find(name)
                .orElseThrow(() -> new InvalidInputException(
                        "there is no model '" + name + "'; the models are " + String.join(", ", byName().keySet())));
    }

    /** The built-in models, and then the others by name. */
    public List<Model> all() {
        return List.copyOf(byName().values());
    }

    private static Stream<Model> builtIn() {
        return Providers.of(Model.class, Models.class.getClassLoader(), ignored -> {}).stream()
                .filter(Models::isBuiltIn)
                .map(ServiceLoader.Provider::get);
    }

    private static boolean isBuiltIn(ServiceLoader.Provider<?> provider) {
        return provider.type().getName().startsWith(BUILT_IN);
    }

    private synchronized Map<String, Model> byName() {
        if (all == null) {
            Map<String, Model> found = new LinkedHashMap<>();
            builtIn().forEach(model -> found.put(model.name(), model));
            Map<String, Model> others = new TreeMap<>();
            ClassLoader places = loader.get();
            BiConsumer<Class<?>, Model> add = (type, model) -> {
                if (others.putIfAbsent(model.name(), model) != null) {
                    warnings.accept("the plug-in " + type.getName() + " is ignored, since there already is a command '"
                            + model.name() + "'");
                } else if (found.containsKey(model.name())) {
                    warnings.accept("the plug-in " + type.getName() + " is used in place of the built-in '"
                            + model.name() + "'");
                }
            };
            load(Model.class, places, model -> model, add);
            load(ResponseFamily.class, places, FamilyCommand::new, add);
            load(CurvePlugin.class, places, PluginModel::new, add);
            found.putAll(others);
            all = found;
        }
        return all;
    }

    private <S> void load(
            Class<S> service, ClassLoader places, Function<S, Model> adapt, BiConsumer<Class<?>, Model> add) {
        for (ServiceLoader.Provider<S> provider : Providers.of(service, places, warnings)) {
            try {
                if (!isBuiltIn(provider)) {
                    Model model = adapt.apply(provider.get());
                    // Refuses a setting whose name is taken.
                    Analysis.of(model);
                    add.accept(provider.type(), model);
                }
            } catch (ServiceConfigurationError | LinkageError | InvalidInputException e) {
                warnings.accept("the plug-in " + provider.type().getName() + " cannot be loaded: " + e.getMessage());
            }
        }
    }
}
