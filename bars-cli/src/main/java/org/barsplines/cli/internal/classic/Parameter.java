package org.barsplines.cli.internal.classic;

import java.util.Locale;
import java.util.stream.IntStream;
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

    /** The parameter that the fewest edits make of a name; the later of equals, since a stray R means the upper end. */
    static Parameter nearest(String name) {
        Parameter nearest = SEED;
        int fewest = Integer.MAX_VALUE;
        for (Parameter parameter : values()) {
            int edits = edits(name.toLowerCase(Locale.ROOT), parameter.key.toLowerCase(Locale.ROOT));
            if (edits <= fewest) {
                fewest = edits;
                nearest = parameter;
            }
        }
        return nearest;
    }

    /** Letters left out cost least, so that an abbreviation finds its long name. */
    private static int edits(String typed, String known) {
        int[] row = IntStream.rangeClosed(0, known.length()).toArray();
        for (int i = 0; i < typed.length(); i++) {
            int diagonal = row[0];
            row[0] += 3;
            for (int j = 1; j < row.length; j++) {
                int swapped = diagonal + (typed.charAt(i) == known.charAt(j - 1) ? 0 : 3);
                diagonal = row[j];
                row[j] = Math.min(swapped, Math.min(row[j] + 3, row[j - 1] + 1));
            }
        }
        return row[known.length()];
    }
}
