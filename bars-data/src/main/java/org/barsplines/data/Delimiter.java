package org.barsplines.data;

/** What separates the cells of a line. Where two read a file equally well, the earlier one wins. */
public enum Delimiter {
    TAB('\t'),
    SEMICOLON(';'),
    COMMA(','),
    PIPE('|'),
    SPACE(' ');

    private final char symbol;

    Delimiter(char symbol) {
        this.symbol = symbol;
    }

    public char symbol() {
        return symbol;
    }
}
