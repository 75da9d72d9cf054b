package dev.threadx.bench.rules;

import static dev.threadx.bench.rules.Payment.KINDS;
import static dev.threadx.bench.rules.Payment.LARGEST;
import static dev.threadx.bench.rules.Payment.REGIONS;
import static dev.threadx.bench.rules.Payment.TIERS;
import static dev.threadx.bench.rules.Payment.pick;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;

/** Rules on payments. An event matches a few, however many there are. */
final class Routing {
  private Routing() {}

  static Spelt<Payment> indexable(Random random, int rules) {
    String kind = pick(KINDS, random);
    String merchant = Payment.merchant(random, rules);
    String shop = Payment.shop(random, rules);
    String tier = pick(TIERS, random);
    int first = random.nextInt(REGIONS.size() - 2);
    List<String> some = REGIONS.subList(first, first + 3);
    Set<String> regions = Set.copyOf(some);
    String list = some.stream().collect(Collectors.joining("', '", "['", "']"));
    // Event Ruler takes many minutes to build thousands of different ranges, so the ends are round.
    int least = random.nextInt(20) * LARGEST / 20;
    int low = random.nextInt(200) * LARGEST / 200;
    int high = low + LARGEST / 200;
    double risk = random.nextInt(10) / 10.0;
    return switch (random.nextInt(5)) {
      case 0 ->
          new Spelt<>(
              "x.kind == '" + kind + "' && x.merchant == '" + merchant + "'",
              "{'kind': ['" + kind + "'], 'merchant': ['" + merchant + "']}",
              p -> p.kind().equals(kind) && p.merchant().equals(merchant));
      case 1 ->
          new Spelt<>(
              "x.merchant == '" + merchant + "' && x.total > " + least,
              "{'merchant': ['" + merchant + "'], 'total': [{'numeric': ['>', " + least + "]}]}",
              p -> p.merchant().equals(merchant) && p.total() > least);
      case 2 ->
          new Spelt<>(
              "x.region in "
                  + list
                  + " && x.total >= "
                  + low
                  + " && x.total < "
                  + high
                  + " && x.kind == '"
                  + kind
                  + "'",
              "{'region': "
                  + list
                  + ", 'total': [{'numeric': ['>=', "
                  + low
                  + ", '<', "
                  + high
                  + "]}], 'kind': ['"
                  + kind
                  + "']}",
              p ->
                  regions.contains(p.region())
                      && p.total() >= low
                      && p.total() < high
                      && p.kind().equals(kind));
      case 3 ->
          new Spelt<>(
              "x.path.startsWith('" + shop + "') && x.customer.tier == '" + tier + "'",
              "{'path': [{'prefix': '" + shop + "'}], 'customer': {'tier': ['" + tier + "']}}",
              p -> p.path().startsWith(shop) && p.customer().tier().equals(tier));
      default ->
          new Spelt<>(
              "x.risk >= "
                  + risk
                  + " && x.region in "
                  + list
                  + " && x.merchant == '"
                  + merchant
                  + "'",
              "{'risk': [{'numeric': ['>=', "
                  + risk
                  + "]}], 'region': "
                  + list
                  + ", 'merchant': ['"
                  + merchant
                  + "']}",
              p ->
                  p.risk() >= risk
                      && regions.contains(p.region())
                      && p.merchant().equals(merchant));
    };
  }

  /** Each holds for about one event in fifty. */
  static Spelt<Payment> arithmetic(Random random) {
    int a = 30 + random.nextInt(40);
    int b = random.nextInt(30);
    int c = 80_000 + random.nextInt(20_000);
    double d = 0.5 + random.nextInt(100) / 100.0;
    return switch (random.nextInt(4)) {
      case 0 -> new Spelt<>("x.total * x.risk > " + c, "", p -> p.total() * p.risk() > c);
      case 1 ->
          new Spelt<>(
              "(x.total + x.customer.age) % " + a + " == " + b,
              "",
              p -> (p.total() + p.customer().age()) % a == b);
      case 2 ->
          new Spelt<>(
              "x.total - x.customer.age * " + a + " < " + b,
              "",
              p -> p.total() - p.customer().age() * a < b);
      default ->
          new Spelt<>(
              "x.risk * " + d + " + x.total / " + c + " < 0.2",
              "",
              p -> p.risk() * d + p.total() / (double) c < 0.2);
    };
  }
}
