package org.barsplines.analysis.internal.run;

import java.util.ArrayList;
import java.util.List;

/** What stays in memory of each batch once its files are written. */
final class Harvest {
    /** One --by group: where its entries and pairs start among those of all groups, and how many it has. */
    record Member(Portrayal portrayal, int firstEntry, int entries, int firstPair, int pairs) {}

    final List<Batch.Entry> entries = new ArrayList<>();
    final List<Comparison> pairs = new ArrayList<>();
    final List<Omnibus.Test> omnibus = new ArrayList<>();

    /** The groups that the report has room to draw, which are the first ones. */
    final List<Member> members = new ArrayList<>();

    void add(Batch batch) {
        if (batch.portrayal != null && PopulationView.hasRoom(entries.size(), pairs.size())) {
            members.add(new Member(
                    batch.portrayal, entries.size(), batch.entries.size(), pairs.size(), batch.comparisons.size()));
        }
        entries.addAll(batch.entries);
        pairs.addAll(batch.comparisons);
        omnibus.add(batch.omnibus);
    }
}
