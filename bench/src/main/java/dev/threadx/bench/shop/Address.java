package dev.threadx.bench.shop;

/** Where a customer lives. */
public record Address(String city, String postcode) {}
