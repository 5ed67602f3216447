package org.barsplines.analysis.internal.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.barsplines.analysis.model.Model;
import org.barsplines.analysis.model.Predictor;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.Data;
import org.barsplines.data.Node;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;
import org.barsplines.data.TableForm;
import org.jspecify.annotations.Nullable;

/** Predicts from the bytes of a saved model. */
public final class StoredFit {
    private final String name;
    private final ModelFile.Opener opener;
    private final Function<String, Optional<Model>> models;
    /** Kept once it has been read, unless the model has groups. */
    private volatile @Nullable Single single;

    private record Single(Predictor predictor, TableForm form, double level) {}

    public StoredFit(String name, ModelFile.Opener opener, Function<String, Optional<Model>> models) {
        this.name = name;
        this.opener = opener;
        this.models = models;
    }

    public void copyTo(OutputStream out) throws IOException {
        try (InputStream in = opener.open()) {
            in.transferTo(out);
        }
    }

    public Sheet predict(Data data, Question question, Consumer<String> warnings) {
        Single fit = single;
        if (fit == null) {
            List<GroupPrediction> grouped = new ArrayList<>();
            Node saved = ModelFile.read(name, opener, (head, group) -> {
                Predictor predictor = question.about(restore(head, group));
                if (grouped.isEmpty()) {
                    grouped.add(new GroupPrediction(
                            head.get("groupColumns").texts(),
                            predictor,
                            data.like(TableForm.of(head.get("table"))),
                            (own, rows) -> question.answer(own, rows, level(head))));
                    grouped.get(0).warnings().forEach(warnings);
                }
                grouped.get(0).add(group.get("group").texts(), predictor);
            });
            if (!grouped.isEmpty()) {
                return grouped.get(0).finish();
            }
            fit = new Single(restore(saved, saved), TableForm.of(saved.get("table")), level(saved));
            single = fit;
        }
        Predictor predictor = question.about(fit.predictor());
        Table table = predictor.read(data.like(fit.form()));
        table.warnings().forEach(warnings);
        return question.answer(predictor, table, fit.level());
    }

    private static double level(Node saved) {
        return saved.get("settings").get("level").number();
    }

    private Predictor restore(Node saved, Node holder) {
        try {
            String model = saved.get("model").text();
            return models.apply(model)
                    .orElseThrow(() -> new InvalidInputException("this program has no model '" + model
                            + "'; if it is a plug-in, add its jar to BARS_PLUGINS"))
                    .restore(holder.get("fit"));
        } catch (InvalidInputException e) {
            throw new InvalidInputException(name + ": the saved model cannot be used: " + e.getMessage());
        }
    }
}
