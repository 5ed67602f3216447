package org.barsplines.data;

/** The order of the parts of a date that is written in figures. */
public enum DateOrder {
    DMY,
    MDY,
    YMD
}
