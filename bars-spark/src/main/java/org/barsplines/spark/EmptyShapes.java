package org.barsplines.spark;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The columns that are promised even where no group could be fitted, and so none shows them. */
final class EmptyShapes {
    private static final List<String> CURVE_MODELS = List.of("normal", "poisson", "binomial", "gamma", "events");
    private static final List<String> NOISY_MODELS = List.of("normal", "poisson", "binomial", "gamma");

    private EmptyShapes() {}

    static Map<String, TableShape> of(Recipe recipe) {
        String model = recipe.model();
        boolean curve = CURVE_MODELS.contains(model);
        Map<String, TableShape.Kind> groups = new LinkedHashMap<>();
        groups.put("status", TableShape.Kind.TEXT);
        groups.put("rows", TableShape.Kind.WHOLE);
        if (curve) {
            for (String name : List.of("peak_location", "peak_height", "half_rise_location", "area")) {
                groups.putAll(numbers(name, name + "_lower", name + "_upper"));
            }
            groups.putAll(numbers("knot_count"));
            groups.put("peak_clear", TableShape.Kind.FLAG);
            groups.put("peak_shape", TableShape.Kind.TEXT);
            groups.putAll(numbers("peak_probability"));
        }
        if (NOISY_MODELS.contains(model)) {
            groups.put("noise_model", TableShape.Kind.TEXT);
            groups.putAll(numbers("noise_probability"));
        }
        groups.put("converged", TableShape.Kind.FLAG);
        groups.putAll(numbers("max_rhat", "min_ess", "acceptance"));
        groups.put("model_check", TableShape.Kind.TEXT);
        groups.put("failed_checks", TableShape.Kind.TEXT);
        groups.putAll(numbers("elpd", "elpd_se"));
        groups.put("warnings", TableShape.Kind.WHOLE);
        groups.put("message", TableShape.Kind.TEXT);
        Map<String, TableShape> shapes = new LinkedHashMap<>(Map.of(GroupResult.GROUPS, new TableShape(groups)));
        if (curve) {
            Map<String, TableShape.Kind> grid =
                    numbers("x", "mean", "lower", "upper", "mode", "band_lower", "band_upper", "knot_density");
            grid.putAll(numbers("slope", "slope_lower", "slope_upper"));
            if (model.equals("normal")) {
                grid.putAll(numbers("sigma", "sigma_lower", "sigma_upper"));
            }
            shapes.put("curve", new TableShape(grid));
            if (recipe.has("smooths") || recipe.has("season")) {
                Map<String, TableShape.Kind> terms = new LinkedHashMap<>(Map.of("term", TableShape.Kind.TEXT));
                terms.putAll(numbers("x", "mean", "lower", "upper", "band_lower", "band_upper"));
                terms.putAll(numbers("slope", "slope_lower", "slope_upper"));
                shapes.put("terms", new TableShape(terms));
            }
        }
        return shapes;
    }

    private static Map<String, TableShape.Kind> numbers(String... names) {
        Map<String, TableShape.Kind> kinds = new LinkedHashMap<>();
        Arrays.stream(names).forEach(name -> kinds.put(name, TableShape.Kind.NONE));
        return kinds;
    }
}
