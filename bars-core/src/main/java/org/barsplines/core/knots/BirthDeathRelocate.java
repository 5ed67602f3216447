package org.barsplines.core.knots;

import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.barsplines.core.mcmc.Candidate;
import org.barsplines.core.mcmc.JumpRates;
import org.barsplines.core.mcmc.internal.NamingProposal;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/** The three moves of BARS. New positions come from a kernel around a knot chosen at random. */
record BirthDeathRelocate(JumpRates rates, KnotKernel kernel) implements NamingProposal<Knots> {
    @Override
    public @Nullable Candidate<Knots> propose(Knots current, RandomGenerator random, Consumer<String> kind) {
        int size = current.size();
        double choice = random.nextDouble();
        if (choice < rates.birth(size)) {
            kind.accept("birth");
            double born = size == 0 ? random.nextDouble() : kernel.draw(current.get(random.nextInt(size)), random);
            Knots larger = current.replace(0, 0, born);
            return larger == null ? null : new Candidate<>(larger, logBirthHastings(current, born));
        }
        if (size == 0) {
            kind.accept("relocation");
            return null;
        }
        int chosen = random.nextInt(size);
        double source = current.get(chosen);
        if (1 - choice <= rates.death(size)) {
            kind.accept("death");
            Knots smaller = current.without(chosen);
            return new Candidate<>(smaller, -logBirthHastings(smaller, source));
        }
        kind.accept("relocation");
        double target = kernel.draw(source, random);
        Knots moved = current.replace(chosen, chosen + 1, target);
        return moved == null
                ? null
                : new Candidate<>(moved, Math.log(kernel.density(source, target) / kernel.density(target, source)));
    }

    private double logBirthHastings(Knots parents, double born) {
        double sum = 0;
        for (int i = 0; i < parents.size(); i++) {
            sum += kernel.density(born, parents.get(i));
        }
        double density = parents.size() == 0 ? 1 : sum / parents.size();
        return Math.log(rates.birthOdds(parents.size()) / density);
    }
}
