package org.barsplines.cli.internal.table;

/** What separates the cells of a line. Where two read a file equally well, the earlier one wins. */
enum Delimiter {
    TAB('\t'),
    SEMICOLON(';'),
    COMMA(','),
    PIPE('|'),
    SPACE(' ');

    final char symbol;

    Delimiter(char symbol) {
        this.symbol = symbol;
    }
}
