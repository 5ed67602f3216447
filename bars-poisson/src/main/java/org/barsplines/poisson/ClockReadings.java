package org.barsplines.poisson;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Sorted times, grouped into the readings of the clock that they came from. A reading with several times is a tie. */
final class ClockReadings {
    private static final int FEW = 10;
    /** The share of the window by which rounding, as in subtracting a late stimulus's time, may blur a reading. */
    private static final double MOST_BLUR = 2.5e-4;
    /** Blurred readings must lie this many times their blur apart, which times without a clock never do. */
    private static final int CLEARANCE = 5;
    /** The share of times that may lie off the clock's grid. */
    private static final double STRAYS = 0.05;

    private final double[] times;
    private final double tolerance;
    /** The index of each reading's first time, and then the number of times. */
    private final int[] starts;

    private ClockReadings(double[] times, double tolerance) {
        this.times = times;
        this.tolerance = tolerance;
        int[] found = new int[times.length + 1];
        int count = 0;
        for (int i = 0; i < times.length; i++) {
            if (i == 0 || times[i] - times[found[count - 1]] > tolerance) {
                found[count++] = i;
            }
        }
        found[count] = times.length;
        starts = Arrays.copyOf(found, count + 1);
    }

    /** Times within {@code sameTime} of each other are always one reading. */
    static ClockReadings of(double[] sorted, double windowWidth, double sameTime) {
        ClockReadings exact = new ClockReadings(sorted, sameTime);
        for (double blur = MOST_BLUR * windowWidth; blur > sameTime; blur /= 4) {
            ClockReadings blurred = new ClockReadings(sorted, blur);
            if (exact.count() - blurred.count() < FEW) {
                break;
            }
            if (blurred.standClear()) {
                return blurred;
            }
        }
        return exact;
    }

    int count() {
        return starts.length - 1;
    }

    /** The index of a reading's first time. */
    int start(int reading) {
        return starts[reading];
    }

    int size(int reading) {
        return starts[reading + 1] - starts[reading];
    }

    /** How far apart the times of one reading may be. */
    double tolerance() {
        return tolerance;
    }

    /**
     * The clock's step; 0 without ties. A clock leaves at least about as many gaps of one tick as it leaves ties. So
     * the gap whose rank is half the number of ties is a tick, even if strays have made some shorter ones, while a
     * chance tie among exact times gives only their smallest gap.
     */
    double step(double windowWidth) {
        int[] ties = ties().toArray();
        if (ties.length == 0) {
            return 0;
        }
        // A coarse clock has so few readings that strays could outnumber them.
        boolean loneTimesAreStrays = ties.length > 2 && count() - ties.length <= STRAYS * times.length;
        int[] readings = loneTimesAreStrays ? ties : IntStream.range(0, count()).toArray();
        double[] gaps = IntStream.range(1, readings.length)
                .mapToDouble(i -> time(readings[i]) - time(readings[i - 1]))
                .sorted()
                .toArray();
        // A few gaps say little about the clock.
        double most = windowWidth / (gaps.length < FEW ? 100 : 4);
        return gaps.length == 0 ? most : Math.min(most, gaps[(ties.length - 1) / 2]);
    }

    private boolean standClear() {
        long crowded = IntStream.range(1, count())
                .filter(reading -> time(reading) - time(reading - 1) <= CLEARANCE * tolerance)
                .count();
        return count() > FEW && crowded <= STRAYS * ties().count();
    }

    private IntStream ties() {
        return IntStream.range(0, count()).filter(reading -> size(reading) > 1);
    }

    private double time(int reading) {
        return times[starts[reading]];
    }
}
