package org.barsplines.data;

/** What parts a number from its decimals. */
public enum DecimalMark {
    POINT,
    COMMA
}
