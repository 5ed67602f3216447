package org.barsplines.cli.internal;

import java.io.File;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.barsplines.analysis.Models;

/** Where plug-ins are: the class path, the jars and folders that BARS_PLUGINS lists, and the launcher's folder. */
public final class PluginPath {
    private PluginPath() {}

    public static Models models(Consumer<String> warnings) {
        return Models.of(() -> loader(warnings), warnings);
    }

    public static ClassLoader loader(Consumer<String> warnings) {
        return new URLClassLoader(places(warnings), PluginPath.class.getClassLoader());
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
                .map(PluginPath::url)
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
