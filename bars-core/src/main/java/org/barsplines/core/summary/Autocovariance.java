package org.barsplines.core.summary;

/** The pooled autocovariance of equally long, centred series. Four lags are summed in the time of one. */
final class Autocovariance {
    private static final int LAGS = 4;

    private final double[] centred;
    private final int length;
    private final double[] sums = new double[LAGS];
    private int firstLag = -LAGS;

    /** The series lie one after another. */
    Autocovariance(double[] centred, int length) {
        this.centred = centred;
        this.length = length;
    }

    double at(int lag) {
        if (lag < firstLag || lag >= firstLag + LAGS) {
            sumFrom(lag);
        }
        return sums[lag - firstLag] / centred.length;
    }

    private void sumFrom(int lag) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (int start = 0; start < centred.length; start += length) {
            double oneBack = 0;
            double twoBack = 0;
            double threeBack = 0;
            for (int i = start + lag; i < start + length; i++) {
                double earlier = centred[i - lag];
                first += centred[i] * earlier;
                second += centred[i] * oneBack;
                third += centred[i] * twoBack;
                fourth += centred[i] * threeBack;
                threeBack = twoBack;
                twoBack = oneBack;
                oneBack = earlier;
            }
        }
        firstLag = lag;
        sums[0] = first;
        sums[1] = second;
        sums[2] = third;
        sums[3] = fourth;
    }
}
