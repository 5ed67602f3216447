package org.barsplines.data.internal.cell;

import java.util.regex.Pattern;

/** Tells a row of units from a row of names. */
public final class UnitNames {
    private static final String SYMBOL =
            "[pnuµμmcdhkMG]?(?:s|m|g|l|L|V|A|W|J|Pa|Hz|S|F|N|M|mol|bar|Ohm|Ω|Wh|eV)|K|h|dB|%|‰|°[CFK]?|ft|in|lb"
                    + "|(?i:sec(?:ond)?s?|msec|mins?|minutes|hr|hours|days|years|yr"
                    + "|deg(?:rees?)?(?:[ _]?[CFK])?|celsius|rad|pp[mbt]v?|psi|rpm|bpm"
                    + "|mmHg|cmH2O|a\\.?u\\.?|volts|counts|sq|per|yyyy|mm|dd|hh|ss|utc|ts|rn)";
    private static final Pattern UNIT =
            Pattern.compile("[(\\[].*[)\\]]|(?:(?:" + SYMBOL + ")(?!\\p{L})|[-\\d^/*·.:²³⁻¹ ()])++");

    private UnitNames() {}

    public static boolean isUnit(String cell) {
        return cell.length() <= 40 && UNIT.matcher(cell).matches();
    }
}
