package org.barsplines.cli.internal.table;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that settle what a file leaves open. */
public final class ReadOptions {
    /** The order of the parts of a date that is written in figures. */
    enum DateOrder {
        DMY,
        MDY,
        YMD
    }

    /** The decimal mark. */
    enum Decimal {
        POINT,
        COMMA
    }

    /** Whether there is a row of column names. */
    enum Names {
        YES,
        NO
    }

    @Option(
            names = "--delimiter",
            paramLabel = "NAME",
            description = "comma, semicolon, tab, space or pipe (default: detected).")
    @Nullable
    Delimiter delimiter;

    @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma: settles numbers such as 1,234.")
    @Nullable
    Decimal decimal;

    @Option(
            names = "--date-order",
            paramLabel = "ORDER",
            description = "dmy, mdy or ymd: settles dates such as 01/02/03.")
    @Nullable
    DateOrder dateOrder;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "Character set (default: UTF-8 or UTF-16, else Windows-1252).")
    @Nullable
    Charset encoding;

    @Option(
            names = "--header",
            paramLabel = "yes|no",
            description = "Whether the first row holds names (default: detected).")
    @Nullable
    Names header;

    @Option(names = "--skip", paramLabel = "N", description = "Ignore the first N lines.")
    int skip;

    @Option(names = "--sheet", paramLabel = "NAME", description = "Sheet of a workbook (default: the first with data).")
    @Nullable
    String sheet;
}
