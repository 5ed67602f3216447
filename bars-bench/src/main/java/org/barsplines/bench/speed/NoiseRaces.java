package org.barsplines.bench.speed;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.barsplines.bench.Mgcv;
import org.barsplines.bench.study.NoisyDesign;
import org.barsplines.bench.study.Replicate;
import org.barsplines.core.noise.Noise;
import org.jspecify.annotations.Nullable;

/** Whole default fits, in processor time: what choosing the noise costs, and a noisy fit beside mgcv. */
final class NoiseRaces {
    private static final int POINTS = 10_000;
    private static final List<String> CLEAN_STUDIES = List.of("smooth", "peak", "jump", "quiet", "doppler", "onset");

    /** A fit of doppler takes as long as all of another study's. */
    private static final int DOPPLER_SETS = 2;

    /** One set alone may need a run four times as long as the next. */
    private static final int LONG_SETS = 8;

    private NoiseRaces() {}

    static void choice(Race race, Path folder) throws IOException {
        for (String study : CLEAN_STUDIES) {
            List<Replicate> stored = Replicate.stored(study, folder);
            List<Replicate> clean = study.equals("doppler") ? stored.subList(0, DOPPLER_SETS) : stored;
            race.run(
                    "a default fit of " + study + ", " + clean.size() + " sets (processor s)",
                    () -> seconds(clean, Noise.auto()),
                    "plain noise",
                    () -> seconds(clean, Noise.plain()));
        }
    }

    static void longFits(Race race, @Nullable Mgcv peer) throws IOException {
        for (NoisyDesign design : EnumSet.range(NoisyDesign.NOISE_CORRELATED, NoisyDesign.NOISE_OVERDISPERSED)) {
            List<Replicate> data = IntStream.rangeClosed(1, LONG_SETS)
                    .mapToObj(seed -> design.simulate(POINTS, new SplittableRandom(seed)))
                    .toList();
            race.run(
                    "a default fit of " + design.kind().name() + " noise, n = 10,000 (processor s)",
                    () -> seconds(data, Noise.auto()),
                    "mgcv, told",
                    peer == null
                            ? null
                            : () -> peer.fit(Mgcv.Smooth.usual(design.kind().name(), true, data.get(0)), data).stream()
                                            .mapToDouble(Mgcv.Fit::seconds)
                                            .sum()
                                    / LONG_SETS);
        }
    }

    private static double seconds(List<Replicate> design, Noise noise) {
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        long started = system.getProcessCpuTime();
        design.forEach(data -> data.fit(noise));
        return (system.getProcessCpuTime() - started) / 1e9 / design.size();
    }
}
