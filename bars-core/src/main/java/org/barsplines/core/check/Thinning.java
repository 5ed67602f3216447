package org.barsplines.core.check;

import java.util.SplittableRandom;

/** Choices of a few indices among many, in increasing order and the same at every call. */
final class Thinning {
    private Thinning() {}

    /** The middles of so many equal stretches, or every index if there are no more. */
    static int[] evenly(int size, int most) {
        int[] chosen = new int[Math.min(size, most)];
        for (int i = 0; i < chosen.length; i++) {
            chosen[i] = (int) ((i + 0.5) * size / chosen.length);
        }
        return chosen;
    }

    /** One index anywhere in each stretch. A fixed stride could take the same rank from every tie. */
    static int[] stratified(int size, int count) {
        SplittableRandom random = new SplittableRandom(size);
        int[] chosen = new int[count];
        for (int i = 0; i < count; i++) {
            chosen[i] = random.nextInt((int) ((long) i * size / count), (int) ((i + 1L) * size / count));
        }
        return chosen;
    }
}
