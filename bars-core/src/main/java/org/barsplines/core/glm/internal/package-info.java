/** What the walk and long data need beside a family. */
@org.jspecify.annotations.NullMarked
package org.barsplines.core.glm.internal;
