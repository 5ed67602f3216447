package org.barsplines.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.jr.ob.JSON;
import com.fasterxml.jackson.jr.ob.JacksonJrExtension;
import com.fasterxml.jackson.jr.ob.api.ExtensionContext;
import com.fasterxml.jackson.jr.ob.api.ReaderWriterProvider;
import com.fasterxml.jackson.jr.ob.api.ValueWriter;
import com.fasterxml.jackson.jr.ob.impl.JSONWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.time.temporal.Temporal;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.barsplines.core.summary.Estimate;
import org.jspecify.annotations.Nullable;

/** Writes trees of maps, iterables, arrays, records and scalars. A number that is not finite becomes null. */
public final class Json {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .addDecorator((factory, json) -> new FiniteNumbers(json))
            .build();

    private static final JSON WRITER = JSON.builder(FACTORY)
            .enable(JSON.Feature.WRITE_NULL_PROPERTIES)
            .register(new JacksonJrExtension() {
                @Override
                protected void register(ExtensionContext context) {
                    context.insertProvider(new Spellings());
                }
            })
            .build();

    private Json() {}

    /** A map that keeps its order, from alternating keys and values. Null values are left out. */
    public static Map<String, Object> object(@Nullable Object... keysAndValues) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            Object value = keysAndValues[i + 1];
            if (value != null) {
                map.put(String.valueOf(keysAndValues[i]), value);
            }
        }
        return map;
    }

    /** An object with mean, lower and upper. */
    public static Map<String, Object> estimate(Estimate estimate, Unit unit) {
        return object(
                "mean",
                unit.cell(estimate.mean()),
                "lower",
                unit.cell(estimate.lower()),
                "upper",
                unit.cell(estimate.upper()));
    }

    /** Writes UTF-8 and leaves the stream open. */
    public static void write(Object tree, OutputStream out, boolean indented) throws IOException {
        try (JsonGenerator json = FACTORY.createGenerator(out)) {
            if (indented) {
                json.setPrettyPrinter(new DefaultPrettyPrinter(
                        Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER)));
            }
            WRITER.write(tree, json);
            json.writeRaw(indented ? "\n" : "");
        }
    }

    /** JSON has no NaN and no infinity, and Jackson would write them as text. */
    private static final class FiniteNumbers extends JsonGeneratorDelegate {
        FiniteNumbers(JsonGenerator json) {
            super(json, false);
        }

        @Override
        public void writeNumber(double number) throws IOException {
            if (Double.isFinite(number)) {
                super.writeNumber(number);
            } else {
                writeNull();
            }
        }

        @Override
        public void writeNumber(float number) throws IOException {
            writeNumber(Double.parseDouble(Float.toString(number)));
        }

        @Override
        public void writeArray(double[] numbers, int offset, int length) throws IOException {
            writeStartArray();
            for (int i = offset; i < offset + length; i++) {
                writeNumber(numbers[i]);
            }
            writeEndArray();
        }
    }

    /** Writes constants as options spell them, and dates in ISO 8601. */
    private static final class Spellings extends ReaderWriterProvider implements ValueWriter {
        @Override
        public @Nullable ValueWriter findValueWriter(JSONWriter context, Class<?> type) {
            return Enum.class.isAssignableFrom(type) || Temporal.class.isAssignableFrom(type) ? this : null;
        }

        @Override
        public void writeValue(JSONWriter context, JsonGenerator json, Object value) throws IOException {
            json.writeString(value instanceof Enum<?> constant ? name(constant) : value.toString());
        }

        @Override
        public Class<?> valueType() {
            return Object.class;
        }
    }

    /** An enum constant as options and files spell it. */
    public static String name(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
