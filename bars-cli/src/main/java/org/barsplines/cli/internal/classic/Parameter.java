package org.barsplines.cli.internal.classic;

import java.util.Arrays;
import org.barsplines.analysis.internal.setting.Spelling;
import org.jspecify.annotations.Nullable;

/** The parameters of the original programs, and {@code seed}, with their defaults and other spellings. */
enum Parameter {
    BURN_IN("burn-in_iterations", "0"),
    ITERATIONS("sample_iterations", "2000"),
    LOGSPLINE("Use_Logspline", "true"),
    /** Its default depends on the model. */
    INITIAL_KNOTS("initial_number_of_knots", ""),
    BETA_ITERATIONS("beta_iterations", "3"),
    BETA_THRESHOLD("beta_threshhold", "-10"),
    PRIOR_FORM("prior_form", "Uniform"),
    UNIFORM_LOWER("Uniform_parameter_L", "1"),
    UNIFORM_UPPER("Uniform_parameter_U", "60"),
    POISSON_MEAN("Poisson_parameter_lambda", "6"),
    TAU("proposal_parameter_tau", "50"),
    JUMP_CONSTANT("reversible_jump_constant_c", "0.4"),
    LEVEL("confidence_level", "0.95"),
    GRID("number_of_grid_points", "500"),
    VERBOSE("verbose", "false"),
    SEED("seed", "1"),
    SAMPLED_KNOTS("sampled_knots_file", "none"),
    SAMPLED_MU("sampled_mu_file", "samp_mu", "sampled_fits_file"),
    SAMPLED_GRID("sampled_mu-grid_file", "none", "sampled_grid_file"),
    SAMPLED_PARAMS("sampled_params_file", "samp_params"),
    SUMMARY_MU("summary_mu_file", "summ_mu", "summary_fits_file"),
    SUMMARY_GRID("summary_mu-grid_file", "none", "summary_grid_file"),
    SUMMARY_PARAMS("summary_params_file", "summ_params");

    final String key;
    final String usual;
    private final String alias;

    Parameter(String key, String usual) {
        this(key, usual, key);
    }

    Parameter(String key, String usual, String alias) {
        this.key = key;
        this.usual = usual;
        this.alias = alias;
    }

    boolean isFile() {
        return key.endsWith("_file");
    }

    static @Nullable Parameter named(String name) {
        for (Parameter parameter : values()) {
            if (parameter.key.equalsIgnoreCase(name) || parameter.alias.equalsIgnoreCase(name)) {
                return parameter;
            }
        }
        return null;
    }

    /** The key nearest to a name. The later of equals wins, which suits a stray R for the upper end. */
    static String nearest(String name) {
        return Spelling.nearest(
                        name,
                        Arrays.stream(values()).map(parameter -> parameter.key).toList())
                .orElseThrow();
    }
}
