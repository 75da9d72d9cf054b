package dev.threadx.bench.tpch.table;

/** A row of {@code nation}, with the columns that the queries read. */
public record Nation(long nationKey, String name, long regionKey) {}
