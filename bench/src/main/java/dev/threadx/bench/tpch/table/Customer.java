package dev.threadx.bench.tpch.table;

/** A row of {@code customer}, with the columns that the queries read. */
public record Customer(
    long custKey,
    String name,
    String address,
    long nationKey,
    String phone,
    double acctBal,
    String mktSegment,
    String comment) {}
