package org.barsplines.core.internal.noise;

/**
 * When one chain should try to switch one kind of noise on or off. A try visits every row, and long data seldom leave
 * any doubt, so it comes more rarely if no try has succeeded since the start. One success restores every try for good.
 */
public final class Switching {
    /** The start is over after so many chances. */
    private static final int EARLY = 40;

    private static final int ROWS_PER_SKIP = 1000;
    private static final int LONGEST_PERIOD = 8;

    private int period;
    private long chances;
    private boolean wasOn;

    public Switching(int rows) {
        period = Math.max(1, Math.min(LONGEST_PERIOD, rows / ROWS_PER_SKIP));
    }

    /** To be asked at every chance, with the kind's present state. */
    public boolean isDue(boolean on) {
        period = ++chances > EARLY / 2 && on != wasOn ? 1 : period;
        wasOn = on;
        return chances <= EARLY || chances % period == 0;
    }
}
