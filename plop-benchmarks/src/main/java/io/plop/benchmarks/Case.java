package io.plop.benchmarks;

import java.util.List;

/** One row of the table. Its first entry is Plop's, and the others are the peers. */
public record Case(String id, String title, Load load, List<Entry> entries) {}
