package org.barsplines.cli.internal.classic;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;

/**
 * Writes numbers as C's {@code "%.12e "} does, to within one in the last digit. A formatter would take most of a run.
 */
final class NumberWriter implements Closeable {
    private static final int LONGEST = 24;
    private static final long LEAST_DIGITS = 1_000_000_000_000L;
    private static final int LARGEST_POWER = 300;
    private static final double LOG10_OF_2 = 0.30102999566398120;
    private static final byte[] QUADS = new byte[4 * 10_000];

    static {
        for (int i = 0; i < 10_000; i++) {
            QUADS[4 * i] = (byte) ('0' + i / 1000);
            QUADS[4 * i + 1] = (byte) ('0' + i / 100 % 10);
            QUADS[4 * i + 2] = (byte) ('0' + i / 10 % 10);
            QUADS[4 * i + 3] = (byte) ('0' + i % 10);
        }
    }

    private final OutputStream out;
    private final byte[] buffer = new byte[1 << 16];
    /** Powers of ten, found as they are needed. */
    private final double[] powers = new double[2 * LARGEST_POWER + 1];

    private int end;

    NumberWriter(OutputStream out) {
        this.out = out;
    }

    NumberWriter whole(int value) throws IOException {
        makeRoom();
        text(Integer.toString(value));
        return this;
    }

    /** Writes the values and ends the line. */
    NumberWriter line(double... values) throws IOException {
        for (double value : values) {
            makeRoom();
            real(value);
        }
        makeRoom();
        buffer[end++] = '\n';
        return this;
    }

    private void real(double value) {
        double size = Math.abs(value);
        if (!(size > 1e-280 && size < 1e280)) {
            text(size == 0 ? "0.000000000000e+00" : String.format(Locale.ROOT, "%.12e", value));
            return;
        }
        int exponent = (int) (Math.getExponent(size) * LOG10_OF_2 + LARGEST_POWER) - LARGEST_POWER;
        long digits = (long) (size * power(12 - exponent) + 0.5);
        if (digits >= 10 * LEAST_DIGITS) {
            digits = (long) (size * power(12 - ++exponent) + 0.5);
        }
        int at = end;
        buffer[at] = '-';
        at += value < 0 ? 1 : 0;
        int high = (int) (digits / 100_000_000);
        int low = (int) (digits - high * 100_000_000L);
        buffer[at] = (byte) ('0' + high / 10_000);
        buffer[at + 1] = '.';
        quad(high % 10_000, at + 2);
        quad(low / 10_000, at + 6);
        quad(low % 10_000, at + 10);
        int magnitude = Math.abs(exponent);
        int extra = magnitude < 100 ? 0 : 1;
        quad(magnitude, at + 14 + extra);
        buffer[at + 14] = 'e';
        buffer[at + 15] = (byte) (exponent < 0 ? '-' : '+');
        buffer[at + 18 + extra] = ' ';
        end = at + 19 + extra;
    }

    private void quad(int value, int at) {
        buffer[at] = QUADS[4 * value];
        buffer[at + 1] = QUADS[4 * value + 1];
        buffer[at + 2] = QUADS[4 * value + 2];
        buffer[at + 3] = QUADS[4 * value + 3];
    }

    private double power(int exponent) {
        int index = exponent + LARGEST_POWER;
        if (powers[index] == 0) {
            powers[index] = Math.pow(10, exponent);
        }
        return powers[index];
    }

    private void text(String number) {
        for (int i = 0; i < number.length(); i++) {
            buffer[end++] = (byte) number.charAt(i);
        }
        buffer[end++] = ' ';
    }

    private void makeRoom() throws IOException {
        if (end > buffer.length - LONGEST) {
            out.write(buffer, 0, end);
            end = 0;
        }
    }

    @Override
    public void close() throws IOException {
        try (out) {
            out.write(buffer, 0, end);
        }
    }
}
