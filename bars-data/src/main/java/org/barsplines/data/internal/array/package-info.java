/** Files that hold named arrays rather than lines of text: NWB, Phy and NumPy, and what MATLAB's share with them. */
package org.barsplines.data.internal.array;
