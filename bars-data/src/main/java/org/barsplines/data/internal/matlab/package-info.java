/** MATLAB files of versions 5 to 7.3. */
package org.barsplines.data.internal.matlab;
