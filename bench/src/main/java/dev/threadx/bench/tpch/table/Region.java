package dev.threadx.bench.tpch.table;

/** A row of {@code region}, with the columns that the queries read. */
public record Region(long regionKey, String name) {}
