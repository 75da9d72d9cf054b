package dev.threadx.bench.rules;

import java.util.List;
import java.util.Random;

/** An event that rules route. The last four components are of no interest to any. */
public record Payment(
    String kind,
    String region,
    String merchant,
    int total,
    double risk,
    String path,
    Customer customer,
    String id,
    long at,
    String agent,
    List<String> tags) {
  static final List<String> KINDS =
      List.of("sale", "refund", "chargeback", "payout", "fee", "transfer", "hold", "release");
  static final List<String> REGIONS =
      List.of("no", "se", "dk", "fi", "de", "fr", "es", "it", "pl", "nl", "us", "ca");
  static final List<String> TIERS = List.of("basic", "silver", "gold", "staff");
  static final int LARGEST = 100_000;

  /** Who pays. */
  public record Customer(String tier, int age) {}

  /** The more rules there are, the more merchants and shops they are about. */
  static Payment random(Random random, int rules) {
    return new Payment(
        pick(KINDS, random),
        pick(REGIONS, random),
        merchant(random, rules),
        random.nextInt(LARGEST),
        random.nextInt(1000) / 1000.0,
        shop(random, rules) + "orders/" + random.nextInt(100_000),
        new Customer(pick(TIERS, random), 18 + random.nextInt(70)),
        Long.toHexString(random.nextLong()),
        1_700_000_000_000L + random.nextInt(1_000_000_000),
        "Terminal/" + random.nextInt(40) + ".1 (arm64)",
        List.of("card", "t" + random.nextInt(9)));
  }

  static String merchant(Random random, int rules) {
    return "m-" + random.nextInt(rules / 5);
  }

  static String shop(Random random, int rules) {
    return "/shops/" + random.nextInt(rules / 5) + "/";
  }

  static String pick(List<String> options, Random random) {
    return options.get(random.nextInt(options.size()));
  }
}
