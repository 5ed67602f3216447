package org.barsplines.report;

import java.util.List;

/**
 * A table of text for people.
 *
 * @param title its heading
 * @param columns the names of its columns
 * @param rows its cells
 */
public record Listing(String title, List<String> columns, List<List<String>> rows) {}
