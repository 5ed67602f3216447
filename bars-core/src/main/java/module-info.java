import org.jspecify.annotations.NullMarked;

/** The sampler, splines and summaries that every BARS model shares. */
@NullMarked
module org.barsplines.core {
    requires static transitive org.jspecify;
    requires hipparchus.core;
    requires org.apache.commons.rng.api;
    requires org.apache.commons.rng.sampling;
    requires org.slf4j;

    exports org.barsplines.core;
    exports org.barsplines.core.check;
    exports org.barsplines.core.curve;
    exports org.barsplines.core.glm;
    exports org.barsplines.core.knots;
    exports org.barsplines.core.mcmc;
    exports org.barsplines.core.noise;
    exports org.barsplines.core.spline;
    exports org.barsplines.core.summary;
    exports org.barsplines.core.term;
    exports org.barsplines.core.term.internal to
            org.barsplines.normal,
            org.barsplines.poisson;
    exports org.barsplines.core.mcmc.internal to
            org.barsplines.tbass,
            org.barsplines.msim;
    exports org.barsplines.core.spline.internal to
            org.barsplines.msim,
            org.barsplines.normal,
            org.barsplines.poisson;
    exports org.barsplines.core.glm.internal to
            org.barsplines.normal,
            org.barsplines.poisson;
    exports org.barsplines.core.noise.internal to
            org.barsplines.tbass,
            org.barsplines.normal,
            org.barsplines.poisson;
    exports org.barsplines.core.internal to
            org.barsplines.tbass,
            org.barsplines.msim,
            org.barsplines.normal,
            org.barsplines.poisson;
}
