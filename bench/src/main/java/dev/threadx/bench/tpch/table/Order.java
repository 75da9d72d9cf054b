package dev.threadx.bench.tpch.table;

import java.time.LocalDate;

/** A row of {@code orders}, with the columns that the queries read. */
public record Order(
    long orderKey,
    long custKey,
    double totalPrice,
    LocalDate orderDate,
    String orderPriority,
    int shipPriority) {}
