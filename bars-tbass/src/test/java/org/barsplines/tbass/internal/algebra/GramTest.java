package org.barsplines.tbass.internal.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;

class GramTest {
    /** Returns whether jblas was used, and checks the matrix. Public, for another class loader to run. */
    public static final class LargeGram implements BooleanSupplier {
        @Override
        public boolean getAsBoolean() {
            SplittableRandom random = new SplittableRandom(1);
            int size = 20_011;
            double[] weights = random.doubles(size).toArray();
            List<BasisColumn> columns = new ArrayList<>();
            for (int j = 0; j < 103; j++) {
                double[] values = random.doubles(size, -0.02, 1)
                        .map(value -> Math.max(0, value))
                        .toArray();
                int[] rows = new int[size];
                columns.add(new BasisColumn(values, Arrays.copyOf(rows, BasisColumn.findSupport(values, rows))));
            }
            assertThat(DenseGram.pays(columns)).isTrue();
            double[][] chosen = Gram.of(columns, weights, new double[size]);
            double[][] sparse = Gram.sparse(columns, weights, new double[size]);
            for (int j = 0; j < chosen.length; j++) {
                assertThat(chosen[j]).containsExactly(sparse[j], within(1e-8));
            }
            return DenseGram.ifAvailable(columns.subList(0, 2), weights) != null;
        }
    }

    @Test
    void bothPathsAgree() {
        boolean usedJblas = new LargeGram().getAsBoolean();
        assumeTrue(usedJblas || System.getenv("CI") != null, "jblas has no native library for this machine");
        assertThat(usedJblas).isTrue();
    }

    @Test
    void javaTakesOverWhenTheNativeLibraryDoesNotLoad() throws Exception {
        List<URL> classPath = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            classPath.add(Path.of(entry).toUri().toURL());
        }
        try (URLClassLoader withoutBinaries =
                new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()) {
                    @Override
                    public URL findResource(String name) {
                        return name.startsWith("lib/") ? null : super.findResource(name);
                    }
                }) {
            Object isolated = withoutBinaries
                    .loadClass(LargeGram.class.getName())
                    .getConstructor()
                    .newInstance();
            assertThat(((BooleanSupplier) isolated).getAsBoolean()).isFalse();
        }
    }
}
