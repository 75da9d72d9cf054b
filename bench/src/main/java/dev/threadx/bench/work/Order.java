package dev.threadx.bench.work;

/** The row of the workloads on records. The getters are for peers that don't know records. */
public record Order(int qty, double total, String name) {
  public int getQty() {
    return qty;
  }

  public double getTotal() {
    return total;
  }
}
