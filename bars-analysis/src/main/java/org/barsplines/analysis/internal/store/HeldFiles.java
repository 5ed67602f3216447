package org.barsplines.analysis.internal.store;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.barsplines.data.Sheet;

/** A run's files in memory, to be read as sheets or written out later. */
public final class HeldFiles implements Destination {
    private final Set<String> names = new LinkedHashSet<>();
    private final Map<String, List<Sheet>> sheets = new LinkedHashMap<>();
    private final Map<String, List<Content>> contents = new LinkedHashMap<>();

    @Override
    public void add(String name, Content content) {
        names.add(name);
        contents.computeIfAbsent(name, added -> new ArrayList<>()).add(content);
    }

    @Override
    public void add(String name, Sheet sheet) {
        names.add(name);
        sheets.computeIfAbsent(name, added -> new ArrayList<>()).add(sheet);
    }

    public List<String> names() {
        return List.copyOf(names);
    }

    public List<String> sheetNames() {
        return List.copyOf(sheets.keySet());
    }

    public Optional<Sheet> sheet(String name) {
        return Optional.ofNullable(sheets.get(name)).map(Sheet::join);
    }

    /** Writes one file that is not a sheet. */
    public void write(String name, OutputStream out) throws IOException {
        for (Content content : contents.getOrDefault(name, List.of())) {
            content.writeTo(out);
        }
    }

    public void copyTo(Destination other) throws IOException {
        for (String name : names) {
            Optional<Sheet> sheet = sheet(name);
            if (sheet.isPresent()) {
                other.add(name, sheet.get());
            } else {
                other.add(name, out -> write(name, out));
            }
        }
    }
}
