package org.barsplines.tbass.internal.chain;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.barsplines.core.mcmc.internal.CountingChain;
import org.barsplines.core.mcmc.internal.MoveCounter;
import org.barsplines.tbass.Surface;

/**
 * A chain that starts afresh every so many iterations, with a new warm-up. One start keeps to one of the many sets of
 * hinges that fit about equally well, so only an average over many starts repeats.
 */
public final class RestartingChain implements CountingChain<Surface> {
    private final Function<MoveCounter, TbassChain> starter;
    private final int warmup;
    private final int stretch;
    private final BooleanSupplier cancelled;
    private final MoveCounter moves = new MoveCounter();
    private TbassChain current;
    private long left = Long.MAX_VALUE;

    /** A stretch of 0 never ends. */
    public RestartingChain(
            Settings settings, double[][] columns, Response response, int stretch, BooleanSupplier cancelled) {
        starter = counter -> new TbassChain(settings, columns, response, counter);
        warmup = settings.warmup();
        this.stretch = stretch;
        this.cancelled = cancelled;
        current = starter.apply(moves);
    }

    @Override
    public double advance(RandomGenerator random) {
        if (left == 0) {
            current = starter.apply(moves);
            for (int i = 0; i < warmup; i++) {
                if (i % 256 == 0
                        && (cancelled.getAsBoolean() || Thread.currentThread().isInterrupted())) {
                    throw new CancellationException("the fit was cancelled");
                }
                current.step(random);
            }
            endWarmup();
        }
        left--;
        return current.advance(random);
    }

    @Override
    public void endWarmup() {
        current.endWarmup();
        left = stretch > 0 ? stretch : Long.MAX_VALUE;
    }

    @Override
    public Surface draw(RandomGenerator random) {
        return current.draw(random);
    }

    @Override
    public MoveCounter moves() {
        return moves;
    }
}
