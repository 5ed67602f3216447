package org.barsplines.core.term;

import org.barsplines.core.internal.Checks;

/**
 * What a curve is held to.
 *
 * @param period after which it repeats; 0 if it does not
 * @param direction 1 if it never falls, −1 if it never rises, and otherwise 0
 */
public record Form(double period, int direction) {
    public static final Form FREE = new Form(0, 0);
    public static final Form RISING = new Form(0, 1);
    public static final Form FALLING = new Form(0, -1);

    public Form {
        Checks.inRange("the direction", direction, -1, 1);
        Checks.require(period >= 0 && Double.isFinite(period), "a period must be positive, but is %s", period);
        Checks.require(period == 0 || direction == 0, "a periodic curve cannot be monotone");
    }

    public static Form periodic(double period) {
        return new Form(Checks.positive("a period", period), 0);
    }

    public boolean isPeriodic() {
        return period > 0;
    }
}
