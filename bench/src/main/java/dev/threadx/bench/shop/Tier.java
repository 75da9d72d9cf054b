package dev.threadx.bench.shop;

/** A customer's standing. */
public enum Tier {
  BASIC,
  SILVER,
  GOLD
}
