package org.barsplines.tbass.internal.proposal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.barsplines.core.mcmc.Candidate;
import org.barsplines.core.mcmc.JumpRates;
import org.barsplines.core.mcmc.internal.NamingProposal;
import org.barsplines.tbass.Factor;
import org.barsplines.tbass.internal.basis.Bases;
import org.barsplines.tbass.internal.basis.Basis;
import org.barsplines.tbass.internal.basis.BasisPrior;
import org.jspecify.annotations.Nullable;

/**
 * Adds or removes a basis function. An informed birth draws its inputs from the prior, from those already in use, or
 * as a copy of one function's; its factors always come from the prior.
 */
record BirthDeath(BasisPrior prior, JumpRates rates, boolean informed) implements NamingProposal<Bases> {
    private static final double EACH_INFORMED_SHARE = 1 / 3.0;

    @Override
    public @Nullable Candidate<Bases> propose(Bases current, RandomGenerator random, Consumer<String> kind) {
        double choice = random.nextDouble();
        if (choice < rates.birth(current.size())) {
            kind.accept("birth");
            int[] used = used(current);
            Basis born = draw(current, used, random);
            return new Candidate<>(current.replace(-1, born), logBirthHastings(current, used, born));
        }
        if (1 - choice > rates.death(current.size())) {
            // Only at either limit of the size, where one of the two moves is impossible.
            kind.accept(current.size() == 0 ? "death" : "birth");
            return null;
        }
        kind.accept("death");
        int chosen = random.nextInt(current.size());
        Bases smaller = current.replace(chosen, null);
        return new Candidate<>(smaller, -logBirthHastings(smaller, used(smaller), current.get(chosen)));
    }

    private Basis draw(Bases current, int[] used, RandomGenerator random) {
        double choice = used.length == 0 ? 1 : random.nextDouble();
        if (choice < EACH_INFORMED_SHARE) {
            return prior.drawOn(current.get(random.nextInt(current.size())).inputs, random);
        }
        return prior.draw(choice < 2 * EACH_INFORMED_SHARE ? used : prior.usable, random);
    }

    private double logBirthHastings(Bases others, int[] used, Basis born) {
        double probability = prior.inputsProbability(born);
        if (used.length > 0) {
            int twins = 0;
            for (Basis other : others.list()) {
                twins += other.hasInputsOf(born) ? 1 : 0;
            }
            boolean allUsed = true;
            for (Factor factor : born.factors) {
                allUsed &= Arrays.binarySearch(used, factor.input()) >= 0;
            }
            double amongUsed = allUsed ? Math.exp(prior.logChoice(used.length, born.order())) : 0;
            probability += EACH_INFORMED_SHARE * ((double) twins / others.size() + amongUsed - 2 * probability);
        }
        return Math.log(rates.birthOdds(others.size()) / probability) - born.logFactorPrior;
    }

    /** The inputs that an informed birth favours. */
    private int[] used(Bases bases) {
        BitSet used = new BitSet();
        for (int b = 0; informed && b < bases.size() && used.cardinality() < prior.usable.length; b++) {
            used.or(bases.get(b).inputs);
        }
        int[] indices = new int[used.cardinality()];
        for (int i = 0, input = used.nextSetBit(0); input >= 0; input = used.nextSetBit(input + 1)) {
            indices[i++] = input;
        }
        return indices;
    }
}
