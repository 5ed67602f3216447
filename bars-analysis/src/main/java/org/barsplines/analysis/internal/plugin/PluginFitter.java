package org.barsplines.analysis.internal.plugin;

import java.util.ArrayList;
import java.util.List;
import org.barsplines.analysis.internal.curve.CurveFitter;
import org.barsplines.analysis.internal.curve.CurveOptions;
import org.barsplines.analysis.internal.curve.TermOptions;
import org.barsplines.analysis.model.Job;
import org.barsplines.analysis.model.Outcome;
import org.barsplines.analysis.model.Setting;
import org.barsplines.analysis.model.Settings;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.curve.CurvePlugin;
import org.barsplines.core.curve.CurveSampler;
import org.barsplines.core.glm.GlmModel;
import org.barsplines.core.spline.Design;
import org.barsplines.core.term.Terms;
import org.barsplines.data.ColumnChoice;
import org.barsplines.data.Data;
import org.barsplines.data.Table;

/** Fits a plug-in's curve to a table. */
final class PluginFitter extends CurveFitter {
    private static final Setting<String> X = Setting.column("x", "Column of x, by name or number.");
    private static final Setting<String> Y = Setting.column("y", "Column of y.");

    private final CurvePlugin plugin;
    private final Settings settings;

    PluginFitter(CurvePlugin plugin, Settings settings) {
        super(settings);
        this.plugin = plugin;
        this.settings = settings;
    }

    static List<Setting<?>> settings(CurvePlugin plugin) {
        List<Setting<?>> own = new ArrayList<>(List.of(X, Y));
        plugin.columns().forEach(name -> own.add(column(name)));
        return CurveOptions.after(TermOptions.after(own.toArray(Setting<?>[]::new)));
    }

    private static Setting<String> column(String name) {
        return Setting.column(name, "Column of " + name + ".").withDefault(name);
    }

    @Override
    public Table read(Data data) {
        return terms.read(data, choice -> {
            plugin.columns()
                    .forEach(name ->
                            choice.addIfGiven(name, "--" + name, settings.get(column(name)), ColumnChoice.Kind.NUMBER));
            choice.addXAndY(settings.orNull(X), settings.orNull(Y), "y");
        });
    }

    @Override
    public Outcome fit(Job job) {
        Table table = job.table();
        CurveSampler sampler =
                curve.configure(CurveSampler.builder(), job, table.size()).build();
        CurveModel<?> model = plugin.model(
                Design.of(table.values("x"), sampler.domain()),
                name -> table.values(name).clone());
        Terms added = terms.of(table);
        if (added.isOneFreeCurve() && added.covariates().isEmpty()) {
            return new PluginOutcome(plugin, model.parameterNames(), sampler.fit(model), job, curve);
        }
        if (!(model instanceof GlmModel likelihood)) {
            throw new InvalidInputException(
                    plugin.name() + " has a model of its own, which takes one free curve and no other term");
        }
        return new PluginOutcome(plugin, List.of(), sampler.fit(likelihood.with(added)), job, curve);
    }
}
