package org.barsplines.analysis.internal.setting;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.Spliterator;
import java.util.function.Consumer;

/** Finds the plug-ins that a command or a setting may name. */
public final class Providers {
    private Providers() {}

    /** Those of one service. One that cannot be loaded gets a warning and spoils no other. */
    public static <S> List<ServiceLoader.Provider<S>> of(
            Class<S> service, ClassLoader places, Consumer<String> warnings) {
        List<ServiceLoader.Provider<S>> providers = new ArrayList<>();
        Spliterator<ServiceLoader.Provider<S>> found =
                ServiceLoader.load(service, places).stream().spliterator();
        Set<String> failures = new HashSet<>();
        while (true) {
            try {
                if (!found.tryAdvance(providers::add)) {
                    return providers;
                }
            } catch (ServiceConfigurationError | LinkageError e) {
                // The loader moves on after most failures, but does not promise to.
                if (!failures.add(e.toString())) {
                    return providers;
                }
                warnings.accept("a plug-in cannot be loaded: " + e.getMessage());
            }
        }
    }
}
