package org.barsplines.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.barsplines.data.Json;
import org.jspecify.annotations.Nullable;

/**
 * A self-contained page. Everything that came from the user reaches it as JSON and is set as text, never as markup,
 * and its content security policy allows no request at all.
 */
public final class Page {
    private static final String ECHARTS = "META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

    private final Map<String, Object> content;
    private final List<Object> blocks = new ArrayList<>();

    public Page(String title, String subtitle) {
        content = Json.object("title", title, "subtitle", subtitle, "blocks", blocks);
    }

    /** Adds a banner, green if the news is good. */
    public Page message(String text, boolean good) {
        blocks.add(Json.object("message", text, "good", good));
        return this;
    }

    /** Adds a banner for each piece of bad news. More than two are folded under a count of them, as "3 warnings". */
    public Page messages(String noun, List<String> texts) {
        if (texts.size() > 2) {
            folded(Wording.count(texts.size(), noun), texts);
        } else {
            texts.forEach(text -> message(text, false));
        }
        return this;
    }

    /** Adds one banner that opens to show the texts, unless there are none. */
    public Page folded(String summary, List<String> texts) {
        if (!texts.isEmpty()) {
            blocks.add(Json.object("summary", summary, "folded", texts));
        }
        return this;
    }

    /** Adds a line for the reader to copy into a shell. */
    public Page command(String line) {
        blocks.add(Json.object("command", line));
        return this;
    }

    /** Adds a table, unless it has no rows. */
    public Page table(Listing table) {
        if (!table.rows().isEmpty()) {
            blocks.add(Json.object("heading", table.title(), "columns", table.columns(), "rows", table.rows()));
        }
        return this;
    }

    public Page paragraph(String text) {
        blocks.add(Json.object("paragraph", text));
        return this;
    }

    /** Adds plots, side by side where there is room. */
    public Page figures(List<Figure> figures) {
        blocks.add(Json.object("figures", figures.stream().map(Figure::spec).toList()));
        return this;
    }

    /** Adds many fits for the reader to browse. */
    public Page population(Population population) {
        blocks.add(Json.object("population", population.spec()));
        return this;
    }

    /** Writes the HTML and leaves the stream open. */
    public void write(OutputStream out) throws IOException {
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        Json.write(content, json, false);
        Map<String, String> parts = Map.of(
                "style", resource("report.css"),
                "echarts", text(Page.class.getClassLoader().getResourceAsStream(ECHARTS), ECHARTS),
                "script", script(),
                // With no '<' in it, the data cannot end its script element.
                "content", json.toString(StandardCharsets.UTF_8).replace("<", "\\u003c"));
        String page = Pattern.compile("\\{\\{(\\w+)}}")
                .matcher(resource("report.html"))
                .replaceAll(slot -> Matcher.quoteReplacement(parts.get(slot.group(1))));
        out.write(page.getBytes(StandardCharsets.UTF_8));
    }

    private static String script() throws IOException {
        StringBuilder script = new StringBuilder();
        for (String name : List.of("plots", "chart", "portrait", "heatmap", "roster", "population", "report")) {
            script.append(resource(name + ".js"));
        }
        return script.toString();
    }

    private static String resource(String name) throws IOException {
        return text(Page.class.getResourceAsStream(name), name);
    }

    private static String text(@Nullable InputStream resource, String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(resource, name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
