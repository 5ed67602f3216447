import java.util.Optional;
import org.barsplines.bench.study.Method;
import org.barsplines.bench.study.TestFunction;
import org.barsplines.core.knots.KnotMoves;
import org.barsplines.spark.SparkBars;

/** As {@code Libraries}, for Spark and the studies, which are not modules. */
class Programs {
    void spark(KnotMoves moves) {
        SparkBars.model("normal").settings(model -> model.moves(moves));
    }

    void validation() {
        Method method = replicate -> Optional.empty();
        TestFunction function = x -> x;
    }
}
