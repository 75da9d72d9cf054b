package dev.threadx.bench.fresh;

import java.util.List;
import java.util.Random;

/** Random choices that the bank, the clinic and the help desk share. */
final class Draw {
  private static final List<String> GIVEN_NAMES =
      List.of("Anna", "Ben", "Chloe", "Dev", "Elif", "Femi", "Greta", "Hugo", "Ines", "Jun");
  private static final List<String> SURNAMES =
      List.of(
          "Adler",
          "Brown",
          "Costa",
          "Dubois",
          "Evans",
          "Fischer",
          "Garcia",
          "Haddad",
          "Ito",
          "Jensen",
          "Kowalski",
          "Lund");

  private Draw() {}

  static <T> T oneOf(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  static String surname(Random random) {
    return oneOf(random, SURNAMES);
  }

  static String name(Random random) {
    return oneOf(random, GIVEN_NAMES) + " " + surname(random);
  }
}
