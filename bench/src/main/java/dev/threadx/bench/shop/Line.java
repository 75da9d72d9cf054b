package dev.threadx.bench.shop;

import java.math.BigDecimal;

/** One item of an order. */
public record Line(String sku, String category, int qty, BigDecimal price) {}
