package org.barsplines.bench;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.barsplines.core.summary.Sample;

/** Prints results as rows of a Markdown table, each as soon as it is known. */
public final class Markdown {
    private final PrintWriter out;

    public Markdown(PrintWriter out, List<String> columns) {
        this.out = out;
        out.println();
        row(columns);
        out.println("|---".repeat(columns.size()) + "|");
    }

    public void row(List<String> cells) {
        out.println("| " + String.join(" | ", cells) + " |");
        out.flush();
    }

    public void row(String... cells) {
        row(List.of(cells));
    }

    /** Three significant figures. */
    public static String figure(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value).round(new MathContext(3)).toPlainString()
                : "none";
    }

    /** The mean of independent values with its standard error. */
    public static String meanAndError(double[] values) {
        Sample sample = Sample.of(values);
        double error = sample.standardDeviation() / Math.sqrt(values.length);
        return figure(sample.mean())
                + (error > 0
                        ? " ± "
                                + new BigDecimal(error)
                                        .round(new MathContext(2))
                                        .toPlainString()
                        : "");
    }
}
