package dev.threadx.bench.shop;

/** How far an order has come. */
public enum State {
  NEW,
  PAID,
  SHIPPED,
  DELIVERED,
  CANCELLED
}
