package dev.threadx.bench.tpch.table;

import java.time.LocalDate;

/** A row of {@code lineitem}, with the columns that the queries read. */
public record LineItem(
    long orderKey,
    long partKey,
    long suppKey,
    double quantity,
    double extendedPrice,
    double discount,
    double tax,
    String returnFlag,
    String lineStatus,
    LocalDate shipDate,
    LocalDate commitDate,
    LocalDate receiptDate,
    String shipInstruct,
    String shipMode) {}
