package org.barsplines.analysis.internal.curve;

import java.util.List;
import org.barsplines.core.summary.Estimate;
import org.barsplines.data.Column;
import org.barsplines.data.Sheet;
import org.barsplines.data.Unit;
import org.barsplines.report.Figure;

/** Each subject's own curve, as a result file and as a figure. */
public record SubjectCurves(Column x, List<Course> courses) {
    public static final String SHEET = "subjects.csv";

    private static final int MOST_DRAWN = 80;

    /** A subject's curve over the range of its own x. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Course(String label, double[] x, List<Estimate> estimates) {}

    public Sheet sheet() {
        Unit unit = x.unit().finer();
        return Sheet.join(courses.stream()
                .map(course -> Sheet.builder(course.x.length)
                        .add("subject", row -> course.label)
                        .add("x", row -> unit.cell(course.x[row]))
                        .addEstimates(course.estimates::get)
                        .build())
                .toList());
    }

    /** Thin lines, to which the caller adds the population's curve. */
    public Figure figure(String label, String caption) {
        int every = 1 + (courses.size() - 1) / MOST_DRAWN;
        Figure figure = new Figure("Subjects", x.name(), x.unit(), label)
                .wide()
                .caption(caption + (every > 1 ? " One in " + every + " is drawn." : ""));
        for (int i = 0; i < courses.size(); i += every) {
            Course course = courses.get(i);
            figure.trace("", Figure.GREY, course.x, Figure.column(course.estimates, Estimate::mean))
                    .labelled(List.of(course.label));
        }
        return figure;
    }
}
