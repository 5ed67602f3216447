package org.barsplines.analysis.model;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.barsplines.core.summary.Draws;
import org.barsplines.data.Node;

/** Puts draws into a saved model, as one list for each chain, and takes them out again. */
public final class SavedDraws {
    private SavedDraws() {}

    /** The lists for {@link Outcome#saved}. The draws are converted one at a time, as they are written. */
    public static <D> List<Object> write(Draws<D> draws, Function<D, Map<String, Object>> write) {
        return IntStream.range(0, draws.chainCount())
                .<Object>mapToObj(chain -> (Iterable<Map<String, Object>>)
                        () -> draws.chain(chain).stream().map(write).iterator())
                .toList();
    }

    /** The draws in such lists. */
    public static <D> Draws<D> read(Node chains, Function<Node, D> read) {
        return Draws.of(chains.items().stream()
                .map(chain -> chain.items().stream().map(read).toList())
                .toList());
    }
}
