package org.barsplines.data;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How a table was laid out, so that a later one can be {@linkplain Data#like read like it}.
 *
 * @param names of all its columns, in order
 * @param dateParts the columns that together gave a date, if any
 * @param missing the user's codes for missing values
 * @param dateOrder the order of day and month, if the user gave it
 */
public record TableForm(
        List<String> names, List<String> dateParts, List<String> missing, Optional<DateOrder> dateOrder) {
    /** For a table of which nothing is known. */
    public static final TableForm UNKNOWN = new TableForm(List.of(), List.of(), List.of(), Optional.empty());

    /** As a tree for {@link Json}. */
    public Map<String, Object> json() {
        return Json.object(
                "names", names, "dateParts", dateParts, "missing", missing, "dateOrder", dateOrder.orElse(null));
    }

    /** Reads that tree, which may be absent. */
    public static TableForm of(Node saved) {
        return saved.isPresent()
                ? new TableForm(
                        saved.get("names").texts(),
                        saved.get("dateParts").texts(),
                        saved.get("missing").texts(),
                        Optional.of(saved.get("dateOrder"))
                                .filter(Node::isPresent)
                                .map(order -> order.constant(DateOrder.class)))
                : UNKNOWN;
    }
}
