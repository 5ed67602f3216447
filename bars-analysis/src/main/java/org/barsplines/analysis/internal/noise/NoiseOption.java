package org.barsplines.analysis.internal.noise;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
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
    private final String text;

    /**
     * Reads the setting.
     *
     * @param own the model's built-in kinds
     * @param chooses whether the data choose unless the setting is given
     */
    public NoiseOption(Setting<String> setting, Settings settings, List<NoiseKind> own, boolean chooses) {
        text = chooses || settings.isGiven(setting)
                ? settings.get(setting).toLowerCase(Locale.ROOT).replace(" ", "")
                : PLAIN;
        List<String> names = new ArrayList<>(List.of(text.split(",", -1)));
        boolean auto = names.remove(AUTO);
        if (auto && names.isEmpty()) {
            noise = Noise.auto();
        } else if (text.equals(PLAIN)) {
            noise = Noise.plain();
        } else {
            NoiseKind[] kinds = names.stream().map(name -> kind(name, own)).toArray(NoiseKind[]::new);
            noise = auto ? Noise.among(kinds) : Noise.of(kinds);
        }
    }

    /** Declares the setting for a model with these built-in kinds. */
    public static Setting<String> setting(List<NoiseKind> own) {
        return Setting.text(
                        "noise",
                        "KIND",
                        own.isEmpty()
                                ? "auto or plain, which for this model are the same."
                                : "auto lets the data choose; plain is the papers' noise; or any of " + names(own)
                                        + ".")
                .withDefault(AUTO);
    }

    private static String names(List<NoiseKind> kinds) {
        return kinds.stream().map(NoiseKind::name).collect(Collectors.joining(", "));
    }

    private NoiseKind kind(String name, List<NoiseKind> own) {
        List<NoiseKind> all = new ArrayList<>(own);
        if (own.contains(Noise.CORRELATED)
                && own.stream().noneMatch(kind -> kind.name().equals(name))) {
            ServiceLoader.load(Correlation.class).forEach(all::add);
        }
        return all.stream()
                .filter(kind -> kind.name().equals(name.replace('_', '-')))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "--noise must be auto" + (all.isEmpty() ? " or plain" : ", plain, or any of " + names(all))
                                + " for this model, but is '" + text + "'"));
    }

    public Noise noise() {
        return noise;
    }

    /** As summary.json records it. */
    public String text() {
        return text;
    }

    /** A reader of version 1 would take any noise for plain. */
    public int formatVersion() {
        return text.equals(PLAIN) ? 1 : 2;
    }
}
