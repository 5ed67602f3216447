package org.barsplines.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.analysis.model.Setting;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.curve.CurveBuilder;
import org.barsplines.core.mcmc.Monitor;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.data.Data;
import org.barsplines.data.Node;
import org.barsplines.data.Sheet;
import org.barsplines.normal.CoefficientPrior;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnalysisTest {
    private static final Analysis SHORT = Analysis.named("normal")
            .set("warmup", 100)
            .set("iterations", 200)
            .set("chains", 2)
            .onWarning(warning -> {});

    @TempDir
    Path folder;

    private static Sheet waves() {
        return Sheet.builder(80)
                .add("site", i -> i % 2 == 0 ? "north" : "@south")
                .add("x", i -> i / 2)
                .add("y", i -> i == 5 ? Double.NaN : Math.sin(i / 12.0) + 0.1 * Math.sin(i * i))
                .build();
    }

    @ParameterizedTest
    @ValueSource(strings = {"seed=2", "by=site", "compare=site"})
    void rowsInMemoryGiveTheFilesThatTheirCsvGives(String setting) throws IOException {
        Analysis analysis = SHORT.set(setting.split("=")[0], setting.split("=")[1]);
        Path csv = Files.write(
                folder.resolve("data"),
                Stream.concat(
                                Stream.of("site,x,y"),
                                IntStream.range(0, 80)
                                        .mapToObj(i -> waves().row(i).stream()
                                                .map(Object::toString)
                                                .collect(Collectors.joining(","))))
                        .toList());
        Summary streamed = analysis.fitInto(Data.of(csv), folder.resolve("file"));
        Result held = analysis.fit(Data.of(waves()));
        held.writeTo(folder.resolve("memory"));

        assertThat(held.summary().text()).isEqualTo(streamed.text());
        assertThat(held.summary().warnings())
                .isEqualTo(streamed.warnings())
                .first()
                .asString()
                .contains("dropped 1 of 80", "line 7");
        assertThat(folder.resolve("memory").toFile().list())
                .containsExactlyInAnyOrder(folder.resolve("file").toFile().list());
        for (String name :
                folder.resolve("file").toFile().list((parent, file) -> !file.matches("summary.json|report.html"))) {
            assertThat(folder.resolve("memory").resolve(name))
                    .hasSameBinaryContentAs(folder.resolve("file").resolve(name));
        }
        assertThat(Files.readString(folder.resolve("memory/report.html")))
                .isEqualTo(Files.readString(folder.resolve("file/report.html"))
                        .replace(csv.toString(), csv.getFileName().toString()));
    }

    @Test
    void aModelPredictsTheSameHeldStoredAndAsBytes() throws IOException {
        Result result = SHORT.set("by", List.of("site")).fit(Data.of(waves()));
        result.writeTo(folder);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        result.model().writeTo(bytes);
        Data old = Data.of(result.sheet("fitted"));
        for (SavedModel model : List.of(result.model(), SavedModel.load(folder), SavedModel.of(bytes.toByteArray()))) {
            assertThat(model.predict(old).numbers("upper"))
                    .hasSize(79)
                    .isEqualTo(result.sheet("fitted").numbers("upper"));
            assertThat(model.set("level", 0.5).predict(old).numbers("upper")[0])
                    .isLessThan(result.sheet("fitted").numbers("upper")[0]);
        }
    }

    @Test
    void valuesMayBeOfJavasOwnTypes() {
        Node settings = SHORT.set("coef-prior", CoefficientPrior.MIXTURE_G)
                .set("domain", new double[] {-1, 40.5})
                .set("grid", 7.0)
                .set("x", 2)
                .fit(Data.of(waves()))
                .summary()
                .figures()
                .get("settings");
        assertThat(settings.get("coefPrior").text()).isEqualTo("mixture-g");
        assertThat(settings.get("domain").numbers()).containsExactly(-1, 40.5);
        assertThat(settings.get("grid").number()).isEqualTo(7);
        assertThat(settings.get("x").text()).isEqualTo("x");
    }

    @Test
    void datesInMemoryStayDates() {
        Sheet days = Sheet.builder(30)
                .add("x", i -> LocalDate.of(2024, 1, 1).plusDays(i))
                .add("y", i -> i * i % 7)
                .build();
        assertThat(SHORT.fit(Data.of(days)).sheet("fitted").cells("x")).startsWith("2024-01-01", "2024-01-02");
    }

    @Test
    void everySettingThatWasGivenIsRecorded() {
        Node settings = SHORT.set("covariates", "z")
                .set("threads", 1)
                .fit(Data.of(Sheet.builder(30)
                        .add("x", i -> i)
                        .add("y", i -> i * i % 7)
                        .add("z", i -> i % 3)
                        .build()))
                .summary()
                .figures()
                .get("settings");
        assertThat(settings.get("covariates").texts()).containsExactly("z");
        assertThat(settings.get("threads").isPresent())
                .as("it changes no result")
                .isFalse();
    }

    @Test
    void faultsNameTheirCause() {
        assertThatThrownBy(() -> Analysis.named("norml"))
                .hasMessageContaining("poisson, events, normal, binomial, gamma, tbass, msim");
        assertThatThrownBy(() -> SHORT.set("coefPrior", "bic"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("did you mean coef-prior?");
        assertThatThrownBy(() -> SHORT.set("chains", 2.5))
                .hasMessageContaining("--chains must be a whole number")
                .hasMessageContaining("'2.5'");
        assertThatThrownBy(() -> SHORT.set("coef-prior", "flat")).hasMessageContaining("must be one of random-walk");
        assertThatThrownBy(() -> SHORT.set("level", 95).check()).hasMessageContaining("between 0 and 1");
        assertThatThrownBy(() -> SHORT.set("y", "site").fit(Data.of(waves())))
                .hasMessageContaining("line 2, column 'site': 'north' is not a finite number");
        assertThatThrownBy(() -> SHORT.fit(Data.of(waves())).sheet("shapes"))
                .hasMessageContaining("curve, fitted, draws");
    }

    @Test
    void aMonitorCancelsGroupsAndLeavesNoFolder() {
        Monitor stop = new Monitor() {
            @Override
            public void progress(long done, long total) {}

            @Override
            public boolean cancelled() {
                return true;
            }
        };
        assertThatThrownBy(() -> SHORT.set("by", "site").monitor(stop).fitInto(Data.of(waves()), folder.resolve("out")))
                .isInstanceOf(CancellationException.class);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void anAdjustmentReachesEachGroupsBuilderLast() {
        AtomicInteger calls = new AtomicInteger();
        Result result = SHORT.set("by", "site")
                .set("knots", "uniform:1,2")
                .adjust(builder -> {
                    calls.incrementAndGet();
                    ((CurveBuilder<?>) builder).knots(SizePrior.uniform(5, 5));
                })
                .fit(Data.of(waves()));
        assertThat(calls).hasValue(2);
        assertThat(result.sheet("groups").numbers("knot_count")).containsExactly(5, 5);
    }

    @Test
    void everyDefaultIsAValueOfItsSetting() {
        assertThat(Models.installed().all()).hasSize(7).allSatisfy(model -> {
            Analysis analysis = Analysis.of(model);
            for (Setting<?> setting : analysis.settings()) {
                if (setting.defaultText().isPresent()) {
                    analysis =
                            analysis.set(setting.name(), setting.defaultText().get());
                }
            }
            analysis.check();
        });
    }
}
