package dev.threadx.bench.tpch.table;

/** A row of {@code part}, with the columns that the queries read. */
public record Part(long partKey, String brand, int size, String container) {}
