package org.barsplines.analysis.internal.noise;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.barsplines.analysis.internal.setting.Providers;
import org.barsplines.analysis.model.Setting;
import org.barsplines.analysis.model.Settings;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.noise.Correlation;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseKind;

/** The setting {@code --noise} of one model, checked. */
public final class NoiseOption {
    private static final String AUTO = "auto";
    private static final String PLAIN = "plain";

    private final Noise noise;
    private final List<NoiseKind> kinds;
    private final boolean given;
    private final String text;

    /**
     * Reads the setting.
     *
     * @param own the model's built-in kinds
     * @param chooses whether the data choose unless the setting is given
     */
    public NoiseOption(Setting<String> setting, Settings settings, List<NoiseKind> own, boolean chooses) {
        given = settings.isGiven(setting);
        text = chooses || given ? settings.get(setting).toLowerCase(Locale.ROOT).replace(" ", "") : PLAIN;
        List<String> names = new ArrayList<>(List.of(text.split(",", -1)));
        boolean auto = names.remove(AUTO);
        if (auto && names.isEmpty()) {
            noise = Noise.auto();
            kinds = own;
        } else if (text.equals(PLAIN)) {
            noise = Noise.plain();
            kinds = List.of();
        } else {
            NoiseKind[] named =
                    names.stream().distinct().map(name -> kind(name, own)).toArray(NoiseKind[]::new);
            noise = auto ? Noise.among(named) : Noise.of(named);
            kinds = noise.kinds();
        }
    }

    /** Declares the setting for a model with these built-in kinds. */
    public static Setting<String> setting(List<NoiseKind> own) {
        return Setting.text(
                        "noise",
                        "KIND",
                        "auto lets the data choose; plain is the papers' noise; or impose " + names(own)
                                + (own.size() > 1 ? ", or a list of them." : "."))
                .withDefault(AUTO);
    }

    private static String names(List<NoiseKind> kinds) {
        return kinds.stream().map(NoiseKind::name).collect(Collectors.joining(", "));
    }

    private NoiseKind kind(String name, List<NoiseKind> own) {
        List<NoiseKind> all = new ArrayList<>(own);
        List<String> failures = new ArrayList<>();
        Predicate<NoiseKind> named = kind -> kind.name().replace('_', '-').equalsIgnoreCase(name.replace('_', '-'));
        if (own.contains(Noise.CORRELATED) && own.stream().noneMatch(named)) {
            all.addAll(plugins(failure -> failures.add("; " + failure)));
        }
        return all.stream()
                .filter(named)
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("--noise must be auto"
                        + (all.isEmpty()
                                ? " or plain"
                                : (all.size() == 1 ? ", plain or " : ", plain, or any of ") + names(all))
                        + " for this model, but is '" + text + "'" + String.join("", failures)));
    }

    private static List<Correlation> plugins(Consumer<String> failures) {
        ClassLoader places = Objects.requireNonNullElse(
                Thread.currentThread().getContextClassLoader(), NoiseOption.class.getClassLoader());
        List<Correlation> found = new ArrayList<>();
        for (ServiceLoader.Provider<Correlation> provider : Providers.of(Correlation.class, places, failures)) {
            try {
                found.add(provider.get());
            } catch (ServiceConfigurationError | LinkageError e) {
                failures.accept("a plug-in cannot be loaded: " + e.getMessage());
            }
        }
        return found;
    }

    /** Otherwise a builder keeps its own default, which follows its prior even if a caller changes that. */
    public void ifGiven(Consumer<Noise> builder) {
        if (given) {
            builder.accept(noise);
        }
    }

    /** The kinds that a fit may have. */
    public List<NoiseKind> kinds() {
        return kinds;
    }

    /** Whether the data choose. */
    public boolean isChoice() {
        return !noise.isForced();
    }

    /** As summary.json records it. */
    public String text() {
        return text;
    }
}
