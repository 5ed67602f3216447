package org.barsplines.tbass.internal.basis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.barsplines.tbass.Factor;
import org.jspecify.annotations.Nullable;

/** A product of factors on distinct inputs, as the sampler sees it. Immutable, and compared by identity. */
public final class Basis {
    /**
     * A factor with the coordinates in which its prior is defined.
     *
     * @param rank a hinge's knot as a quantile of its input
     * @param logPrior its log density given its input
     */
    public record Part(Factor factor, double rank, double logPrior) {}

    /** In order of their inputs. */
    public final List<Part> parts;

    public final List<Factor> factors;
    /** Never changed. */
    public final BitSet inputs = new BitSet();

    /** The log density of the factors, given their inputs. */
    public final double logFactorPrior;

    public Basis(List<Part> unordered) {
        Part[] sorted = unordered.toArray(new Part[0]);
        Arrays.sort(sorted, Comparator.comparingInt(part -> part.factor().input()));
        Factor[] plain = new Factor[sorted.length];
        double logPrior = 0;
        for (int i = 0; i < sorted.length; i++) {
            plain[i] = sorted[i].factor();
            inputs.set(plain[i].input());
            logPrior += sorted[i].logPrior();
        }
        parts = List.of(sorted);
        factors = List.of(plain);
        logFactorPrior = logPrior;
    }

    public int order() {
        return parts.size();
    }

    public boolean uses(int input) {
        return inputs.get(input);
    }

    public boolean hasInputsOf(Basis other) {
        return inputs.equals(other.inputs);
    }

    /** Removes a part unless its index is −1, and adds one unless it is null. */
    public Basis replace(int index, @Nullable Part added) {
        List<Part> changed = new ArrayList<>(parts);
        if (index >= 0) {
            changed.remove(index);
        }
        if (added != null) {
            changed.add(added);
        }
        return new Basis(changed);
    }
}
