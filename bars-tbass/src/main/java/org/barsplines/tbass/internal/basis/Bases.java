package org.barsplines.tbass.internal.basis;

import java.util.ArrayList;
import java.util.List;
import org.barsplines.core.mcmc.Structure;
import org.jspecify.annotations.Nullable;

/** The set of basis functions, without the intercept. A new one goes last, which keeps the Cholesky factor's rows. */
public record Bases(List<Basis> list) implements Structure {
    public static final Bases NONE = new Bases(List.of());

    @Override
    public int size() {
        return list.size();
    }

    public Basis get(int index) {
        return list.get(index);
    }

    /** Removes a function unless its index is −1, and adds one unless it is null. */
    public Bases replace(int index, @Nullable Basis added) {
        List<Basis> changed = new ArrayList<>(size() + 1);
        changed.addAll(list);
        if (index >= 0) {
            changed.remove(index);
        }
        if (added != null) {
            changed.add(added);
        }
        return new Bases(changed);
    }
}
