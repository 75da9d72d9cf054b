package dev.threadx.bench.shop;

import org.jspecify.annotations.Nullable;

/** Someone who orders. A few emails are malformed. */
public record Customer(
    long id, String name, String email, Tier tier, @Nullable Address address, String note) {}
