import org.jspecify.annotations.NullMarked;

/** All that the command does, as a library. */
@NullMarked
module org.barsplines.analysis {
    requires transitive org.barsplines.report;
    requires org.barsplines.binomial;
    requires org.barsplines.gamma;
    requires org.barsplines.msim;
    requires org.barsplines.normal;
    requires org.barsplines.poisson;
    requires org.barsplines.tbass;
    requires hipparchus.core;
    requires commons.math3;
    requires org.slf4j;

    exports org.barsplines.analysis;
    exports org.barsplines.analysis.model;

    uses org.barsplines.analysis.model.Model;
    uses org.barsplines.core.curve.CurvePlugin;
    uses org.barsplines.core.glm.ResponseFamily;
    uses org.barsplines.core.noise.Correlation;

    provides org.barsplines.analysis.model.Model with
            org.barsplines.analysis.internal.poisson.PoissonModel,
            org.barsplines.analysis.internal.events.EventsModel,
            org.barsplines.analysis.internal.normal.NormalModel,
            org.barsplines.analysis.internal.family.FamilyCommand.Binomial,
            org.barsplines.analysis.internal.family.FamilyCommand.Positive,
            org.barsplines.analysis.internal.tbass.TbassModel,
            org.barsplines.analysis.internal.msim.MsimModel;
}
