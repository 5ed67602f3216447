package org.barsplines.cli.internal.plugin;

import java.io.File;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.barsplines.core.curve.CurvePlugin;

/**
 * Finds plug-ins on the class path, in the jars and folders that BARS_PLUGINS lists, and in the launcher's plugins
 * folder.
 */
public final class Plugins {
    private Plugins() {}

    /** By name. One that cannot be loaded, or whose name is taken, gets a warning and spoils no other. */
    public static Map<String, CurvePlugin> load(Set<String> taken, Consumer<String> warnings) {
        Map<String, CurvePlugin> plugins = new TreeMap<>();
        ClassLoader loader = new URLClassLoader(places(warnings), Plugins.class.getClassLoader());
        Iterator<CurvePlugin> found =
                ServiceLoader.load(CurvePlugin.class, loader).iterator();
        Set<String> failures = new HashSet<>();
        while (true) {
            try {
                if (!found.hasNext()) {
                    return plugins;
                }
                CurvePlugin plugin = found.next();
                if (taken.contains(plugin.name()) || plugins.putIfAbsent(plugin.name(), plugin) != null) {
                    warnings.accept("the plug-in " + plugin.getClass().getName()
                            + " is ignored, since there already is a command '" + plugin.name() + "'");
                }
            } catch (ServiceConfigurationError | LinkageError e) {
                // The loader moves on after most failures, but does not promise to.
                if (!failures.add(e.toString())) {
                    return plugins;
                }
                warnings.accept("a plug-in cannot be loaded: " + e.getMessage());
            }
        }
    }

    private static URL[] places(Consumer<String> warnings) {
        List<File> roots = new ArrayList<>();
        for (String entry :
                Objects.requireNonNullElse(System.getenv("BARS_PLUGINS"), "").split(File.pathSeparator, -1)) {
            if (new File(entry).exists()) {
                roots.add(new File(entry));
            } else if (!entry.isEmpty()) {
                warnings.accept("BARS_PLUGINS lists " + entry + ", which does not exist");
            }
        }
        Optional.ofNullable(System.getProperty("bars.home")).ifPresent(home -> roots.add(new File(home, "plugins")));
        return roots.stream()
                .flatMap(root -> {
                    File[] jars = root.listFiles((folder, name) -> name.endsWith(".jar"));
                    return jars == null || jars.length == 0
                            ? Stream.of(root)
                            : Arrays.stream(jars).sorted();
                })
                .map(Plugins::url)
                .toArray(URL[]::new);
    }

    private static URL url(File file) {
        try {
            return file.toURI().toURL();
        } catch (MalformedURLException e) {
            throw new UncheckedIOException(e);
        }
    }
}
