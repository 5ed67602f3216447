package org.barsplines.analysis.internal.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.barsplines.data.Json;

/** The responses of all fits of a run, judged as one family of tests. A model reports them in its headline. */
final class Responses {
    static final String P = "response_p";
    static final String Q = "response_q";
    static final String DIRECTION = "response";
    static final String ONSET = "onset";
    static final String ONSET_CLEAR = "onset_clear";

    private final List<Batch.Entry> entries;
    private final FalseDiscovery control;

    Responses(List<Batch.Entry> entries, double level) {
        this.entries = entries;
        control = new FalseDiscovery(
                entries.stream().mapToDouble(entry -> entry.figure(P)).toArray(), level);
    }

    FalseDiscovery control() {
        return control;
    }

    /** The entries, each with a q-value beside its tail probability if it has one. */
    List<Batch.Entry> judged() {
        return IntStream.range(0, entries.size()).mapToObj(this::judged).toList();
    }

    private Batch.Entry judged(int i) {
        Batch.Entry entry = entries.get(i);
        if (!entry.headline().containsKey(P)) {
            return entry;
        }
        Map<String, Object> headline = new LinkedHashMap<>();
        entry.headline().forEach((name, value) -> {
            headline.put(name, value);
            if (name.equals(P)) {
                headline.put(Q, control.q(i));
            }
        });
        Map<String, Object> response = new LinkedHashMap<>();
        if (entry.summary().get("response") instanceof Map<?, ?> own) {
            own.forEach((name, value) -> response.put(String.valueOf(name), value));
        }
        response.putAll(Json.object("p", entry.figure(P), "q", control.q(i)));
        Map<String, Object> summary = new LinkedHashMap<>(entry.summary());
        summary.put("response", response);
        return entry.with(headline, summary);
    }
}
