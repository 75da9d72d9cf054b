package dev.threadx.bench.shop;

/** A cold store's temperature at one second. */
public record Reading(long time, double value, String mode) {}
