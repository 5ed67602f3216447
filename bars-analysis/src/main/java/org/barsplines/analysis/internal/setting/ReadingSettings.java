package org.barsplines.analysis.internal.setting;

import java.nio.charset.Charset;
import java.util.List;
import org.barsplines.analysis.model.Setting;
import org.barsplines.analysis.model.Settings;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.Data;
import org.barsplines.data.DateOrder;
import org.barsplines.data.DecimalMark;
import org.barsplines.data.Delimiter;

/** The settings that settle what a data file leaves open. */
public final class ReadingSettings {
    /** Whether there is a row of names. */
    private enum Names {
        YES,
        NO
    }

    private static final Setting<Delimiter> DELIMITER = Setting.choice(
            "delimiter", "NAME", Delimiter.class, "comma, semicolon, tab, space or pipe (default: detected).");
    private static final Setting<DecimalMark> DECIMAL =
            Setting.choice("decimal", "MARK", DecimalMark.class, "point or comma: settles numbers such as 1,234.");
    private static final Setting<DateOrder> DATE_ORDER =
            Setting.choice("date-order", "ORDER", DateOrder.class, "dmy, mdy or ymd: settles dates such as 01/02/03.");
    private static final Setting<String> ENCODING =
            Setting.text("encoding", "NAME", "Character set, such as windows-1252 (default: detected).");
    private static final Setting<Names> HEADER =
            Setting.choice("header", "yes|no", Names.class, "Whether the first row holds names (default: detected).");
    private static final Setting<Integer> SKIP = Setting.whole("skip", "N", "Ignore the first N lines.");
    private static final Setting<String> SHEET =
            Setting.text("sheet", "NAME", "Sheet of a workbook (default: the first with data).");
    private static final Setting<String> VARIABLE = Setting.text(
            "variable", "NAME", "Variable of a MATLAB file, such as a.b or a(2).b; or table of units in an NWB file.");

    private static final Setting<String> MISSING =
            Setting.text("missing", "CODE,..", "Further values that mean \"missing\", such as -9999.");

    public static final List<Setting<?>> ALL =
            List.of(DELIMITER, DECIMAL, DATE_ORDER, ENCODING, HEADER, SKIP, SHEET, VARIABLE, MISSING);

    private ReadingSettings() {}

    /** The data with those settings that were given. */
    public static Data apply(Settings settings, Data given) {
        Data data = settings.find(DELIMITER).map(given::delimiter).orElse(given);
        data = settings.find(DECIMAL).map(data::decimal).orElse(data);
        data = settings.find(DATE_ORDER).map(data::dateOrder).orElse(data);
        data = settings.find(ENCODING)
                .map(ReadingSettings::charset)
                .map(data::encoding)
                .orElse(data);
        data = settings.find(HEADER).map(Names.YES::equals).map(data::header).orElse(data);
        data = settings.find(SKIP).map(data::skip).orElse(data);
        data = settings.find(VARIABLE).map(data::variable).orElse(data);
        data = settings.find(MISSING)
                .map(codes -> List.of(codes.split(",", -1)))
                .map(data::missing)
                .orElse(data);
        return settings.find(SHEET).map(data::sheet).orElse(data);
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException(
                    "--encoding must name a character set such as UTF-8, but is '" + name + "'");
        }
    }
}
