/** The sheets of xlsx and xls workbooks, which Apache POI reads. Nothing here is loaded for any other file. */
@org.jspecify.annotations.NullMarked
package org.barsplines.data.internal.workbook;
