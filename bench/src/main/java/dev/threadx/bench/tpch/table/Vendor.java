package dev.threadx.bench.tpch.table;

/** A row of {@code supplier}, with the columns that the queries read. */
public record Vendor(long suppKey, long nationKey) {}
