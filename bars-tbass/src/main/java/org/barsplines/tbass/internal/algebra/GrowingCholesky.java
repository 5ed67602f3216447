package org.barsplines.tbass.internal.algebra;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Variates;

/**
 * The factor H = LL' with z = L⁻¹v, where a column can be added or removed in O(M²). Immutable; versions share the
 * rows that they have in common.
 */
public final class GrowingCholesky {
    public static final GrowingCholesky EMPTY = new GrowingCholesky(new double[0][], new double[0], 0);

    private final double[][] rows;
    private final double[] z;
    private final double halfLogDeterminant;

    private GrowingCholesky(double[][] rows, double[] z, double halfLogDeterminant) {
        this.rows = rows;
        this.z = z;
        this.halfLogDeterminant = halfLogDeterminant;
    }

    /** −½ ln|H| + ½ v'H⁻¹v. */
    public double logIntegral() {
        return Moments.dot(z, z) / 2 - halfLogDeterminant;
    }

    /**
     * Adds a last column of H = scale × Gram + ridge × I.
     *
     * @param gram its products with the earlier columns and then with itself
     * @param projection its product with the response
     */
    public GrowingCholesky append(double[] gram, double projection, double scale, double ridge) {
        int last = rows.length;
        double[] row = new double[last + 1];
        double unexplained = scale * gram[last];
        double v = scale * projection;
        for (int i = 0; i < last; i++) {
            double[] earlier = rows[i];
            row[i] = (scale * gram[i] - Vectors.dot(earlier, row, i)) / earlier[i];
            unexplained -= row[i] * row[i];
            v -= row[i] * z[i];
        }
        // Only rounding can take it this low, when a column repeats others and the noise is tiny.
        row[last] = Math.sqrt(Math.max(unexplained, 1e-13 * scale * gram[last]) + ridge);
        double[][] grown = Arrays.copyOf(rows, last + 1);
        grown[last] = row;
        double[] solved = Arrays.copyOf(z, last + 1);
        solved[last] = v / row[last];
        return new GrowingCholesky(grown, solved, halfLogDeterminant + Math.log(row[last]));
    }

    /** Removes a column, and restores the triangle by Givens rotations. */
    public GrowingCholesky remove(int column) {
        int size = rows.length - 1;
        double[][] kept = Arrays.copyOf(rows, size);
        double[] solved = Arrays.copyOf(z, size);
        double[] cosines = new double[size];
        double[] sines = new double[size];
        double carriedZ = z[column];
        double ratio = 1 / rows[column][column];
        for (int i = column; i < size; i++) {
            double[] old = rows[i + 1];
            double[] row = Arrays.copyOf(old, i + 1);
            double carried = old[column];
            for (int j = column; j < i; j++) {
                row[j] = cosines[j] * carried + sines[j] * old[j + 1];
                carried = cosines[j] * old[j + 1] - sines[j] * carried;
            }
            row[i] = Math.sqrt(carried * carried + old[i + 1] * old[i + 1]);
            cosines[i] = carried / row[i];
            sines[i] = old[i + 1] / row[i];
            solved[i] = cosines[i] * carriedZ + sines[i] * z[i + 1];
            carriedZ = cosines[i] * z[i + 1] - sines[i] * carriedZ;
            ratio /= sines[i];
            kept[i] = row;
        }
        return new GrowingCholesky(kept, solved, halfLogDeterminant + Math.log(ratio));
    }

    /** A draw from N(H⁻¹v, H⁻¹). */
    public double[] draw(RandomGenerator random) {
        double[] x = Variates.normals(z.length, random);
        Vectors.addMultiple(1, z, x, x.length);
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] /= rows[i][i];
            Vectors.addMultiple(-x[i], rows[i], x, i);
        }
        return x;
    }
}
