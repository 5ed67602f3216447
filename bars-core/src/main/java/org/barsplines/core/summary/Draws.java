package org.barsplines.core.summary;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Checks;

/**
 * The kept draws of equally long chains.
 *
 * @param <D> a draw
 */
public final class Draws<D> {
    private final int chains;
    private final List<D> all;

    private Draws(int chains, List<D> all) {
        this.chains = chains;
        this.all = all;
    }

    public static <D> Draws<D> of(List<List<D>> chains) {
        Checks.require(
                !chains.isEmpty()
                        && chains.stream()
                                .allMatch(chain -> !chain.isEmpty()
                                        && chain.size() == chains.get(0).size()),
                "there must be at least one chain, and all chains must have the same, positive number of draws");
        return new Draws<>(chains.size(), chains.stream().flatMap(List::stream).toList());
    }

    /** The draws of several runs side by side. They must have as many chains, of the same length. */
    public static <D> Draws<List<D>> zip(List<Draws<D>> runs) {
        Checks.require(
                runs.stream()
                        .allMatch(run -> run.chains == runs.get(0).chains
                                && run.all.size() == runs.get(0).all.size()),
                "the runs must have equally many chains and draws");
        return new Draws<>(
                runs.get(0).chains,
                IntStream.range(0, runs.get(0).all.size())
                        .mapToObj(i -> runs.stream().map(run -> run.all.get(i)).toList())
                        .toList());
    }

    public int chainCount() {
        return chains;
    }

    public int perChain() {
        return all.size() / chains;
    }

    /** All draws, one chain after another. */
    public List<D> all() {
        return all;
    }

    public List<D> chain(int index) {
        return all.subList(index * perChain(), (index + 1) * perChain());
    }

    public <E> Draws<E> map(Function<D, E> function) {
        return new Draws<>(chains, all.stream().map(function).toList());
    }

    /** The same for a function that also takes a draw's place among all. */
    public <E> Draws<E> mapNumbered(BiFunction<D, Integer, E> function) {
        return new Draws<>(
                chains,
                IntStream.range(0, all.size())
                        .mapToObj(i -> function.apply(all.get(i), i))
                        .toList());
    }

    /** The posterior of any function of a draw. */
    public Sample sample(ToDoubleFunction<D> function) {
        double[] values = new double[all.size()];
        Arrays.setAll(values, i -> function.applyAsDouble(all.get(i)));
        return new Sample(chains, values);
    }
}
