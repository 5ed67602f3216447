package org.barsplines.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StreamCorruptedException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.internal.cell.Limits;
import org.jspecify.annotations.Nullable;

/** A value read from JSON. Asking for what it is not throws an {@link InvalidInputException} that names the field. */
public final class Node {
    /** Far more than any fit saves. A few megabytes of gzip could otherwise unpack to minutes of work. */
    private static final long MOST_TOKENS = 30_000_000;

    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            // Any limit makes the parser count.
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxTokenCount(Long.MAX_VALUE)
                    .build())
            .build();

    private final String name;
    private final @Nullable Object value;

    private Node(String name, @Nullable Object value) {
        this.name = name;
        this.value = value;
    }

    /**
     * Reads one object, and then the stream to its end so that a checksum there is tested. The items of one of its
     * lists are not kept, but handed over one at a time together with the fields read so far.
     *
     * @throws StreamCorruptedException if the text is not JSON
     */
    public static Node read(InputStream in, @Nullable String streamed, BiConsumer<Node, Node> visitor)
            throws IOException {
        try (JsonParser json = FACTORY.createParser(in)) {
            Map<String, @Nullable Object> fields = new HashMap<>();
            Node root = new Node("the top level", fields);
            long ungrouped = 0;
            boolean object = json.nextToken() == JsonToken.START_OBJECT;
            while (object && json.nextToken() == JsonToken.FIELD_NAME) {
                String key = json.currentName();
                if (json.nextToken() == JsonToken.START_ARRAY && key.equals(streamed)) {
                    while (json.nextToken() != JsonToken.END_ARRAY) {
                        visitor.accept(root, new Node(key, parse(json, json.currentTokenCount())));
                    }
                    ungrouped = json.currentTokenCount();
                } else {
                    fields.put(key, parse(json, ungrouped));
                }
            }
            if (object && json.nextToken() != null) {
                throw new JsonParseException(json, "there is more after the end");
            }
            return root;
        } catch (JsonProcessingException e) {
            throw new StreamCorruptedException(e.getOriginalMessage());
        }
    }

    private static @Nullable Object parse(JsonParser json, long firstToken) throws IOException {
        if (json.currentTokenCount() - firstToken > MOST_TOKENS) {
            throw Limits.exceeded("the number of values in one fit", MOST_TOKENS);
        }
        JsonToken token = json.currentToken();
        if (token == JsonToken.START_OBJECT) {
            Map<String, @Nullable Object> fields = new HashMap<>();
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                String key = json.currentName();
                json.nextToken();
                fields.put(key, parse(json, firstToken));
            }
            return fields;
        }
        if (token == JsonToken.START_ARRAY) {
            List<@Nullable Object> items = new ArrayList<>();
            while (json.nextToken() != JsonToken.END_ARRAY) {
                items.add(parse(json, firstToken));
            }
            // Unboxed, since draws are most of a saved model.
            return items.stream().allMatch(Double.class::isInstance)
                    ? items.stream().mapToDouble(Double.class::cast).toArray()
                    : items;
        }
        if (token == null || token == JsonToken.VALUE_NULL) {
            return null;
        }
        return token.isNumeric() ? (Object) json.getDoubleValue() : json.getText();
    }

    /** A tree of the kind that {@link Json} writes, as it would read back. */
    public static Node of(Map<String, Object> tree) {
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        try {
            Json.write(tree, json, false);
            return read(new ByteArrayInputStream(json.toByteArray()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads one object whole. */
    public static Node read(InputStream in) throws IOException {
        return read(in, null, (head, item) -> {});
    }

    /** A field of an object; one that is absent fails only when its value is asked for. */
    public Node get(String field) {
        return new Node(field, value instanceof Map<?, ?> fields ? fields.get(field) : null);
    }

    public boolean isPresent() {
        return value != null;
    }

    public String text() {
        return as(String.class, "text");
    }

    public double number() {
        return as(Double.class, "a number");
    }

    public boolean flag() {
        if (!is("true") && !is("false")) {
            throw new InvalidInputException(name + " should be true or false");
        }
        return is("true");
    }

    public double[] numbers() {
        return as(double[].class, "a list of numbers");
    }

    /** A list of exactly so many numbers. */
    public double[] numbers(int count) {
        if (numbers().length != count) {
            throw new InvalidInputException(name + " should have " + count + " numbers");
        }
        return numbers();
    }

    /** Whether the value is this text. */
    public boolean is(String text) {
        return text.equals(value);
    }

    public List<Node> items() {
        List<?> items = value instanceof double[] numbers
                ? Arrays.stream(numbers).boxed().toList()
                : as(List.class, "a list");
        return items.stream().map(item -> new Node(name, item)).toList();
    }

    public List<String> texts() {
        return items().stream().map(Node::text).toList();
    }

    public <E extends Enum<E>> E constant(Class<E> type) {
        return Arrays.stream(type.getEnumConstants())
                .filter(constant -> Json.name(constant).equals(value))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(name + " has the unknown value " + value));
    }

    private <T> T as(Class<T> type, String wording) {
        if (value == null || !type.isInstance(value)) {
            throw new InvalidInputException(name + " should be " + wording);
        }
        return type.cast(value);
    }
}
