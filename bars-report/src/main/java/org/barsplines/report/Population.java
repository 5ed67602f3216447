package org.barsplines.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.barsplines.core.spline.Domain;
import org.barsplines.data.Json;
import org.barsplines.data.Unit;

/**
 * Many fits on one page: a table that sorts and filters, and, if they have curves, a heat map of all and the
 * {@link Portrait} of whichever the reader chooses.
 */
public final class Population {
    private final List<Object> rows = new ArrayList<>();
    private final List<Object> members = new ArrayList<>();
    private final Map<String, Object> spec;

    /** Starts with the heading and the columns of the table. */
    public Population(String title, List<String> columns) {
        spec = Json.object(
                "heading",
                title,
                "columns",
                columns,
                "rows",
                rows,
                "members",
                members,
                "menus",
                List.of(),
                "unsearched",
                List.of());
    }

    /** Gives these columns, by index, a menu from which the reader picks one value. */
    public Population menus(List<Integer> columns) {
        spec.put("menus", columns);
        return this;
    }

    /** Keeps the filter by words out of these columns, by index, which speak of other rows. */
    public Population unsearched(List<Integer> columns) {
        spec.put("unsearched", columns);
        return this;
    }

    /** Describes the plots of all members. The level is that of their intervals and bands. */
    public Population axes(String xLabel, Unit xUnit, String yLabel, double level) {
        spec.putAll(Json.object(
                "xLabel",
                (xUnit == Unit.LOGARITHM ? "ln " : "") + xLabel,
                "time",
                xUnit.isTime(),
                "yLabel",
                yLabel,
                "percent",
                Wording.percent(level)));
        return this;
    }

    /** Says what the members' latency is, as in "onset", and what those without a clear one lack. */
    public Population latency(String name, String lacking) {
        spec.putAll(Json.object("latencyName", name, "lacking", lacking));
        return this;
    }

    /** Makes the heat map measure each member from its level in this window, not from its median. */
    public Population baseline(Domain window) {
        spec.put("baseline", window.grid(2));
        return this;
    }

    /** Adds a member, to which the rows added after it belong. */
    public Population member(Portrait portrait) {
        members.add(portrait.spec());
        return this;
    }

    /** Adds a row to the table. Each tag labels a box that the reader can tick to see only the rows that have it. */
    public Population row(List<String> cells, List<String> tags) {
        rows.add(Json.object("cells", cells, "tags", tags, "member", members.size() - 1));
        return this;
    }

    Map<String, Object> spec() {
        return spec;
    }
}
