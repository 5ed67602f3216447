package org.barsplines.msim;

import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.Sorting;

/** One recorded curve. Its points may come in any order and may share an x. Immutable. */
public final class Trace {
    private final double[] x;
    private final double[] y;
    private final String name;

    private Trace(String name, double[] x, double[] y) {
        this.name = name;
        this.x = x;
        this.y = y;
    }

    public static Trace of(String name, double[] x, double[] y) {
        String subject = " of curve '" + name + "'";
        Checks.sameLength("y" + subject, y, x.length);
        Trace trace = new Trace(name, Checks.allFinite("x" + subject, x), Checks.allFinite("y" + subject, y));
        Checks.require(Sorting.distinct(x).length >= 2, "curve '%s' needs at least 2 distinct x values", name);
        return trace;
    }

    public String name() {
        return name;
    }

    public double[] x() {
        return x.clone();
    }

    public double[] y() {
        return y.clone();
    }
}
