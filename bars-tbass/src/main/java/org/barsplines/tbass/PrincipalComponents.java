package org.barsplines.tbass;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.Moments;
import org.barsplines.tbass.internal.algebra.Vectors;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * Curves as their mean plus a few leading components.
 *
 * @param loadings by component and output, each of length 1
 * @param scores by component and row
 * @param leftOver for each output, the root mean square of what the components leave
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record PrincipalComponents(double[] mean, double[][] loadings, double[][] scores, double[] leftOver, double explained) {
    private static final double ENOUGH = 0.99;
    private static final int USUAL_MOST = 10;

    static PrincipalComponents of(double[][] curves, OptionalInt wanted) {
        int outputs = Checks.atLeast("the number of outputs", curves.length == 0 ? 0 : curves[0].length, 2);
        double[] mean = new double[outputs];
        for (double[] curve : curves) {
            Checks.sameLength("every curve", curve, outputs);
            Vectors.addMultiple(1.0 / curves.length, Checks.allFinite("y", curve), mean, outputs);
        }
        double[][] rest = Arrays.stream(curves).map(double[]::clone).toArray(double[][]::new);
        Arrays.stream(rest).forEach(curve -> Vectors.addMultiple(-1, mean, curve, outputs));
        SingularValueDecomposition decomposition =
                new SingularValueDecomposition(new Array2DRowRealMatrix(rest, false));
        double[] sizes = decomposition.getSingularValues();
        double total = Moments.dot(sizes, sizes);
        int count = 0;
        double kept = 0;
        while (count < Math.max(1, Math.min(decomposition.getRank(), wanted.orElse(USUAL_MOST)))
                && (wanted.isPresent() || kept <= ENOUGH * total)) {
            kept += sizes[count] * sizes[count];
            count++;
        }
        double[][] loadings = IntStream.range(0, count)
                .mapToObj(decomposition.getV()::getColumn)
                .toArray(double[][]::new);
        for (int output = 0; output < outputs; output++) {
            int column = output;
            // Rounding would otherwise give a constant output Sobol indices.
            if (Arrays.stream(curves).allMatch(curve -> curve[column] == curves[0][column])) {
                Arrays.stream(loadings).forEach(loading -> loading[column] = 0);
            }
        }
        double[][] scores = new double[count][curves.length];
        for (int k = 0; k < count; k++) {
            for (int row = 0; row < curves.length; row++) {
                scores[k][row] = Moments.dot(rest[row], loadings[k]);
                Vectors.addMultiple(-scores[k][row], loadings[k], rest[row], outputs);
            }
        }
        double[] leftOver = new double[outputs];
        Arrays.setAll(
                leftOver,
                output -> Math.sqrt(Arrays.stream(rest)
                        .mapToDouble(curve -> curve[output] * curve[output])
                        .average()
                        .orElse(0)));
        return new PrincipalComponents(mean, loadings, scores, leftOver, total > 0 ? kept / total : 1);
    }
}
